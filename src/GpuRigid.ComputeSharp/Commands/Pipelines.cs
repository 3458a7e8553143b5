using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using ComputeSharp;

namespace GpuRigid.ComputeSharp;

/// <summary>
/// Tracks which of our shaders have a pipeline on one ComputeSharp device. ComputeSharp creates a pipeline when a
/// shader is first recorded, and throws if two threads do that at once. All our devices on the same ComputeSharp device
/// share this object, so that only one compiles at a time.
/// </summary>
internal sealed class Pipelines
{
    private static readonly ConditionalWeakTable<GraphicsDevice, Pipelines> OfDevices = [];

    private readonly ConcurrentDictionary<string, Pipeline> pipelines = [];

    public static Pipelines Of(GraphicsDevice device) => OfDevices.GetValue(device, static _ => new Pipelines());

    public bool Has(string shader) => PipelineOf(shader).Exists;

    public void Record(ref readonly ComputeContext context, string shader, int threads, scoped in ShaderCall call)
    {
        Pipeline pipeline = PipelineOf(shader);
        if (pipeline.Exists)
        {
            call.Record(in context, shader, threads);
            return;
        }

        lock (pipeline.FirstUse)
        {
            call.Record(in context, shader, threads);
            pipeline.Exists = true;
        }
    }

    public void Record(ref readonly ComputeContext context, CountRun shader)
    {
        Pipeline pipeline = PipelineOf(nameof(CountRun));
        lock (pipeline.FirstUse)
        {
            context.For(1, shader);
            pipeline.Exists = true;
        }
    }

    private Pipeline PipelineOf(string shader) => pipelines.GetOrAdd(shader, static _ => new Pipeline());

    private sealed class Pipeline
    {
        public volatile bool Exists;

        public Lock FirstUse { get; } = new();
    }
}
