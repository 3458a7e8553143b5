using System.Runtime.CompilerServices;
using ComputeSharp;
using ComputeSharp.Resources;
using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>A buffer that shaders use.</summary>
internal abstract class Direct3DBuffer(IGraphicsResource resource, long bytes) : GpuBuffer(bytes)
{
    private static readonly ConditionalWeakTable<IGraphicsResource, StrongBox<ulong>> Handles = [];
    private static ulong handlesGiven;

    public IGraphicsResource Resource => resource;

    public override ulong Handle { get; } =
        Handles.GetValue(resource, static _ => new StrongBox<ulong>(Interlocked.Increment(ref handlesGiven))).Value;

    /// <summary>Whether this is a buffer of floats, the type that the shaders which move points declare.</summary>
    public bool HoldsFloats => resource is ReadWriteBuffer<float>;

    /// <summary>The size of the elements that ComputeSharp's buffer was made with.</summary>
    public abstract int WordsInElement { get; }

    /// <summary>Copies bytes from the start of an upload buffer of its kind, and waits.</summary>
    public abstract void Upload(GpuBuffer staging, long offset, long length);

    /// <summary>Copies bytes to the start of a download buffer of its kind, and waits.</summary>
    public abstract void Download(long offset, long length, GpuBuffer staging);

    /// <summary>Makes later shaders wait for the earlier ones that used it, if any could write it.</summary>
    public abstract void Barrier(ref readonly ComputeContext context);
}

/// <param name="buffer">The ComputeSharp buffer.</param>
/// <param name="isForeign">Whether the application owns the buffer, so that we must not dispose it.</param>
internal unsafe class Direct3DBuffer<T>(StructuredBuffer<T> buffer, bool isForeign = false)
    : Direct3DBuffer(buffer, (long)buffer.Length * sizeof(T))
    where T : unmanaged
{
    public override byte* Mapped => null;

    public override bool IsForeign => isForeign;

    public override int WordsInElement => sizeof(T) / ElementTypes.WordSize;

    protected StructuredBuffer<T> Elements => (StructuredBuffer<T>)Resource;

    public override void Upload(GpuBuffer staging, long offset, long length)
    {
        var source = (UploadBuffer<T>)((StagingBuffer<T>)staging).Elements;
        source.CopyTo(Elements, sourceOffset: 0, InElements(offset), InElements(length));
    }

    public override void Download(long offset, long length, GpuBuffer staging)
    {
        var target = (ReadBackBuffer<T>)((StagingBuffer<T>)staging).Elements;
        Elements.CopyTo(target, InElements(offset), destinationOffset: 0, InElements(length));
    }

    public override void Barrier(ref readonly ComputeContext context)
    {
        if (Resource is ReadWriteBuffer<T> writable)
        {
            context.Barrier(writable);
        }
    }

    public override void Dispose()
    {
        if (!isForeign)
        {
            Elements.Dispose();
        }
    }

    protected static int InElements(long bytes) => (int)(bytes / sizeof(T));
}
