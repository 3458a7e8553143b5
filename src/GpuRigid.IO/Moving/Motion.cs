using System.Numerics;

namespace GpuRigid.IO;

/// <summary>What is done to a file's points. One motion serves all threads.</summary>
internal abstract class Motion(CloudOptions options)
{
    public TransformDevice Device { get; } = options.Device ?? new CpuDevice(threads: 1);

    /// <summary>How the cloud moves as a whole: for its viewpoint, its winding and its scale.</summary>
    public abstract AffineTransform Overall { get; }

    /// <summary>True if the motion changes directions.</summary>
    public abstract bool Rotates { get; }

    /// <summary>Whether every point gets <see cref="Overall"/>.</summary>
    public abstract bool IsUniform { get; }

    /// <summary>Each point's time, if its motion depends on that.</summary>
    public virtual ReadOnlySpan<double> ReadTimes(PointBlock block) => [];

    /// <summary>Adds the motion's warnings, given the bounds of the points before they were moved.</summary>
    public virtual void AddWarnings(Bounds original, Messages messages) { }

    public abstract void Move(
        ReadOnlySpan<Vector3d> source,
        Span<Vector3d> destination,
        ReadOnlySpan<double> times,
        VectorKind kind
    );

    /// <summary>For a device without doubles.</summary>
    public abstract void Move(Span<Vector3> points, ReadOnlySpan<double> times, VectorKind kind);
}
