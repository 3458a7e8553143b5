using ComputeSharp;
using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>
/// Collects dispatches in one of ComputeSharp's contexts. Its copies and submissions each wait for the GPU. It binds
/// only whole buffers. Shaders that move points are told where those lie, but a slice of poses, or one that is
/// transferred, is copied to a scratch buffer and back, on the GPU.
/// </summary>
internal sealed class Direct3DQueue(Direct3DBackend backend) : IGpuQueue
{
    private readonly Dictionary<(int Binding, BufferKind Kind), Direct3DBuffer> scratch = [];
    private readonly HashSet<Direct3DBuffer> usedInContext = [];
    private readonly Direct3DBuffer[] bound = new Direct3DBuffer[Gpu.Dispatch.MostBuffers];
    private ComputeContext context;
    private bool hasContext;

    public void Upload(GpuBuffer staging, GpuSpan target)
    {
        try
        {
            Direct3DBuffer landing = Whole(target, binding: 0);
            Execute();
            ((Direct3DBuffer)staging).CopyTo(landing, target.PaddedBytes);
            Scatter(landing, target);
        }
        catch (Exception error) when (backend.Translate(error) is { } failure)
        {
            throw failure;
        }
    }

    public void Download(GpuSpan source, GpuBuffer staging)
    {
        try
        {
            Direct3DBuffer packed = Whole(source, binding: 0);
            Gather(source, packed);
            Execute();
            packed.CopyTo((Direct3DBuffer)staging, source.PaddedBytes);
        }
        catch (Exception error) when (backend.Translate(error) is { } failure)
        {
            throw failure;
        }
    }

    public void Dispatch(in Dispatch dispatch)
    {
        try
        {
            Record(dispatch);
        }
        catch (Exception error) when (backend.Translate(error) is { } failure)
        {
            throw failure;
        }
    }

    public void Submit()
    {
        try
        {
            Execute();
        }
        catch (Exception error) when (backend.Translate(error) is { } failure)
        {
            throw failure;
        }
    }

    public TimeSpan? Wait() => null;

    public void Dispose()
    {
        try
        {
            // A context cannot be thrown away without being run.
            Submit();
        }
        catch (DeviceException)
        {
            // The failure that left it open is the one to report.
        }

        foreach (Direct3DBuffer buffer in scratch.Values)
        {
            buffer.Dispose();
        }
    }

    private void Record(in Dispatch dispatch)
    {
        ReadOnlySpan<GpuSpan> spans = dispatch.Buffers;
        int inputs = spans.Length - dispatch.Outputs;
        for (int index = 0; index < spans.Length; index++)
        {
            bound[index] = spans[index].ViewUnit > 0 ? (Direct3DBuffer)spans[index].Buffer : Whole(spans[index], index);
        }

        for (int index = 0; index < inputs; index++)
        {
            Gather(spans[index], bound[index]);
        }

        ReadOnlySpan<Direct3DBuffer> buffers = bound.AsSpan(0, spans.Length);
        Prepare(buffers);
        Span<int> integers = stackalloc int[dispatch.Integers.Length + 2 * spans.Length];
        dispatch.WriteIntegers(integers, alignment: long.MaxValue);
        new ShaderCall(buffers, dispatch.Reals, integers).Record(in context, dispatch.Shader.Name, dispatch.Threads);
        for (int index = inputs; index < spans.Length; index++)
        {
            Scatter(bound[index], spans[index]);
        }
    }

    /// <summary>
    /// The span's own buffer, if a shader can take it from that one's start; otherwise a scratch buffer.
    /// </summary>
    private Direct3DBuffer Whole(GpuSpan span, int binding)
    {
        var own = (Direct3DBuffer)span.Buffer;
        if (span is { Offset: 0, HasWholeGroups: true })
        {
            return own;
        }

        if (!scratch.TryGetValue((binding, own.Kind), out Direct3DBuffer? buffer) || buffer.Bytes < span.PaddedBytes)
        {
            Execute();
            scratch.Remove((binding, own.Kind));
            buffer?.Dispose();
            long bytes = Math.Min(2 * span.PaddedBytes, own.Bytes);
            buffer = (Direct3DBuffer)backend.Allocate(bytes, own.Kind, BufferRole.Device);
            scratch[(binding, own.Kind)] = buffer;
        }

        return buffer;
    }

    private void Gather(GpuSpan source, Direct3DBuffer packed) =>
        Copy((Direct3DBuffer)source.Buffer, source.Offset, packed, targetOffset: 0, source.Bytes);

    private void Scatter(Direct3DBuffer packed, GpuSpan target) =>
        Copy(packed, sourceOffset: 0, (Direct3DBuffer)target.Buffer, target.Offset, target.Bytes);

    private void Copy(Direct3DBuffer source, long sourceOffset, Direct3DBuffer target, long targetOffset, long bytes)
    {
        if (source == target)
        {
            return;
        }

        // A page of the largest poses has more numbers than one dispatch has threads.
        const int MostThreads = 1 << 23;
        Prepare([source, target]);
        for (int done = 0; done < bytes / sizeof(float); done += MostThreads)
        {
            int threads = (int)Math.Min(MostThreads, bytes / sizeof(float) - done);
            int from = (int)(sourceOffset / sizeof(float)) + done;
            int to = (int)(targetOffset / sizeof(float)) + done;
            if (source.Resource is ReadWriteBuffer<float> scalars)
            {
                context.For(threads, new CopyScalars(scalars, (ReadWriteBuffer<float>)target.Resource, from, to));
            }
            else
            {
                context.For(
                    threads,
                    new CopyNumbers(
                        (ReadWriteBuffer<Float4>)source.Resource,
                        (ReadWriteBuffer<Float4>)target.Resource,
                        from,
                        to
                    )
                );
            }

            Prepare([source, target]);
        }
    }

    /// <summary>Opens the context if need be, and has the next dispatch wait for those that used its buffers.</summary>
    private void Prepare(scoped ReadOnlySpan<Direct3DBuffer> buffers)
    {
        if (!hasContext)
        {
            context = backend.Device.CreateComputeContext();
            hasContext = true;
        }

        foreach (Direct3DBuffer buffer in buffers)
        {
            if (usedInContext.Remove(buffer))
            {
                buffer.Barrier(in context);
            }
        }

        foreach (Direct3DBuffer buffer in buffers)
        {
            usedInContext.Add(buffer);
        }
    }

    private void Execute()
    {
        if (hasContext)
        {
            hasContext = false;
            usedInContext.Clear();
            context.Dispose();
        }
    }
}
