using GpuRigid.Gpu;
using Buffer = Silk.NET.Vulkan.Buffer;

namespace GpuRigid.Vulkan;

/// <summary>A buffer that the application owns.</summary>
internal sealed unsafe class ForeignBuffer(Buffer buffer, long bytes) : GpuBuffer(bytes)
{
    public override byte* Mapped => null;

    public override ulong Handle => buffer.Handle;

    public override bool IsForeign => true;

    public override void Dispose()
    {
        // The application destroys its own buffer.
    }
}
