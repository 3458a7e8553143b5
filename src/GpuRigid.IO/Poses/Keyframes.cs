namespace GpuRigid.IO;

/// <summary>Makes a trajectory of a list of poses.</summary>
internal static class Keyframes
{
    // Recorders sometimes repeat a time with nearly the same pose. Beyond these limits, two poses at one time are an
    // error.
    private const double FarthestRepeat = 1;
    private const double WidestRepeatInRadians = 0.2;

    public static Trajectory Of(PoseList list)
    {
        list.ThrowIfFramesAreMixed(isTrajectory: true);
        TimeColumn clock = list.Clock;
        if (clock.Seconds.Count == 0)
        {
            throw list.Fault(
                $"the poses have no times. Give a file with one time for each pose ({OptionNames.PoseTimes}), "
                    + $"or name the time column ({OptionNames.PoseColumns})."
            );
        }

        var poses = new RigidTransform[list.Count];
        double[] times = new double[list.Count];
        double largestJump = 0;
        int kept = 0;
        int repeats = 0;
        foreach (int row in list.Rows.Known)
        {
            double time = clock.Seconds[row];
            RigidTransform pose = RigidAt(list, row);
            if (kept == 0 || time > times[kept - 1])
            {
                times[kept] = time;
                poses[kept++] = pose;
                continue;
            }

            if (time < times[kept - 1])
            {
                throw new CloudFormatException(
                    clock.Path,
                    Invariant($"the time {time} is earlier than the one before it. Keyframe times must ") + "increase.",
                    clock.Lines[row]
                );
            }

            repeats++;
            largestJump = Math.Max(largestJump, JumpAtRepeat(poses[kept - 1], pose, clock, row));
        }

        if (kept < 2)
        {
            throw list.Fault("a trajectory needs poses at two or more times.");
        }

        if (repeats > 0)
        {
            list.Log.Note(
                MessageCode.Poses,
                Invariant($"{clock.Path} repeats a time in {repeats} of its rows. ")
                    + "The first pose at each time is kept. The dropped poses are within a distance "
                    + Invariant($"of {largestJump:G2} of the kept ones.")
            );
        }

        Array.Resize(ref times, kept);
        Array.Resize(ref poses, kept);
        return new Trajectory(new Trajectory.Owned(times, poses));
    }

    /// <exception cref="CloudFormatException">The matrix is not rigid.</exception>
    public static RigidTransform Snap(AffineTransform matrix, string path, int line)
    {
        if (!matrix.IsRigid)
        {
            throw new CloudFormatException(
                path,
                $"the matrix {matrix.Linear} is not a rotation, but a trajectory's poses must be rigid.",
                line
            );
        }

        return RigidTransform.FromMatrix(matrix);
    }

    private static double JumpAtRepeat(RigidTransform first, RigidTransform again, TimeColumn clock, int row)
    {
        double distance = (again.Translation - first.Translation).Length;
        double radians = first.Rotation.AngleTo(again.Rotation);
        if (distance > FarthestRepeat || radians > WidestRepeatInRadians)
        {
            throw new CloudFormatException(
                clock.Path,
                Invariant($"the time {clock.Seconds[row]} repeats the previous time, but with a very different ")
                    + "pose.",
                clock.Lines[row]
            );
        }

        return distance;
    }

    public static RigidTransform RigidAt(PoseList list, int row) =>
        list.Rows.Rigid.Count > 0
            ? list.Rows.Rigid[row]
            : Snap(list.Rows.Matrices[row], list.PathOf(row), list.Rows.Lines[row]);
}
