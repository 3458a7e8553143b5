namespace GpuRigid;

/// <summary>What to do with a time before a trajectory's first keyframe or after its last.</summary>
public enum OutOfRangeTime
{
    /// <summary>
    /// Throw an <see cref="ArgumentException"/> before anything is written. Its message gives the range of the times
    /// and the range of the trajectory.
    /// </summary>
    Refuse,

    /// <summary>Use the nearest keyframe.</summary>
    Clamp,

    /// <summary>Continue the motion of the nearest segment.</summary>
    Extrapolate,
}
