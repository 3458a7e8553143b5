using static GpuRigid.Reference.Textbook<double>;

namespace GpuRigid.Reference;

/// <summary>
/// The reference's own ways to build, blend and interpolate poses. It borrows no packing from the devices.
/// </summary>
internal static class ReferencePoses
{
    public static Quat Pure(Vector3d v) => new(v.X, v.Y, v.Z, 0);

    public static Quat ToQuat(Quaterniond q) => new(q.X, q.Y, q.Z, q.W);

    public static Vector3d ToVector(Quat q) => new(q.X, q.Y, q.Z);

    public static double Length(Quat q) => Math.Sqrt(q.Dot(q));

    public static Dual ToDual(Quat r, Quat t) => new(r, 0.5 * (t * r));

    /// <summary>r + ε₁ d + ε₂ ṙ + ε₁ε₂ ḋ, from the angular and linear velocities.</summary>
    public static Hyper ToHyper(Quat r, Vector3d t, Vector3d angular, Vector3d linear)
    {
        Quat turning = 0.5 * (Pure(angular) * r);
        return new(r, ToDual(r, Pure(t)).Part, turning, 0.5 * (Pure(linear) * r + Pure(t) * turning));
    }

    /// <summary>The columns of a rotation's matrix are the rotated axes.</summary>
    public static Matrix3d ToMatrix(Quat r) =>
        new Matrix3d(
            ToVector(Sandwich(r, new(1, 0, 0, 0))),
            ToVector(Sandwich(r, new(0, 1, 0, 0))),
            ToVector(Sandwich(r, new(0, 0, 1, 0)))
        ).Transpose();

    /// <summary>Moves p by the textbook formula of one representation.</summary>
    public static Vector3d Move(Representation representation, Quat r, Vector3d t, Vector3d p) =>
        representation switch
        {
            Representation.Matrix => ToMatrix(r) * p + t,
            Representation.Quaternion => ToVector(Sandwich(r, Pure(p))) + t,
            Representation.DualQuaternion => ToVector(Sandwich(ToDual(r, Pure(t)), Pure(p))),
            _ => ToVector(Sandwich(new Hyper(r, default, default, ToDual(r, Pure(t)).Part), Pure(p))),
        };

    /// <summary>Divides by the dual-number length: q / √(q q̄).</summary>
    public static Dual Normalize(Dual q)
    {
        double length = Length(q.Real);
        return new(
            1 / length * q.Real,
            1 / length * q.Part + -q.Real.Dot(q.Part) / (length * length * length) * q.Real
        );
    }

    /// <summary>
    /// Shoemake's SLERP. The origin moves on a line or, for a screw, on the helix about the axis of rotation.
    /// </summary>
    public static (Quat Rotation, Vector3d Translation) Between(
        RigidTransform from,
        RigidTransform to,
        double u,
        bool screw
    )
    {
        Quat a = ToQuat(from.Rotation);
        Quat b = ToQuat(to.Rotation);
        b = a.Dot(b) < 0 ? -b : b;
        double omega = 2 * Math.Atan2(Length(a + -b), Length(a + b));
        Quat rotation = Share(1 - u) * a + Share(u) * b;
        Vector3d chord = to.Translation - from.Translation;
        Vector3d axis = ToVector(b * a.Bar()).DirectionOrZero();
        if (!screw)
        {
            return (rotation, from.Translation + u * chord);
        }

        // Seen along the axis, the origin moves on a circle. The chord of a partial arc is the whole chord, rotated
        // back and shortened.
        Vector3d along = Vector3d.Dot(axis, chord) * axis;
        Vector3d across = chord - along;
        (double sin, double cos) = Math.SinCos((u - 1) * omega);
        Vector3d turnedBack = cos * across + sin * Vector3d.Cross(axis, across);
        return (rotation, from.Translation + u * along + Share(u) * turnedBack);

        double Share(double part) => omega == 0 ? part : Math.Sin(part * omega) / Math.Sin(omega);
    }
}
