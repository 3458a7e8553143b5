namespace GpuRigid.IO;

/// <summary>
/// A sensor's pose over time: the trajectory of the body that carries it, and its fixed mount on that body.
/// </summary>
/// <param name="WorldFromBody">
/// The body's pose in the world over time, or null if the body stands still at the world's origin.
/// </param>
/// <param name="BodyFromSensor">The mount: the sensor's pose in the body's frame.</param>
public sealed record SensorPath(Trajectory? WorldFromBody, RigidTransform BodyFromSensor)
{
    /// <summary>
    /// The measured trajectories that were composed to make <see cref="WorldFromBody"/>, if any. A gap in any one of
    /// them counts as a gap in the path, even if the others have keyframes there.
    /// </summary>
    public IReadOnlyList<Trajectory> Parts { get; init; } = [];
}
