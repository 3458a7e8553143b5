using System.Numerics;
using System.Text.Json.Serialization;

namespace GpuRigid;

/// <summary>
/// A rotation followed by a translation. The <c>default</c> value is not a valid pose, and calls that are given it
/// throw; use <see cref="Identity"/> instead.
/// </summary>
[JsonConverter(typeof(PoseJsonConverter))]
public readonly record struct RigidTransform : IFormattable, IParsable<RigidTransform>
{
    /// <summary>Creates a pose from a rotation and a translation. The quaternion is normalised.</summary>
    /// <exception cref="ArgumentException">The quaternion is zero, or a number is not finite.</exception>
    public RigidTransform(Quaterniond rotation, Vector3d translation)
    {
        if (!rotation.IsFinite || rotation == default)
        {
            throw BadInput.Argument(
                $"The quaternion {rotation} is zero or not finite, so it is not a rotation.",
                nameof(rotation)
            );
        }

        Rotation = rotation.Normalize();
        Translation = Components.Finite(translation);
    }

    private RigidTransform((Quaterniond UnitRotation, Vector3d Translation) parts) => (Rotation, Translation) = parts;

    /// <summary>The pose that leaves every point unchanged.</summary>
    public static RigidTransform Identity => FromTranslation(Vector3d.Zero);

    /// <summary>The rotation, as a unit quaternion.</summary>
    public Quaterniond Rotation { get; }

    /// <summary>The translation, which is applied after the rotation.</summary>
    public Vector3d Translation { get; }

    internal bool IsDefault => Rotation is { W: 0, X: 0, Y: 0, Z: 0 };

    /// <summary>
    /// Composes two poses. The result applies <paramref name="b"/> first, then <paramref name="a"/>, as in
    /// <c>worldFromBody * bodyFromSensor</c>.
    /// </summary>
    public static RigidTransform operator *(RigidTransform a, RigidTransform b) =>
        new(a.Rotation * b.Rotation, a.TransformPoint(b.Translation));

    /// <summary>Creates a pose that only translates.</summary>
    public static RigidTransform FromTranslation(Vector3d translation) => new(Quaterniond.Identity, translation);

    /// <summary>Creates a pose that only rotates, about the origin.</summary>
    public static RigidTransform FromRotation(Quaterniond rotation) => new(rotation, Vector3d.Zero);

    /// <summary>Returns the pose nearest to a matrix, which must be rigid to within 1e-4.</summary>
    /// <exception cref="ArgumentException">The matrix reflects, scales or shears.</exception>
    public static RigidTransform FromMatrix(AffineTransform matrix) =>
        new(Quaterniond.FromMatrix(matrix.Linear), matrix.Translation);

    /// <summary>
    /// Returns the pose that a body reaches after one unit of time at a constant angular and linear velocity. Both
    /// velocities are in the body's own axes, and the angular one is in radians.
    /// </summary>
    public static RigidTransform FromTwist(Vector3d angular, Vector3d linear) =>
        new DualQuaternion(new(Components.Finite(angular) / 2, 0), new(Components.Finite(linear) / 2, 0))
            .Exp()
            .ToPose();

    /// <summary>
    /// Returns the weighted mean of some poses. The rotations are averaged by <see cref="Quaterniond.Mean"/>, and the
    /// translations are averaged separately.
    /// </summary>
    /// <inheritdoc cref="Quaterniond.Mean"/>
    public static RigidTransform Mean(ReadOnlySpan<RigidTransform> poses, ReadOnlySpan<double> weights = default)
    {
        RigidTransform[] all = poses.ToArray();
        Quaterniond rotation = Quaterniond.Mean(Array.ConvertAll(all, pose => pose.Checked().Rotation), weights);
        Vector3d[] translations = Array.ConvertAll(all, pose => pose.Translation);
        return new RigidTransform(rotation, Weights.Mean(translations, Weights.Shares(weights, all.Length)));
    }

    /// <summary>
    /// Returns the constant angular and linear velocity that reach this pose in one unit of time, rotating by at most
    /// π. This is the inverse of <see cref="FromTwist"/>.
    /// </summary>
    public (Vector3d Angular, Vector3d Linear) ToTwist()
    {
        DualQuaternion q = DualQuaternion.FromPose(this);
        DualQuaternion log = (Rotation.W < 0 ? -q : q).Log();
        return (2 * log.Real.Vector, 2 * log.Dual.Vector);
    }

    /// <summary>
    /// Returns a fraction or multiple of this pose's screw motion, along the shorter arc. For example, an exponent of
    /// 0.5 gives the pose that equals this one when applied twice.
    /// </summary>
    public RigidTransform Pow(double exponent)
    {
        (Vector3d angular, Vector3d linear) = Checked().ToTwist();
        return FromTwist(angular * Components.Finite(exponent), linear * exponent);
    }

    /// <summary>
    /// Returns whether the rotations differ by at most <paramref name="radians"/>, and the translations by at most
    /// <paramref name="distance"/>.
    /// </summary>
    public bool IsCloseTo(RigidTransform other, double radians = 1e-8, double distance = 1e-8) =>
        Checked().Rotation.IsCloseTo(other.Checked().Rotation, radians)
        && (other.Translation - Translation).Length <= distance;

    /// <summary>Returns the pose that undoes this one.</summary>
    public RigidTransform Inverse() => new(Rotation.Conjugate(), -Rotation.Conjugate().Rotate(Translation));

    /// <summary>Rotates a point, and then translates it.</summary>
    public Vector3d TransformPoint(Vector3d point) => Rotation.Rotate(point) + Translation;

    /// <summary>Rotates a direction or a normal, without translating it.</summary>
    public Vector3d TransformDirection(Vector3d direction) => Rotation.Rotate(direction);

    /// <inheritdoc cref="AffineTransform.ToRowVectorMatrix"/>
    public Matrix4x4 ToRowVectorMatrix() => ((AffineTransform)this).ToRowVectorMatrix();

    /// <summary>
    /// Parses the format that <see cref="ToString()"/> produces. The default culture is the invariant culture.
    /// </summary>
    /// <exception cref="FormatException">The text has another format, or its numbers are not valid.</exception>
    public static RigidTransform Parse(string s, IFormatProvider? provider = null) =>
        PrintedComponents.Parse(s, provider, reader => reader.Rigid(""));

    /// <inheritdoc/>
    public static bool TryParse(string? s, IFormatProvider? provider, out RigidTransform result) =>
        PrintedComponents.TryParse(s, provider, Parse, out result);

    /// <inheritdoc cref="TryParse(string, IFormatProvider, out RigidTransform)"/>
    public static bool TryParse(string? s, out RigidTransform result) => TryParse(s, provider: null, out result);

    /// <summary>Returns a string with the rotation as (x, y, z, w), then the translation.</summary>
    public override string ToString() => ToString(null, null);

    /// <inheritdoc/>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        Components.Format<IFormattable>(format, formatProvider, Rotation, Translation);

    /// <summary>Recreates a stored pose exactly. Normalising its rotation again could change the last digit.</summary>
    internal static RigidTransform Restore(Quaterniond rotation, Vector3d translation)
    {
        RigidTransform normalised = new(rotation, translation);
        bool wasUnit = Math.Abs(rotation.Norm - 1) <= 1e-15;
        return wasUnit ? new RigidTransform((rotation, translation)) : normalised;
    }

    /// <summary>Throws for <c>default</c>, the only value that no constructor has validated.</summary>
    [MethodImpl(AggressiveInlining)]
    internal RigidTransform Checked()
    {
        if (IsDefault)
        {
            ThrowZero();
        }

        return this;
    }

    internal static void ThrowZero(string subject = "The pose") =>
        throw BadInput.Argument(
            $"{subject} is all zeros, as a default value is. For a pose that moves nothing, use Identity."
        );
}
