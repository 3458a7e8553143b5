namespace GpuRigid.IO;

/// <summary>Counts for the user what each option has left out.</summary>
internal static class LeftOutReport
{
    public static void Add(LeftOutPoints leftOut, long written, WriteJob job, Messages messages)
    {
        CloudOptions reading = job.Declared.Access?.Options ?? new CloudOptions();
        if (reading.MinRange is { } least)
        {
            Note(
                leftOut.TooNear,
                least > 0 ? Invariant($"nearer than {least} to the sensor") : "at (0, 0, 0)",
                OptionNames.MinRange
            );
        }

        if (reading.MaxRange is { } greatest)
        {
            Note(leftOut.TooFar, Invariant($"farther than {greatest} from the sensor"), OptionNames.MaxRange);
        }

        if (job.Options.VoxelSize is { } size)
        {
            Note(
                leftOut.InTakenVoxel,
                Invariant($"in voxels of size {size} that already had a point"),
                OptionNames.VoxelSize
            );
        }

        if (leftOut.WithoutPosition > 0)
        {
            messages.Note(
                MessageCode.PointsLeftOut,
                $"{leftOut.WithoutPosition} points without a position are left out."
            );
        }

        if (written == 0 && leftOut.TooNear + leftOut.TooFar > 0)
        {
            messages.Warn(
                MessageCode.PointsLeftOut,
                "No points remain. Ranges are measured from the origin of each scan, before the scan is moved."
            );
        }

        if (job.Options.LimitsRange && job.Declared.Access is not { Options.LimitsRange: true })
        {
            messages.Warn(
                MessageCode.UnusedOption,
                $"{OptionNames.MinRange} and {OptionNames.MaxRange} are applied while points are read, so set "
                    + "them in the reader's options."
            );
        }

        void Note(long count, string where, string option) =>
            messages.Note(MessageCode.PointsLeftOut, $"{count} points {where} are left out ({option}).");
    }
}
