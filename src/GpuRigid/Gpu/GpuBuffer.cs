namespace GpuRigid.Gpu;

/// <summary>The type that shaders declare a buffer with. Direct3D fixes it at allocation; Vulkan ignores it.</summary>
internal enum BufferKind
{
    Quads,
    Scalars,

    /// <summary>Floats that hold points or records, which shaders reach at any offset and stride.</summary>
    Fields,
    ReadOnlyQuads,
    ReadOnlyScalars,
    Indices,
    Intervals,
}

internal enum BufferRole
{
    /// <summary>For shaders, in the fastest memory.</summary>
    Device,
    Upload,
    Download,

    /// <summary>For shaders to read, where the host can write it with no command, if there is such memory.</summary>
    Streamed,
}

/// <summary>One buffer of a graphics API.</summary>
internal abstract unsafe class GpuBuffer(long bytes) : IDisposable
{
    public long Bytes => bytes;

    /// <summary>The host's pointer to the buffer, or null if it is not mapped.</summary>
    public abstract byte* Mapped { get; }

    /// <summary>Identifies the underlying API buffer. All wrappers of the same buffer have the same handle.</summary>
    public abstract ulong Handle { get; }

    /// <summary>Whether the application owns the buffer. If so, it may allow only shader access.</summary>
    public virtual bool IsForeign => false;

    /// <summary>Publishes the host's writes.</summary>
    public virtual void Flush(long offset, long length) { }

    /// <summary>Lets the host see the device's writes.</summary>
    public virtual void Invalidate(long offset, long length) { }

    public abstract void Dispose();
}
