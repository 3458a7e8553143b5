using GpuRigid.Vulkan;

namespace GpuRigid.Study;

/// <summary>A call that has been checked against the reference, and is ready to be timed.</summary>
internal sealed class Entrant(TransformDevice device, PreparedCall call, int items) : IDisposable
{
    public int Items => items;

    /// <summary>Its worst error, as a share of its bound.</summary>
    public double ShareOfBound { get; private init; }

    /// <summary>
    /// A call of the library. A GPU gets resident data, so that what is compared is kernels and not buses.
    /// </summary>
    public static Entrant Of(TransformDevice device, Scenario scenario, Representation representation)
    {
        Placement placement = device is VulkanDevice ? Placement.Resident : Placement.Host;
        PreparedCall call = scenario.Prepare(device, representation, placement);
        ParityReport report = call.Verify(device);
        if (!report.WithinBound)
        {
            throw new ParityException($"{device.Name} exceeded the error bound in the {scenario.Workload} workload.");
        }

        // Checking copies a large batch. Without a forced collection, gigabytes of such copies would pile up.
        if (scenario.Count > 1 << 20)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);
        }

        return new Entrant(device, call, scenario.Count) { ShareOfBound = Math.Round(report.MaxShareOfBound, 3) };
    }

    /// <summary>
    /// Times the entrants alternately, each for the given number of seconds. A GPU is timed by its own clock.
    /// </summary>
    public static Rate[] Race(double seconds, params Entrant[] entrants)
    {
        Func<double?>[] runs = Array.ConvertAll<Entrant, Func<double?>>(entrants, entrant => entrant.Run);
        Timing[] timings = Timing.SideBySide(seconds * entrants.Length, runs);
        return [.. entrants.Zip(timings, (entrant, timing) => Rate.Of(entrant.Items, timing))];
    }

    /// <summary>The same call on the same buffers, by its shader's twin. Its results mean nothing.</summary>
    public Entrant Twin()
    {
        VulkanPipelines pipelines = ((VulkanDevice)device).Backend.Pipelines;
        return new Entrant(device, new PreparedCall(RunTwin, buffers: []), items);

        void RunTwin(TransformDevice on)
        {
            pipelines.Substitute = ProbeShaders.TwinOf;
            try
            {
                call.Run(on);
            }
            finally
            {
                pipelines.Substitute = null;
            }
        }
    }

    public void Dispose() => call.Dispose();

    private double? Run()
    {
        call.Run(device);
        return (device as VulkanDevice)?.LastKernelTime?.TotalSeconds;
    }
}
