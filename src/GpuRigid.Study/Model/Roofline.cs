namespace GpuRigid.Study;

/// <summary>
/// Models the six streaming workloads in float with every instruction made free, and the PCIe bus. The verdict uses
/// neither, but both are part of the format of <c>results.json</c>.
/// </summary>
internal static class Roofline
{
    private const double UniformBytes = 24;

    /// <summary>Every such kernel on every modelled GPU, with tables in cache.</summary>
    public static RooflineRow[] Predict(ShaderReport[] machineCode) =>
        [
            .. from gpu in GpuSpec.All
            from kernel in Catalogue.All
            where kernel.Work.Streams() && !kernel.Double
            select Row(gpu, kernel, AllInstructions(kernel, gpu, machineCode)),
        ];

    /// <summary>The held-out trials of the same kernels.</summary>
    public static ModelCheck[] Check(Trial[] trials) =>
        [
            .. from trial in trials
            let kernel = trial.Kernel
            where trial.HeldOut && kernel.Work.Streams() && !kernel.Double
            let workload = kernel.Work.InLibrary()!.Value
            select new ModelCheck(trial.Device, workload, kernel.Representation, trial.Predicted, trial.Rate.Median),
        ];

    public static TransferRow[] Transfers(RooflineRow[] model, Throughput[] measured)
    {
        double cpu = Largest(measured)
            .First(row => row is { Device: "cpu", Workload: Workload.Uniform, Representation: Representation.Matrix })
            .Rate.Median;
        return [.. GpuSpec.All.Select(gpu => Transfer(gpu, model, cpu))];
    }

    /// <summary>Each kernel's run with the most points.</summary>
    public static IEnumerable<Throughput> Largest(IEnumerable<Throughput> rows) =>
        rows.GroupBy(row => (row.Device, row.Workload, row.Representation))
            .Select(kernel => kernel.MaxBy(row => row.Points)!);

    /// <summary>
    /// A point crosses the bus as 12 bytes each way, and at best both ways at once. The host also copies it into
    /// staging memory and out again, and each copy takes as long as the CPU's whole transform.
    /// </summary>
    private static TransferRow Transfer(GpuSpec gpu, RooflineRow[] model, double cpu)
    {
        double bus = gpu.BusBytesPerSecond() / (UniformBytes / 2);
        double resident = model.First(row => row.Gpu == gpu.Name && row.Workload == Workload.Uniform).PointsPerSecond;
        double? passes = resident > cpu ? Math.Max(1 / bus, 2 / cpu) / (1 / cpu - 1 / resident) : null;

        double instructionsWhileWaiting = UniformBytes / gpu.MemoryBytesPerSecond * gpu.InstructionsPerSecond();
        double oneTransform = KernelCounts.Instructions(new Kernel(Work.OnePose, Representation.Quaternion, false));
        return new TransferRow(gpu.Name, Math.Round(bus), cpu, passes, instructionsWhileWaiting / oneTransform);
    }

    private static RooflineRow Row(GpuSpec gpu, Kernel kernel, double? compiled)
    {
        double instructions = compiled ?? KernelCounts.Instructions(kernel);
        double memory = kernel.Bytes() / gpu.MemoryBytesPerSecond;
        double arithmetic = instructions / gpu.InstructionsPerSecond();
        double slower = Math.Max(memory, arithmetic);
        return new RooflineRow(
            gpu.Name,
            kernel.Work.InLibrary()!.Value,
            kernel.Representation,
            kernel.Bytes(),
            instructions,
            compiled is null ? Evidence.Counted : Evidence.CompilerEstimate,
            PointsPerSecond: Math.Round(1 / slower),
            Gain: slower / memory,
            GainBound: (memory + arithmetic) / memory
        );
    }

    private static double? AllInstructions(Kernel kernel, GpuSpec gpu, ShaderReport[] machineCode) =>
        KernelCosts.Compiled(kernel, gpu.Family, machineCode) is { } shader
        && shader.Values.TryGetValue("Instructions", out double instructions)
            ? instructions / kernel.ItemsPerThread()
            : null;
}
