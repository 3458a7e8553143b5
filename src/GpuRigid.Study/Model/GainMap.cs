namespace GpuRigid.Study;

/// <summary>
/// What new hardware would gain. A kernel takes as long as the slowest of its memory, its nearest cache and its
/// instructions. Each cell compares the best kernel today with the best on the new hardware.
/// </summary>
/// <param name="gpus">The GPUs to model.</param>
/// <param name="costs">Every kernel on each.</param>
/// <param name="slowdown">How many times longer instructions take than the specification says.</param>
internal sealed class GainMap(GpuSpec[] gpus, KernelCost[] costs, double slowdown = 1)
{
    /// <summary>
    /// The multiplications in a quaternion product, and also in the product of a 4 × 4 matrix and a vector.
    /// </summary>
    public const int Multipliers = 16;

    /// <summary>A speed-up below this counts as none.</summary>
    public const double Negligible = 1.1;

    public MapCell[] Cells() =>
        [
            .. from regime in Enum.GetValues<Regime>()
            from gpu in gpus
            where regime != Regime.FloatFromCache || gpu.CacheBytesPerSecond is not null
            from rivals in costs
                .Where(cost => cost.Gpu == gpu.Name && cost.Kernel.Double == (regime == Regime.DoubleFromMemory))
                .GroupBy(cost => Contest.Of(cost.Kernel))
            select Cell(regime, gpu, [.. rivals]),
        ];

    /// <summary>For one item, on today's hardware.</summary>
    public double Seconds(Regime regime, GpuSpec gpu, Kernel kernel)
    {
        KernelCost cost = costs.First(each => each.Gpu == gpu.Name && each.Kernel == kernel);
        return TimesOf(regime, gpu, cost, cost.Arithmetic).Overlapped;
    }

    private static double Ratio(double before, double after) => Math.Round(before / after, 3);

    private MapCell Cell(Regime regime, GpuSpec gpu, KernelCost[] rivals)
    {
        Times[] today = With(cost => cost.Arithmetic);
        Times[] withQuaternionUnit = With(cost => cost.WithQuaternionUnit!.Value);
        Times best = today.MinBy(times => (times.Overlapped, times.InTurn))!;
        Times[] matrices = [.. today.Where(times => times.Kernel.Representation == Representation.Matrix)];
        return new MapCell(
            regime,
            gpu.Name,
            best.Kernel,
            GainOf(withQuaternionUnit),
            Ratio(today.Min(times => times.InTurn), withQuaternionUnit.Min(times => times.InTurn)),
            matrices.Length == 0 ? null : GainOf(matrices),
            MatrixUnitGain: GainOf(With(cost => cost.WithMatrixUnit!.Value)),
            LanesGain: GainOf(With(cost => cost.Arithmetic / Multipliers))
        );

        Times[] With(Func<KernelCost, double> arithmetic) =>
            Array.ConvertAll(rivals, cost => TimesOf(regime, gpu, cost, arithmetic(cost)));

        double GainOf(Times[] contenders) => Ratio(best.Overlapped, contenders.Min(times => times.Overlapped));
    }

    /// <summary>
    /// Where the nearest cache's rate is unknown, tables cost nothing to fetch. That can only overstate a gain.
    /// </summary>
    private Times TimesOf(Regime regime, GpuSpec gpu, KernelCost cost, double arithmetic)
    {
        double bandwidth = regime == Regime.FloatFromCache ? gpu.CacheBytesPerSecond!.Value : gpu.MemoryBytesPerSecond;
        double nearCache = (cost.Bytes + cost.TableBytes) / gpu.NearCacheBytesPerSecond ?? 0;
        double slots = cost.Other + arithmetic * (cost.Kernel.Double ? gpu.DoubleCost : 1);
        return new Times(
            cost.Kernel,
            Math.Max(cost.Bytes / bandwidth, nearCache),
            slowdown * slots / gpu.InstructionsPerSecond()
        );
    }

    private sealed record Times(Kernel Kernel, double Fetching, double Instructions)
    {
        public double Overlapped => Math.Max(Fetching, Instructions);

        public double InTurn => Fetching + Instructions;
    }
}
