using System.Numerics;

namespace GpuRigid;

/// <summary>
/// What a kernel needs to know of each trajectory segment, worked out here in double so that no kernel takes an
/// inverse cosine. With u the fraction of the segment, h half its turn, c = cos uh and s = sin uh:
/// <code>
/// SLERP  [start, across, (origin, h/π), (travel, 0)]
///        r = c start + s across;  t = origin + u travel
/// screw  [start, across, startDual, acrossDual, (h/π, slide, 0, 0)]
///        r = c start + s across;  d = c startDual + s acrossDual + u slide (c across − s start)
/// </code>
/// </summary>
internal static class SegmentLayout
{
    public const int SlerpSize = 16;
    public const int ScrewSize = 20;

    public static int SizeOf(Representation representation) =>
        representation == Representation.Quaternion ? SlerpSize : ScrewSize;

    public static AlignedBlock Pack<T>(
        Trajectory trajectory,
        Representation representation,
        bool translate,
        AlignedBlock? earlier
    )
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        // A screw's acrossDual grows as 1/h. This floor keeps it finite, and turns by far less than one rounding.
        double smallestHalfTurn = Math.ScaleB(1, typeof(T) == typeof(float) ? -32 : -64);
        int size = SizeOf(representation);
        AlignedBlock block = AlignedBlock.AtLeast<T>((trajectory.Capacity - 1L) * size, earlier);
        for (int k = 0; k + 1 < trajectory.Poses.Length; k++)
        {
            RigidTransform a = Keyframe(k);
            RigidTransform b = Keyframe(k + 1);
            (Vector3d angular, Vector3d linear) = Interpolation.Step(a, b).ToTwist();
            Quaterniond axis = new(new Quaterniond(angular, 0).Axis, 0);
            double halfTurn = Math.Max(angular.Length / 2, smallestHalfTurn);
            Span<T> row = block.AsSpan<T>().Slice(k * size, size);
            PoseLayout.Write(a.Rotation, row);
            PoseLayout.Write(a.Rotation * axis, row[4..]);
            if (representation == Representation.Quaternion)
            {
                PoseLayout.Write(new Quaterniond(a.Translation, halfTurn / Math.PI), row[8..]);
                PoseLayout.Write(new Quaterniond(b.Translation - a.Translation, 0), row[12..]);
            }
            else
            {
                double slide = Vector3d.Dot(axis.Vector, linear / 2);
                Quaterniond dual = DualQuaternion.FromPose(a).Dual;
                Quaterniond moment = new((linear / 2 - slide * axis.Vector) / halfTurn, 0);
                PoseLayout.Write(dual, row[8..]);
                PoseLayout.Write(dual * axis + a.Rotation * moment, row[12..]);
                PoseLayout.Write(new Quaterniond(halfTurn / Math.PI, slide, 0, 0), row[16..]);
            }
        }

        return block;

        RigidTransform Keyframe(int k) =>
            translate ? trajectory.Poses[k] : RigidTransform.FromRotation(trajectory.Poses[k].Rotation);
    }
}
