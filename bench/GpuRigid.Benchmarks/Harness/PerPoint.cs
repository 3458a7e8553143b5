using BenchmarkDotNet.Attributes;
using GpuRigid.Study;

namespace GpuRigid.Benchmarks;

/// <summary>Every workload, on a million points, packed and in records. GPUs work on resident points.</summary>
public class PerPoint
{
    private TransformDevice device = null!;
    private PreparedCall call = null!;

    public static IEnumerable<string> Devices => ["cpu, one thread", .. Adapters.Gpus()];

    public static IEnumerable<string> Kernels =>
        from workload in Enum.GetValues<Workload>()
        from representation in Scenario.Create(workload, 0).Representations
        from layout in workload.MovesPoints() ? (string[])["packed", "records"] : ["packed"]
        select $"{workload} {representation} {layout}";

    [ParamsSource(nameof(Devices))]
    public string Device { get; set; } = "";

    [ParamsSource(nameof(Kernels))]
    public string Kernel { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        device = Adapters.Open(Device);
        string[] words = Kernel.Split(' ');
        Placement packed = device is CpuDevice ? Placement.Host : Placement.Resident;
        Placement inRecords = device is CpuDevice ? Placement.Records : Placement.ResidentRecords;
        call = Scenario
            .Create(Enum.Parse<Workload>(words[0]), 1_000_000)
            .Prepare(device, Enum.Parse<Representation>(words[1]), words[2] == "packed" ? packed : inRecords);
    }

    [GlobalCleanup]
    public void Cleanup() => device.Dispose();

    [Benchmark]
    public void Run() => call.Run(device);
}
