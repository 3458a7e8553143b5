using ComputeSharp;
using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>
/// ComputeSharp compiles a pipeline only when it is dispatched. So this class runs one thread of a shader on small
/// dummy buffers.
/// </summary>
internal sealed class PipelineWarmUp(Direct3DBackend backend) : IDisposable
{
    /// <summary>Enough for everything that a thread accesses when every count, offset and stride is 1.</summary>
    private const int BufferBytes = 1024;
    private const int MostIntegers = 32;

    private readonly List<GpuSpan> buffers = [];

    /// <summary>Compiles every shader that a call on our own buffers may use.</summary>
    public void CompileAll()
    {
        foreach (BufferKind kind in Enum.GetValues<BufferKind>())
        {
            Allocate(kind);
        }

        int[] ones = [.. Enumerable.Repeat(1, MostIntegers)];
        foreach (Shader shader in Shader.All(backend.Limits, isDouble: false))
        {
            Compile(shader.Name, [.. buffers], ones, picksBuffersByType: true);
        }

        CompileCopyFor((Direct3DBuffer)Allocate(BufferKind.Quads).Buffer);
        CompileCount();
    }

    /// <summary>Compiles the shader that copies records of this size. It reads the buffer's first word.</summary>
    public void CompileCopyFor(Direct3DBuffer records)
    {
        string shader = ShaderCall.CopyFor(records);
        if (records.HoldsFloats || backend.Pipelines.Has(shader))
        {
            return;
        }

        GpuSpan firstWord = GpuSpan.Packed(records, count: 1, ElementTypes.WordSize);
        GpuSpan floats = Allocate(BufferKind.Fields);
        int[] integers = new int[RecordCopy.Integers];
        RecordCopy.WriteIntegers(firstWord, floats, writesRecords: false, integers);
        Compile(shader, [firstWord, floats], integers, picksBuffersByType: false);
    }

    public void Dispose() => buffers.ForEach(span => span.Buffer.Dispose());

    private GpuSpan Allocate(BufferKind kind)
    {
        GpuBuffer buffer = backend.Allocate(BufferBytes, kind, BufferRole.Device);
        buffers.Add(GpuSpan.Packed(buffer, count: 1, ElementTypes.WordSize));
        return buffers[^1];
    }

    private void CompileCount()
    {
        if (backend.Pipelines.Has(nameof(CountRun)))
        {
            return;
        }

        var count = (Direct3DBuffer)Allocate(BufferKind.Fields).Buffer;
        backend.RunAndCheck(backend.Device, device =>
        {
            using ComputeContext context = device.CreateComputeContext();
            backend.Pipelines.Record(in context, new CountRun((ReadWriteBuffer<float>)count.Resource));
        });
    }

    private void Compile(string shader, GpuSpan[] bound, int[] integers, bool picksBuffersByType)
    {
        if (backend.Pipelines.Has(shader))
        {
            return;
        }

        backend.RunAndCheck(backend.Device, device =>
        {
            byte[] floatConstants = new byte[Job.MaxConstants * sizeof(float)];
            ShaderCall call = new(bound, floatConstants, integers) { PicksBuffersByType = picksBuffersByType };
            using ComputeContext context = device.CreateComputeContext();
            backend.Pipelines.Record(in context, shader, threads: 1, call);
        });
    }
}
