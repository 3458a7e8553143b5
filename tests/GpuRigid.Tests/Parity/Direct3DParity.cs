using GpuRigid.ComputeSharp;

namespace GpuRigid.Tests;

/// <summary>
/// The ComputeSharp back end. Unless the build has ComputeSharp, it runs on our stand-in, and not on Direct3D.
/// </summary>
public abstract class Direct3DParity(Direct3DOptions options) : ParitySuite, IDisposable
{
    protected override TransformDevice Device { get; } = Direct3DDevice.Open(options);

#if !D3D12
    protected override bool RunsLargeBatches => false;

    protected override bool LeavesNoGarbage => false;
#endif

    public void Dispose()
    {
        Device.Dispose();
        GC.SuppressFinalize(this);
    }
}

public sealed class Direct3DDefaultParity() : Direct3DParity(new());

/// <summary>Tiny pages and buffers, so that every workload and table crosses many.</summary>
public sealed class Direct3DPagedParity() : Direct3DParity(new() { PageLength = 1024, BufferBytes = 40_000 })
{
    protected override bool RunsLargeBatches => false;

    protected override int LengthStep => 7;
}
