using System.Runtime.InteropServices;
using ComputeSharp;
using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>
/// Dispatches that are waiting to be added to a context. A context cannot be stored in a field or discarded without
/// running, so nothing is added to it until every step that could fail has succeeded.
/// </summary>
internal sealed class DispatchList(Pipelines pipelines)
{
    private readonly List<Entry> entries = [];
    private readonly List<GpuSpan> spans = [];
    private readonly List<byte> floatConstants = [];
    private readonly List<int> integers = [];
    private readonly HashSet<Direct3DBuffer> buffers = [];
    private readonly Hazards hazards = new();

    public bool IsEmpty => entries.Count == 0;

    public bool UsesForeignBuffers { get; private set; }

    /// <param name="shader">The name of the shader's struct.</param>
    /// <param name="threads">The number of threads to run.</param>
    /// <param name="bound">The shader's buffers, and the bytes that it accesses in each.</param>
    /// <param name="written">Which of the buffers the shader writes.</param>
    /// <param name="ownFloatConstants">The shader's floating-point constants.</param>
    /// <param name="ownIntegers">The shader's integer constants.</param>
    public void Add(
        string shader,
        int threads,
        ReadOnlySpan<GpuSpan> bound,
        Range written,
        ReadOnlySpan<byte> ownFloatConstants,
        ReadOnlySpan<int> ownIntegers
    )
    {
        entries.Add(
            new Entry(
                shader,
                threads,
                Append(spans, bound),
                written,
                Append(floatConstants, ownFloatConstants),
                Append(integers, ownIntegers)
            )
        );
        foreach (GpuSpan span in bound)
        {
            buffers.Add((Direct3DBuffer)span.Buffer);
            UsesForeignBuffers |= span.Buffer.IsForeign;
        }
    }

    /// <summary>Records the dispatches, with a barrier wherever one depends on another.</summary>
    public void RecordInto(ref readonly ComputeContext context)
    {
        hazards.Clear();
        foreach (Entry entry in entries)
        {
            ReadOnlySpan<GpuSpan> bound = CollectionsMarshal.AsSpan(spans)[entry.Spans];
            WaitIfNeeded(in context, bound, entry.Written);
            ShaderCall call = new(
                bound,
                CollectionsMarshal.AsSpan(floatConstants)[entry.FloatConstants],
                CollectionsMarshal.AsSpan(integers)[entry.Integers]
            );
            pipelines.Record(in context, entry.Shader, entry.Threads, call);
        }
    }

    /// <summary>Records a barrier on each buffer that the dispatches use.</summary>
    public void RecordBarriers(ref readonly ComputeContext context)
    {
        foreach (Direct3DBuffer buffer in buffers)
        {
            buffer.Barrier(in context);
        }
    }

    public void Clear()
    {
        entries.Clear();
        spans.Clear();
        floatConstants.Clear();
        integers.Clear();
        buffers.Clear();
        UsesForeignBuffers = false;
    }

    private static Range Append<T>(List<T> list, ReadOnlySpan<T> items)
    {
        int start = list.Count;
        list.AddRange(items);
        return start..list.Count;
    }

    /// <summary>A shader that uses part of an element of its buffer counts as using all of that element.</summary>
    private static Access AccessTo(GpuSpan span, bool isWrite)
    {
        int elementBytes = ((Direct3DBuffer)span.Buffer).WordsInElement * ElementTypes.WordSize;
        long start = Alignment.Down(span.Offset, elementBytes);
        long end = Alignment.Up(span.Offset + span.Bytes, elementBytes);
        return new Access(span.Buffer.Handle, start, end, isWrite);
    }

    private void WaitIfNeeded(ref readonly ComputeContext context, ReadOnlySpan<GpuSpan> bound, Range written)
    {
        (int firstOutput, int outputs) = written.GetOffsetAndLength(bound.Length);
        Span<Access> accesses = stackalloc Access[bound.Length];
        for (int index = 0; index < bound.Length; index++)
        {
            GpuSpan span = bound[index];
            bool isOutput = index >= firstOutput && index < firstOutput + outputs;
            accesses[index] = AccessTo(span, isOutput);
            if (hazards.Conflict(accesses[index]))
            {
                ((Direct3DBuffer)span.Buffer).Barrier(in context);
                hazards.Clear(span.Buffer.Handle);
            }
        }

        foreach (Access access in accesses)
        {
            hazards.Add(access);
        }
    }

    private readonly record struct Entry(
        string Shader,
        int Threads,
        Range Spans,
        Range Written,
        Range FloatConstants,
        Range Integers
    );
}
