using System.Text.Json.Serialization;

namespace GpuRigid;

/// <summary>
/// A body's pose with its angular and linear velocity. Both velocities are expressed in the frame that the pose maps
/// to, such as the world frame.
/// </summary>
[JsonConverter(typeof(PoseJsonConverter))]
public readonly record struct RigidMotion : IFormattable, IParsable<RigidMotion>
{
    /// <summary>
    /// Creates a motion from a pose, its angular velocity in radians per unit of time, and the velocity of the body's
    /// origin.
    /// </summary>
    /// <exception cref="ArgumentException">A number is not finite.</exception>
    public RigidMotion(RigidTransform pose, Vector3d angularVelocity, Vector3d linearVelocity)
    {
        Pose = pose.Checked();
        AngularVelocity = Components.Finite(angularVelocity);
        LinearVelocity = Components.Finite(linearVelocity);
    }

    /// <summary>The transform from the body's frame to the outer frame, such as the world frame.</summary>
    public RigidTransform Pose { get; }

    /// <summary>
    /// The unit axis of rotation in the outer frame, times the rate of rotation in radians per unit of time.
    /// </summary>
    public Vector3d AngularVelocity { get; }

    /// <summary>
    /// The velocity of the body's origin in the outer frame, which is the rate of change of the pose's translation.
    /// </summary>
    public Vector3d LinearVelocity { get; }

    /// <summary>
    /// Composes the motion of a parent, <paramref name="a"/>, with the motion of a child relative to that parent,
    /// <paramref name="b"/>. The result is the child's motion in the parent's outer frame.
    /// </summary>
    public static RigidMotion operator *(RigidMotion a, RigidMotion b) =>
        (HyperDualQuaternion.FromMotion(a) * HyperDualQuaternion.FromMotion(b)).ToMotion();

    /// <summary>
    /// Returns the position and velocity, in the outer frame, of a point that is fixed in the body's frame.
    /// </summary>
    public (Vector3d Position, Vector3d Velocity) TransformPoint(Vector3d point) =>
        (Pose.TransformPoint(point), Vector3d.Cross(AngularVelocity, Pose.TransformDirection(point)) + LinearVelocity);

    /// <summary>
    /// Parses the format that <see cref="ToString()"/> produces. The default culture is the invariant culture.
    /// </summary>
    /// <exception cref="FormatException">The text has another format, or its numbers are not valid.</exception>
    public static RigidMotion Parse(string s, IFormatProvider? provider = null) =>
        PrintedComponents.Parse(s, provider, reader => reader.Motion(""));

    /// <inheritdoc/>
    public static bool TryParse(string? s, IFormatProvider? provider, out RigidMotion result) =>
        PrintedComponents.TryParse(s, provider, Parse, out result);

    /// <inheritdoc cref="TryParse(string, IFormatProvider, out RigidMotion)"/>
    public static bool TryParse(string? s, out RigidMotion result) => TryParse(s, provider: null, out result);

    /// <summary>Returns a string with the pose, the angular velocity and the linear velocity.</summary>
    public override string ToString() => ToString(null, null);

    /// <inheritdoc/>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        Components.Format<IFormattable>(format, formatProvider, Pose, AngularVelocity, LinearVelocity);
}
