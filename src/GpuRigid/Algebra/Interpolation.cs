namespace GpuRigid;

/// <summary>
/// Interpolates between vectors, rotations and poses. Each method returns <c>a</c> at t = 0 and <c>b</c> at t = 1, and
/// extrapolates for t outside that range. Rotations take the shorter arc.
/// </summary>
public static class Interpolation
{
    /// <summary>Interpolates linearly between two vectors.</summary>
    public static Vector3d Lerp(Vector3d a, Vector3d b, double t) => (1 - Components.Finite(t)) * a + t * b;

    /// <summary>
    /// Interpolates linearly between the components of two quaternions. The signs are not aligned, and the result is
    /// not normalised.
    /// </summary>
    public static Quaterniond Lerp(Quaterniond a, Quaterniond b, double t) => (1 - Components.Finite(t)) * a + t * b;

    /// <summary>
    /// Interpolates linearly between two rotations, and normalises the result. The path is the same as SLERP's, but the
    /// speed along it is not constant.
    /// </summary>
    public static Quaterniond Nlerp(Quaterniond a, Quaterniond b, double t) =>
        Lerp(a.Normalize(), b.Normalize() * (Quaterniond.Dot(a, b) < 0 ? -1 : 1), t).Normalize();

    /// <summary>Interpolates between two rotations at constant speed about a fixed axis (SLERP).</summary>
    public static Quaterniond Slerp(Quaterniond a, Quaterniond b, double t) =>
        a.Normalize() * (a.Conjugate() * b).Normalize().Shorter.Pow(t);

    /// <summary>
    /// Rotates one vector towards another at constant speed, while its length changes linearly. Opposite vectors rotate
    /// about the <see cref="Vector3d.Perpendicular"/> of <paramref name="a"/>.
    /// </summary>
    public static Vector3d Slerp(Vector3d a, Vector3d b, double t)
    {
        Vector3d direction = Quaterniond.Between(a, b).Pow(t).Rotate(a.Normalize());
        return direction * ((1 - t) * a.Length + t * b.Length);
    }

    /// <summary>
    /// Interpolates between two poses, with SLERP for the rotation and a straight line for the translation.
    /// </summary>
    public static RigidTransform Slerp(RigidTransform a, RigidTransform b, double t) =>
        new(Slerp(a.Rotation, b.Rotation, t), Lerp(a.Translation, b.Translation, t));

    /// <summary>Interpolates between two poses along a screw motion at constant speed (ScLERP).</summary>
    public static RigidTransform ScLerp(RigidTransform a, RigidTransform b, double t) =>
        a * Step(a, b).Pow(Components.Finite(t));

    /// <summary>Interpolates between two poses by dual quaternion linear blending.</summary>
    public static RigidTransform Dlb(RigidTransform a, RigidTransform b, double t) =>
        Dlb([a, b], [1 - Components.Finite(t), t]);

    /// <summary>
    /// Blends any number of poses by dual quaternion linear blending. Each quaternion's sign is first aligned with that
    /// of the pose that has the largest weight.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The numbers of poses and weights differ, or the weights sum to zero.
    /// </exception>
    public static RigidTransform Dlb(ReadOnlySpan<RigidTransform> poses, ReadOnlySpan<double> weights)
    {
        if (poses.Length != weights.Length)
        {
            throw new ArgumentException(
                $"There are {poses.Length} poses and {weights.Length} weights.",
                nameof(weights)
            );
        }

        int heaviest = 0;
        double total = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            total += Components.Finite(weights[i], "weight");
            if (weights[i] > weights[heaviest])
            {
                heaviest = i;
            }
        }

        if (total == 0)
        {
            throw new ArgumentException("The weights sum to zero.", nameof(weights));
        }

        DualQuaternion sum = default;
        for (int i = 0; i < poses.Length; i++)
        {
            bool opposed = Quaterniond.Dot(poses[i].Checked().Rotation, poses[heaviest].Rotation) < 0;
            sum += DualQuaternion.FromPose(poses[i]) * (opposed ? -weights[i] : weights[i]);
        }

        return sum.ToPose();
    }

    /// <summary>
    /// Interpolates between two poses by Alexa's method, exp((1 − t) log A + t log B), in closed form. Unlike
    /// <see cref="ScLerp"/>, the path depends on the choice of coordinate frame.
    /// </summary>
    public static RigidTransform LogBlend(RigidTransform a, RigidTransform b, double t)
    {
        (Vector3d angularA, Vector3d linearA) = a.ToTwist();
        (Vector3d angularB, Vector3d linearB) = b.ToTwist();
        return RigidTransform.FromTwist(Lerp(angularA, angularB, t), Lerp(linearA, linearB, t));
    }

    /// <summary>
    /// Interpolates between two matrices by Alexa's method, exp((1 − t) log A + t log B). The matrices may scale and
    /// shear.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A matrix has no principal logarithm, because it reflects, is singular or rotates by 180°.
    /// </exception>
    public static AffineTransform LogBlend(AffineTransform a, AffineTransform b, double t) =>
        (AffineLogarithm.Of(a) * (1 - Components.Finite(t)) + AffineLogarithm.Of(b) * t).Exp();

    /// <summary>
    /// a⁻¹ b. The translations are subtracted first, so that georeferenced poses keep their precision.
    /// </summary>
    internal static RigidTransform Step(RigidTransform a, RigidTransform b) =>
        new(a.Rotation.Conjugate() * b.Rotation, a.Rotation.Conjugate().Rotate(b.Translation - a.Translation));
}
