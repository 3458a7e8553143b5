using System.Runtime.CompilerServices;
using ComputeSharp;
using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>
/// Translates our dispatches into ComputeSharp's. ComputeSharp binds only whole buffers of the declared type, so
/// shaders that move points are given an offset and a stride into a buffer of floats. Anything else, such as a field of
/// the application's structs or a slice of poses, is copied to a scratch buffer and back, on the GPU.
/// </summary>
internal sealed class Direct3DCommands(Direct3DBackend backend, GpuRunner runner) : IGpuCommands
{
    /// <summary>The scratch slot for copies between records. Lower slots are indexed by binding.</summary>
    private const int BetweenRecordsSlot = Gpu.Dispatch.MostBuffers;
    private const int OpeningSlot = BetweenRecordsSlot + 1;

    private readonly DispatchList dispatches = new(backend.Pipelines);
    private readonly ScratchBuffers scratch = new(runner);

    public bool IsEmpty => dispatches.IsEmpty;

    /// <summary>
    /// Counts the groups of dispatches added to the application's contexts. It allocates nothing until it is prepared.
    /// </summary>
    public RunCounter Runs { get; } = new(backend, runner);

    public void Dispatch(in Dispatch dispatch)
    {
        ReadOnlySpan<GpuSpan> spans = dispatch.Buffers;
        if (dispatch.Shader == Shader.CopyWords)
        {
            Copy(spans[0], spans[1]);
            return;
        }

        SpanList list = default;
        Span<GpuSpan> bound = list[..spans.Length];
        for (int index = 0; index < spans.Length; index++)
        {
            bound[index] = Bindable(spans[index], index);
        }

        int inputs = spans.Length - dispatch.Outputs;
        for (int index = 0; index < inputs; index++)
        {
            Copy(spans[index], bound[index]);
        }

        Add(dispatch with { Buffers = bound });
        for (int index = inputs; index < spans.Length; index++)
        {
            Copy(bound[index], spans[index]);
        }
    }

    /// <summary>Runs the dispatches in a context of their own, and waits.</summary>
    public void Run()
    {
        using ComputeContext context = backend.Device.CreateComputeContext();

        // A barrier throws for a buffer that the application has disposed, before any dispatch has been recorded.
        RecordInto(in context, betweenBarriers: dispatches.UsesForeignBuffers);
    }

    /// <summary>Moves the dispatches into the application's context, between barriers.</summary>
    public void RecordInto(ref readonly ComputeContext context)
    {
        try
        {
            RecordInto(in context, betweenBarriers: true);
        }
        finally
        {
            // Even after a failure, the context may hold commands that use our buffers.
            Runs.RecordInto(in context);
        }
    }

    /// <summary>Discards the dispatches that have not been added to a context.</summary>
    public void Clear() => dispatches.Clear();

    /// <summary>Call this once all the recorded dispatches have run.</summary>
    public void Release() => scratch.FreeOutgrown();

    public void Dispose()
    {
        dispatches.Clear();
        scratch.Dispose();
        Runs.Dispose();
    }

    private static bool HoldsFloats(GpuSpan span) => ((Direct3DBuffer)span.Buffer).HoldsFloats;

    private static GpuSpan Part(GpuSpan span, int start, int count) =>
        (span with { Offset = span.Offset + (long)start * span.Stride, Count = count }).ViewedIn(ElementTypes.WordSize);

    /// <summary>Moves the dispatches into a context.</summary>
    /// <param name="context">Our own context, or the application's.</param>
    /// <param name="betweenBarriers">
    /// Whether to order the dispatches after earlier shaders and before later ones.
    /// </param>
    private void RecordInto(ref readonly ComputeContext context, bool betweenBarriers)
    {
        try
        {
            if (betweenBarriers)
            {
                Open(in context);
                dispatches.RecordBarriers(in context);
            }

            dispatches.RecordInto(in context);
            if (betweenBarriers)
            {
                dispatches.RecordBarriers(in context);
            }
        }
        finally
        {
            dispatches.Clear();
        }
    }

    /// <summary>
    /// Makes sure that the context has a command. A barrier must not be a context's first command, and there is no way
    /// to ask a context whether it has any.
    /// </summary>
    private void Open(ref readonly ComputeContext context)
    {
        GpuSpan word = new() { Count = 1, ElementSize = ElementTypes.WordSize };
        var unused = (Direct3DBuffer)scratch.For(word, OpeningSlot, BufferKind.Fields).Buffer;
        context.Clear((ReadWriteBuffer<float>)unused.Resource);
    }

    /// <summary>The span itself if the shader can be given its buffer, and otherwise a scratch buffer.</summary>
    private GpuSpan Bindable(GpuSpan span, int binding)
    {
        bool hasView = span.ViewUnit > 0;
        if (hasView ? HoldsFloats(span) : span.Offset == 0)
        {
            return span;
        }

        BufferKind kind = hasView || HoldsFloats(span) ? BufferKind.Fields : BufferKind.Quads;
        return scratch.For(span, binding, kind);
    }

    private void Add(in Dispatch dispatch)
    {
        Span<int> integers = stackalloc int[dispatch.Integers.Length + 2 * dispatch.Buffers.Length];
        dispatch.WriteIntegers(integers, alignment: long.MaxValue);
        dispatches.Add(
            dispatch.Shader.Name,
            dispatch.Threads,
            dispatch.Buffers,
            ^dispatch.Outputs..,
            dispatch.FloatConstants,
            integers
        );
    }

    private void Copy(GpuSpan source, GpuSpan target)
    {
        if (source == target)
        {
            return;
        }

        // Every copy shader needs a buffer of floats on at least one side.
        if (!HoldsFloats(source) && !HoldsFloats(target))
        {
            GpuSpan floats = scratch.For(source, BetweenRecordsSlot, BufferKind.Fields);
            Copy(source, floats);
            Copy(floats, target);
            return;
        }

        // A page of the largest poses has more words than one dispatch has threads.
        int inDispatch = GpuLimits.MostThreads / (source.ElementSize / ElementTypes.WordSize);
        for (int start = 0; start < source.Count; start += inDispatch)
        {
            int count = Math.Min(inDispatch, source.Count - start);
            CopyInOneDispatch(Part(source, start, count), Part(target, start, count));
        }
    }

    private void CopyInOneDispatch(GpuSpan source, GpuSpan target)
    {
        int wordsInElement = source.ElementSize / ElementTypes.WordSize;
        int threads = source.Count * wordsInElement;
        if (HoldsFloats(source) && HoldsFloats(target))
        {
            Add(
                new Dispatch
                {
                    Shader = Shader.CopyWords,
                    Buffers = [source, target],
                    Outputs = 1,
                    Integers = [wordsInElement],
                    Threads = threads,
                }
            );
            return;
        }

        bool writesRecords = HoldsFloats(source);
        (GpuSpan records, GpuSpan floats) = writesRecords ? (target, source) : (source, target);
        Span<int> integers = stackalloc int[RecordCopy.Integers];
        RecordCopy.WriteIntegers(records, floats, writesRecords, integers);
        string shader = ShaderCall.CopyFor((Direct3DBuffer)records.Buffer);
        dispatches.Add(
            shader,
            threads,
            [records, floats],
            written: writesRecords ? ..1 : 1..,
            ownFloatConstants: [],
            integers
        );
    }

    [InlineArray(Gpu.Dispatch.MostBuffers)]
    private struct SpanList
    {
        private GpuSpan first;
    }
}
