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

    /// <summary>The adapter's zero-based index in <see cref="Direct3DDevice.ListAdapters"/>.</summary>
    public int Index { get; }

    /// <summary>The adapter's name, as its driver reports it.</summary>
    public string Name { get; }

    /// <summary>Whether the adapter emulates a GPU on the CPU. Its timings then say nothing about a real GPU.</summary>
    public bool IsSoftware { get; }

    /// <summary>The size of the adapter's dedicated video memory.</summary>
    public long DedicatedMemoryBytes { get; }

    /// <summary>The most system memory that the adapter may use.</summary>
    public long SharedMemoryBytes { get; }

    internal Luid Luid { get; }

    /// <summary>Returns the adapter's <see cref="Name"/>.</summary>
    public override string ToString() => Name;
}
