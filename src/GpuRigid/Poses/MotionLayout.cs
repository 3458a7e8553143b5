using System.Numerics;

namespace GpuRigid;

/// <summary>
/// Describes and unpacks the flat arrays of motions that forward kinematics writes. A motion is a pose with its
/// velocity.
/// </summary>
/// <remarks>
/// A quaternion motion is the pose as <see cref="PoseLayout"/> writes it, then the angular velocity, then the linear
/// velocity. A matrix motion is the three rows of the 3×4 matrix, then their time derivatives. A hyper-dual quaternion
/// motion is the four parts of r + ε₁ d + ε₂ ṙ + ε₁ε₂ ḋ.
/// </remarks>
public static class MotionLayout
{
    /// <summary>
    /// Returns how many numbers one motion takes: 24 as a matrix, 13 as a quaternion, and 16 as a hyper-dual
    /// quaternion.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The representation is the dual quaternion. Use the hyper-dual quaternion, which is a dual quaternion with its
    /// rate of change.
    /// </exception>
    public static int SizeOf(Representation representation)
    {
        Workload.Chain.Check(representation);
        return representation switch
        {
            Representation.Matrix => 24,
            Representation.Quaternion => 13,
            _ => 16,
        };
    }

    /// <summary>Converts a flat array of numbers to the motions that it holds.</summary>
    /// <typeparam name="T"><see cref="float"/> or <see cref="double"/>.</typeparam>
    /// <exception cref="ArgumentException">
    /// The length is not a multiple of <see cref="SizeOf"/>, or the numbers do not describe rigid motions.
    /// </exception>
    public static RigidMotion[] Unpack<T>(ReadOnlySpan<T> numbers, Representation representation)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int size = SizeOf(representation);
        if (numbers.Length % size != 0)
        {
            throw new ArgumentException(
                $"{numbers.Length} numbers are not a whole number of {representation} motions, "
                    + $"which take {size} each."
            );
        }

        var motions = new RigidMotion[numbers.Length / size];
        Span<double> widened = stackalloc double[size];
        for (int index = 0; index < motions.Length; index++)
        {
            for (int k = 0; k < size; k++)
            {
                widened[k] = double.CreateTruncating(numbers[index * size + k]);
            }

            motions[index] = Read(widened, representation);
        }

        return motions;
    }

    /// <summary>Writes a motion as a matrix or as a hyper-dual quaternion, and returns how many numbers.</summary>
    internal static int Write<T>(in RigidMotion motion, Representation representation, Span<T> target)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        if (representation == Representation.HyperDualQuaternion)
        {
            PoseLayout.Write(HyperDualQuaternion.FromMotion(motion), target);
            return 16;
        }

        // Ṙ = [ω]× R.
        AffineTransform matrix = motion.Pose;
        (double x, double y, double z) = motion.AngularVelocity;
        Matrix3d rate = new Matrix3d(new(0, -z, y), new(z, 0, -x), new(-y, x, 0)) * matrix.Linear;
        PoseLayout.Write(matrix, target);

        // The rate cannot be an AffineTransform, because it is zero for a body that does not rotate.
        PoseLayout.Write(new Quaterniond(rate.Row0, motion.LinearVelocity.X), target[12..]);
        PoseLayout.Write(new Quaterniond(rate.Row1, motion.LinearVelocity.Y), target[16..]);
        PoseLayout.Write(new Quaterniond(rate.Row2, motion.LinearVelocity.Z), target[20..]);
        return 24;
    }

    private static RigidMotion Read(ReadOnlySpan<double> numbers, Representation representation) =>
        representation switch
        {
            Representation.Matrix => ReadMatrices(numbers),
            Representation.Quaternion => new RigidMotion(
                new RigidTransform(Quad(numbers), Triple(numbers[4..])),
                Triple(numbers[7..]),
                Triple(numbers[10..])
            ),
            _ => new HyperDualQuaternion(
                Quad(numbers),
                Quad(numbers[4..]),
                Quad(numbers[8..]),
                Quad(numbers[12..])
            ).ToMotion(),
        };

    private static RigidMotion ReadMatrices(ReadOnlySpan<double> numbers)
    {
        AffineTransform matrix = AffineTransform.FromRowMajor(numbers[..12]);
        Matrix3d rate = new(Triple(numbers[12..]), Triple(numbers[16..]), Triple(numbers[20..]));
        Vector3d linearVelocity = new(numbers[15], numbers[19], numbers[23]);
        Matrix3d spin = rate * matrix.Linear.Transpose();
        Vector3d angularVelocity = new(spin.Row2.Y - spin.Row1.Z, spin.Row0.Z - spin.Row2.X, spin.Row1.X - spin.Row0.Y);
        return new RigidMotion(RigidTransform.FromMatrix(matrix), angularVelocity / 2, linearVelocity);
    }

    private static Quaterniond Quad(ReadOnlySpan<double> numbers) => new(Triple(numbers), numbers[3]);

    private static Vector3d Triple(ReadOnlySpan<double> numbers) => new(numbers[0], numbers[1], numbers[2]);
}
