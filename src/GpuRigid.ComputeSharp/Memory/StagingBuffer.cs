using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ComputeSharp.Resources;
using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>Memory that the host sees, and that only copies can reach.</summary>
internal sealed unsafe class StagingBuffer<T>(TransferBuffer<T> elements) : GpuBuffer((long)elements.Length * sizeof(T))
    where T : unmanaged
{
    public TransferBuffer<T> Elements => elements;

    public override byte* Mapped => (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(elements.Span));

    public override ulong Handle => (ulong)Mapped;

    public override void Dispose() => elements.Dispose();
}
