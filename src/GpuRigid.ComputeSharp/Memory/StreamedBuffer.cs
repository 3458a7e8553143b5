using ComputeSharp;
using ComputeSharp.Resources;

namespace GpuRigid.ComputeSharp;

/// <summary>
/// A buffer for shaders that the host can write without recording a command. ComputeSharp has no such buffer, and a
/// context cannot record an upload. So the host writes a staging buffer, and a flush copies it on Direct3D's copy
/// queue.
/// </summary>
internal sealed unsafe class StreamedBuffer<T> : Direct3DBuffer<T>
    where T : unmanaged
{
    private readonly Direct3DBackend backend;
    private readonly StagingBuffer<T> staging;

    private StreamedBuffer(Direct3DBackend backend, StructuredBuffer<T> buffer, StagingBuffer<T> staging)
        : base(buffer)
    {
        this.backend = backend;
        this.staging = staging;
    }

    public override byte* Mapped => staging.Mapped;

    public static StreamedBuffer<T> Allocate(Direct3DBackend backend, int length, bool isWritable)
    {
        StagingBuffer<T> staging = new(SafeAllocation<T>.Upload(backend.Device, length));
        try
        {
            return new(backend, SafeAllocation<T>.ForShaders(backend.Device, length, isWritable), staging);
        }
        catch
        {
            staging.Dispose();
            throw;
        }
    }

    public override void Flush(long offset, long length) =>
        backend.RunAndCheck((Buffer: this, offset, length), static flush =>
            flush.Buffer.Copy(InElements(flush.offset), InElements(flush.length))
        );

    public override void Dispose()
    {
        staging.Dispose();
        base.Dispose();
    }

    private void Copy(int start, int count) =>
        ((UploadBuffer<T>)staging.Elements).CopyTo(Elements, start, start, count);
}
