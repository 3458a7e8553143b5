namespace GpuRigid.Study;

/// <summary>
/// Measurements of real GPUs that others have published. The model sees only each GPU's specification.
/// </summary>
internal static class PublishedRuns
{
    private const string GpuBenches = "https://github.com/te42kyfo/gpu-benches/blob/1c36d50/gpu-roofline/";
    private const string Clpeak = "https://github.com/krrishnarraj/clpeak/issues/";
    private const double Giga = 1e9;

    public static PublishedCheck[] Check() =>
        [
            .. ByIntensity(
                new("NVIDIA L40", "", 18176, 2.490e9, 864e9, 4, GpuBenches + "genoa_l40.txt"),
                [(0.25, 845), (8.25, 845), (16.25, 844), (32.25, 822), (64.25, 511), (96.25, 371)]
            ),
            .. ByIntensity(
                new("NVIDIA A40", "", 10752, 1.740e9, 696e9, 4, GpuBenches + "alex_a40.txt"),
                [(0.25, 679), (8.25, 678), (16.25, 676), (32.25, 630), (64.25, 344), (96.25, 237)]
            ),
            .. ByIntensity(
                Named("NVIDIA A100") with
                {
                    Source = GpuBenches + "alex_a100_40.txt",
                },
                [(0.25, 1372), (32.25, 554), (64.25, 291), (96.25, 197)]
            ),
            .. ByIntensity(
                new("NVIDIA H200", "", 16896, 1.980e9, 4800e9, 5, GpuBenches + "h200.txt"),
                [(0.25, 3759), (8.25, 3232), (16.25, 2204), (32.25, 1213), (64.25, 642), (96.25, 436)]
            ),
            .. Peaks(Named("Radeon RX 6900 XT"), Clpeak + 102, gigabytes: 447, floats: 24_483, doubles: 1_582),
            .. Peaks(Named("GeForce RTX 4090"), Clpeak + 106, gigabytes: 910, floats: 76_967, doubles: 1_365),
        ];

    private static GpuSpec Named(string name) => GpuSpec.All.Single(gpu => gpu.Name == name);

    /// <summary>A multiply-add is two operations.</summary>
    private static double Gigaflops(GpuSpec gpu) => 2 * gpu.InstructionsPerSecond() / Giga;

    /// <summary>The bandwidth of a stream as more and more arithmetic is done on it.</summary>
    private static IEnumerable<PublishedCheck> ByIntensity(
        GpuSpec gpu,
        (double FlopsPerByte, double Gigabytes)[] runs
    ) =>
        from run in runs
        let predicted = Math.Min(gpu.MemoryBytesPerSecond / Giga, Gigaflops(gpu) / run.FlopsPerByte)
        select new PublishedCheck(gpu.Name, "GB/s", run.FlopsPerByte, Math.Round(predicted), run.Gigabytes, gpu.Source);

    private static PublishedCheck[] Peaks(
        GpuSpec gpu,
        string source,
        double gigabytes,
        double floats,
        double doubles
    ) =>
        [
            new(gpu.Name, "GB/s", null, gpu.MemoryBytesPerSecond / Giga, gigabytes, source),
            new(gpu.Name, "GFLOPS in float", null, Math.Round(Gigaflops(gpu)), floats, source),
            new(gpu.Name, "GFLOPS in double", null, Math.Round(Gigaflops(gpu) / gpu.DoubleCost), doubles, source),
        ];
}
