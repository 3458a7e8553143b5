using System.Numerics;
using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>Temporary buffers for values whose own buffer cannot be bound to a shader.</summary>
internal sealed class ScratchBuffers(GpuRunner runner) : IDisposable
{
    private readonly Dictionary<(int Slot, BufferKind Kind), GpuBuffer> buffers = [];

    /// <summary>Buffers that a larger one has replaced, but that commands may still use.</summary>
    private readonly List<GpuBuffer> outgrown = [];

    /// <summary>
    /// Returns space for a span's elements, packed. Spans that are needed at the same time use different slots.
    /// </summary>
    public GpuSpan For(GpuSpan span, int slot, BufferKind kind)
    {
        if (!buffers.TryGetValue((slot, kind), out GpuBuffer? buffer) || buffer.Bytes < span.PaddedBytes)
        {
            long bytes = (long)BitOperations.RoundUpToPowerOf2((ulong)span.PaddedBytes);
            GpuBuffer larger = runner.AllocateBuffer(bytes, kind, BufferRole.Device);
            if (buffer is not null)
            {
                outgrown.Add(buffer);
            }

            buffer = larger;
            buffers[(slot, kind)] = buffer;
        }

        return GpuSpan.Packed(buffer, span.Count, span.ElementSize).ViewedIn(span.ViewUnit);
    }

    /// <summary>Call this once the commands have run, or are known never to run.</summary>
    public void FreeOutgrown()
    {
        outgrown.ForEach(static buffer => buffer.Dispose());
        outgrown.Clear();
    }

    public void Dispose()
    {
        outgrown.AddRange(buffers.Values);
        buffers.Clear();
        FreeOutgrown();
    }
}
