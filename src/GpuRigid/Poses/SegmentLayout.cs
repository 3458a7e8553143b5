using System.Numerics;

namespace GpuRigid;

/// <summary>
/// What a kernel needs to know of each trajectory segment, worked out here in double so that no kernel takes an
/// inverse cosine. With u the fraction of the segment, h half its angle, c = cos uh and s = sin uh:
/// <code>
/// SLERP   [start, across, (origin, h/π), (travel, 0)]
///         r = c start + s across;  t = origin + u travel
/// screw   [start, across, startDual, acrossDual, (h/π, slide, 0, 0)]
///         r = c start + s across;  d = c startDual + s acrossDual + u slide (c across − s start)
/// matrix  [the rows of A, each with a part of (a, b, slide); the rows of B; (h/π, 0, 0, 0)]
///         (x, y, z) = A p is rotated by 2uh about the vertical through (−b, a), and lifted by u slide; then B moves it
/// </code>
/// </summary>
internal static class SegmentLayout
{
    public const int SlerpSize = 16;
    public const int ScrewSize = 20;
    public const int MatrixScrewSize = 28;

    public static int SizeOf(Representation representation) =>
        representation switch
        {
            Representation.Quaternion => SlerpSize,
            Representation.DualQuaternion => ScrewSize,
            _ => MatrixScrewSize,
        };

    public static AlignedBlock Pack<T>(
        Trajectory trajectory,
        Representation representation,
        bool translate,
        AlignedBlock? earlier
    )
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        // A screw's axis can be as far away as 1/h. This lower limit on h keeps it finite, and adds a rotation far
        // below one rounding error.
        double smallestHalfTurn = Math.ScaleB(1, typeof(T) == typeof(float) ? -32 : -64);
        int size = SizeOf(representation);
        AlignedBlock block = AlignedBlock.AtLeast<T>((trajectory.Capacity - 1L) * size, earlier);
        for (int k = 0; k + 1 < trajectory.Poses.Length; k++)
        {
            RigidTransform a = Keyframe(k);
            RigidTransform b = Keyframe(k + 1);
            (Vector3d angular, Vector3d linear) = Interpolation.Step(a, b).ToTwist();
            Step step = new(
                a,
                new Quaterniond(angular, 0).Axis,
                Math.Max(angular.Length / 2, smallestHalfTurn),
                linear
            );
            Span<T> row = block.AsSpan<T>().Slice(k * size, size);
            switch (representation)
            {
                case Representation.Quaternion:
                    WriteSlerp(step, travel: b.Translation - a.Translation, row);
                    break;
                case Representation.DualQuaternion:
                    WriteScrew(step, row);
                    break;
                default:
                    WriteMatrixScrew(step, row);
                    break;
            }
        }

        return block;

        RigidTransform Keyframe(int k) =>
            translate ? trajectory.Poses[k] : RigidTransform.FromRotation(trajectory.Poses[k].Rotation);
    }

    private static void WriteRotations<T>(in Step step, Span<T> row)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        PoseLayout.Write(step.Start.Rotation, row);
        PoseLayout.Write(step.Start.Rotation * new Quaterniond(step.Axis, 0), row[4..]);
    }

    private static void WriteSlerp<T>(in Step step, Vector3d travel, Span<T> row)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        WriteRotations(step, row);
        PoseLayout.Write(new Quaterniond(step.Start.Translation, step.HalfTurn / Math.PI), row[8..]);
        PoseLayout.Write(new Quaterniond(travel, 0), row[12..]);
    }

    private static void WriteScrew<T>(in Step step, Span<T> row)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        double slide = Vector3d.Dot(step.Axis, step.Linear / 2);
        Quaterniond dual = DualQuaternion.FromPose(step.Start).Dual;
        Quaterniond moment = new((step.Linear / 2 - slide * step.Axis) / step.HalfTurn, 0);
        WriteRotations(step, row);
        PoseLayout.Write(dual, row[8..]);
        PoseLayout.Write(dual * new Quaterniond(step.Axis, 0) + step.Start.Rotation * moment, row[12..]);
        PoseLayout.Write(new Quaterniond(step.HalfTurn / Math.PI, slide, 0, 0), row[16..]);
    }

    private static void WriteMatrixScrew<T>(in Step step, Span<T> row)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        RigidTransform frame = AxisFrame.Along(step.Axis);
        RigidTransform intoFrame = frame.Inverse();
        (double x, double y, double slide) = intoFrame.TransformPoint(step.Linear);
        Vector3d fourthColumn = new(x / (2 * step.HalfTurn), y / (2 * step.HalfTurn), slide);
        PoseLayout.Write(new RigidTransform(intoFrame.Rotation, fourthColumn), Representation.Matrix, row);
        PoseLayout.Write(step.Start * frame, Representation.Matrix, row[12..]);
        PoseLayout.Write(new Quaterniond(step.HalfTurn / Math.PI, 0, 0, 0), row[24..]);
    }

    /// <summary>The twist that leads from a keyframe to the next, in the first one's frame.</summary>
    private readonly record struct Step(RigidTransform Start, Vector3d Axis, double HalfTurn, Vector3d Linear);
}
