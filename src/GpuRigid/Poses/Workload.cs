namespace GpuRigid;

internal enum Workload
{
    Uniform,
    Indexed,
    Blend,
    Trajectory,
    Compose,
    Velocity,
    Chain,
}

/// <summary>Which representations have a meaning for which workload.</summary>
internal static class Workloads
{
    /// <summary>Whether its elements are points, and not poses or a chain's states.</summary>
    public static bool MovesPoints(this Workload workload) => workload is not (Workload.Compose or Workload.Chain);

    /// <summary>Why the workload does not support the representation, or null if it does.</summary>
    public static string? Objection(this Workload workload, Representation representation) =>
        (workload, representation) switch
        {
            (_, < Representation.Matrix or > Representation.HyperDualQuaternion) => "there is no such representation",
            (Workload.Blend, Representation.HyperDualQuaternion) =>
                "it would give the same result as the dual quaternion, so use that",
            (Workload.Trajectory, Representation.HyperDualQuaternion) =>
                "keyframes are joined by SLERP (quaternion) or by a screw (dual quaternion or matrix)",
            (Workload.Velocity, Representation.Quaternion or Representation.DualQuaternion) =>
                "a point's velocity comes from a hyper-dual quaternion, or from a matrix and its derivative",
            (Workload.Chain, Representation.DualQuaternion) =>
                "a dual quaternion with its rate of change is the hyper-dual quaternion, so use that",
            _ => null,
        };

    public static void Check(this Workload workload, Representation representation)
    {
        if (workload.Objection(representation) is { } reason)
        {
            throw BadInput.Argument(
                $"{workload.Activity()} cannot use the {representation} representation: {reason}.",
                nameof(representation)
            );
        }
    }

    private static string Activity(this Workload workload) =>
        workload switch
        {
            Workload.Blend => "Skinning",
            Workload.Trajectory => "Deskewing",
            Workload.Velocity => "Computing velocities",
            Workload.Chain => "A kinematic chain",
            _ => "This call",
        };
}
