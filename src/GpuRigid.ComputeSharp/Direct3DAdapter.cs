using ComputeSharp;

namespace GpuRigid.ComputeSharp;

/// <summary>A GPU that Direct3D 12 can drive, or Windows's software device, WARP.</summary>
public sealed class Direct3DAdapter
{
    internal Direct3DAdapter(int index, GraphicsDeviceInfo info)
    {
        Index = index;
        Name = info.Name;
        IsSoftware = !info.IsHardwareAccelerated;
        DedicatedMemoryBytes = (long)info.DedicatedMemorySize;
        SharedMemoryBytes = (long)info.SharedMemorySize;
        Luid = info.Luid;
    }

    /// <summary>Its place in <see cref="Direct3DDevice.ListAdapters"/>, from 0.</summary>
    public int Index { get; }

    /// <summary>What its driver calls it.</summary>
    public string Name { get; }

    /// <summary>Whether it is a GPU imitated on the CPU, whose timings say nothing of a real one.</summary>
    public bool IsSoftware { get; }

    /// <summary>The memory that is its own.</summary>
    public long DedicatedMemoryBytes { get; }

    /// <summary>The most system memory that it may use.</summary>
    public long SharedMemoryBytes { get; }

    internal Luid Luid { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
