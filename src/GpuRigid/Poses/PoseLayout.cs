using System.Numerics;

namespace GpuRigid;

/// <summary>
/// Converts poses to and from flat arrays of numbers, without padding. Each value of <see cref="Representation"/>
/// describes its own layout.
/// </summary>
public static class PoseLayout
{
    /// <summary>
    /// Returns how many numbers one pose takes: 12 as a matrix, 7 as a quaternion, 8 as a dual quaternion, and 16 as a
    /// hyper-dual quaternion.
    /// </summary>
    public static int SizeOf(Representation representation) =>
        representation switch
        {
            Representation.Matrix => 12,
            Representation.Quaternion => 7,
            Representation.DualQuaternion => 8,
            Representation.HyperDualQuaternion => 16,
            _ => throw new ArgumentOutOfRangeException(
                nameof(representation),
                representation,
                "There is no such representation."
            ),
        };

    /// <summary>Returns a flat array that holds the poses one after another, in the given representation.</summary>
    /// <typeparam name="T"><see cref="float"/> or <see cref="double"/>.</typeparam>
    public static T[] Pack<T>(ReadOnlySpan<RigidTransform> poses, Representation representation)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int size = SizeOf(representation);
        var numbers = new T[checked(poses.Length * size)];
        for (int i = 0; i < poses.Length; i++)
        {
            Write(poses[i], representation, numbers.AsSpan(i * size, size));
        }

        return numbers;
    }

    /// <summary>
    /// Converts a flat array of numbers to the poses that it holds. This is the inverse of <see cref="Pack"/>.
    /// </summary>
    /// <typeparam name="T"><see cref="float"/> or <see cref="double"/>.</typeparam>
    /// <exception cref="ArgumentException">
    /// The length is not a multiple of <see cref="SizeOf"/>, or the numbers do not describe rigid poses.
    /// </exception>
    public static RigidTransform[] Unpack<T>(ReadOnlySpan<T> numbers, Representation representation)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var poses = new RigidTransform[Count(numbers.Length, representation)];
        Span<double> n = stackalloc double[SizeOf(representation)];
        for (int i = 0; i < poses.Length; i++)
        {
            for (int k = 0; k < n.Length; k++)
            {
                n[k] = double.CreateTruncating(numbers[i * n.Length + k]);
            }

            poses[i] = representation switch
            {
                Representation.Matrix => RigidTransform.FromMatrix(AffineTransform.FromRowMajor(n)),
                Representation.Quaternion => new RigidTransform(Quad(n), new(n[4], n[5], n[6])),
                Representation.DualQuaternion => new DualQuaternion(Quad(n), Quad(n[4..])).ToPose(),
                _ => new HyperDualQuaternion(Quad(n), Quad(n[4..]), Quad(n[8..]), Quad(n[12..])).ToPose(),
            };
        }

        return poses;

        static Quaterniond Quad(ReadOnlySpan<double> n) => new(n[0], n[1], n[2], n[3]);
    }

    internal static int Count(int numbers, Representation representation)
    {
        int size = SizeOf(representation);
        if (numbers % size != 0)
        {
            throw BadInput.Argument(
                $"{numbers} numbers are not a whole number of {representation} poses, which take {size} each."
            );
        }

        return numbers / size;
    }

    internal static void Write<T>(in RigidTransform pose, Representation representation, Span<T> target)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        switch (representation)
        {
            case Representation.Matrix:
                Write<T>((AffineTransform)pose, target);
                break;
            case Representation.Quaternion:
                Write(pose.Checked().Rotation, target);
                target[4] = Narrow<T>(pose.Translation.X);
                target[5] = Narrow<T>(pose.Translation.Y);
                target[6] = Narrow<T>(pose.Translation.Z);
                break;
            case Representation.DualQuaternion:
                Write(pose.Checked().Rotation, target);
                Write(DualQuaternion.FromPose(pose).Dual, target[4..]);
                break;
            default:
                Write(HyperDualQuaternion.FromPose(pose.Checked()), target);
                break;
        }
    }

    [MethodImpl(AggressiveInlining)]
    internal static void Write<T>(in AffineTransform matrix, Span<T> target)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Write(new Quaterniond(matrix.Linear.Row0, matrix.Translation.X), target);
        Write(new Quaterniond(matrix.Linear.Row1, matrix.Translation.Y), target[4..]);
        Write(new Quaterniond(matrix.Linear.Row2, matrix.Translation.Z), target[8..]);
    }

    internal static void Write<T>(in HyperDualQuaternion q, Span<T> target)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Write(q.Real, target);
        Write(q.E1, target[4..]);
        Write(q.E2, target[8..]);
        Write(q.E12, target[12..]);
    }

    [MethodImpl(AggressiveInlining)]
    internal static void Write<T>(Quaterniond quad, Span<T> target)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        // Write the last element first, so that one bounds check covers all four.
        target[3] = Narrow<T>(quad.W);
        target[2] = Narrow<T>(quad.Z);
        target[1] = Narrow<T>(quad.Y);
        target[0] = Narrow<T>(quad.X);
    }

    [MethodImpl(AggressiveInlining)]
    internal static T Narrow<T>(double value)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        if (typeof(T) == typeof(float) && Math.Abs(value) > float.MaxValue)
        {
            ThrowTooLarge(value);
        }

        return typeof(T) == typeof(float) ? Unsafe.BitCast<float, T>((float)value) : T.CreateTruncating(value);
    }

    private static void ThrowTooLarge(double value) =>
        throw BadInput.Argument(
            Invariant($"The pose holds {value}, which is too large for a float. Use Vector3d points.")
        );
}
