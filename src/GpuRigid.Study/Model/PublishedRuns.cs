namespace GpuRigid.Study;

/// <summary>The ridge is where arithmetic begins to take longer than memory.</summary>
internal enum Side
{
    WellBelowRidge,
    NearRidge,
    AboveRidge,
}

/// <summary>
/// The bandwidth of a stream, in GB/s, as more and more arithmetic is done on it. These are all the rows for the first
/// card in each of gpu-benches' four roofline files. The model sees only each GPU's specification.
/// </summary>
internal static class PublishedRuns
{
    private const string GpuBenches = "https://github.com/te42kyfo/gpu-benches/blob/1c36d50/gpu-roofline/";
    private const double Giga = 1e9;

    /// <summary>The operations for each byte, row by row.</summary>
    private static readonly double[] Steps =
    [
        0.25,
        0.5,
        0.75,
        1.25,
        .. Enumerable.Range(1, 64).Select(k => 2 * k + 0.25),
    ];

    // csharpier-ignore
    private static readonly double[] A100Steps =
    [
        0.25, 0.5, 1.25, 6.25, 10.25, 12.25, 14.25, 18.25, 20.25, 24.25, 26.25, 30.25, 32.25, 34.25, 36.25, 40.25,
        44.25, 46.25, 50.25, 52.25, 60.25, 62.25, 64.25, 66.25, 68.25, 72.25, 76.25, 80.25, 82.25, 86.25, 88.25,
        90.25, 92.25, 96.25, 100.25, 104.25, 108.25, 110.25, 112.25, 116.25, 122.25, 126.25, 128.25,
    ];

    // csharpier-ignore
    private static readonly int[] A100 =
    [
        1372, 1368, 1363, 1322, 1284, 1240, 1150, 936, 850, 724, 670, 593, 554, 529, 504, 452, 418, 403, 370, 359,
        311, 303, 291, 284, 278, 260, 249, 235, 231, 221, 214, 209, 206, 197, 190, 182, 175, 174, 169, 165, 156, 150,
        149,
    ];

    // csharpier-ignore
    private static readonly int[] A40 =
    [
        679, 679, 679, 679, 679, 679, 679, 678, 678, 677, 676, 676, 675, 675, 674, 672, 669, 664, 655, 630, 601, 571,
        547, 518, 502, 481, 464, 443, 433, 418, 406, 387, 380, 370, 358, 344, 338, 328, 320, 309, 305, 296, 289, 280,
        277, 271, 265, 257, 255, 249, 243, 237, 236, 232, 227, 220, 217, 214, 212, 206, 205, 201, 198, 193, 192, 188,
        187, 182,
    ];

    // csharpier-ignore
    private static readonly int[] L40 =
    [
        845, 845, 845, 845, 845, 845, 845, 845, 844, 844, 844, 844, 844, 844, 844, 843, 843, 842, 840, 822, 811, 781,
        742, 708, 698, 680, 653, 628, 617, 598, 583, 558, 562, 549, 535, 511, 512, 497, 484, 461, 464, 450, 449, 428,
        430, 422, 414, 399, 401, 392, 382, 371, 374, 369, 366, 350, 350, 350, 350, 338, 343, 338, 330, 322, 318, 316,
        315, 304,
    ];

    // csharpier-ignore
    private static readonly int[] H200 =
    [
        3759, 3780, 3763, 3779, 3760, 3735, 3629, 3232, 2690, 2323, 2029, 2204, 2002, 1838, 1700, 1578, 1475, 1365,
        1303, 1213, 1155, 1095, 1045, 989, 954, 910, 876, 837, 813, 784, 761, 727, 709, 690, 667, 642, 629, 611, 595,
        575, 566, 548, 536, 520, 512, 500, 488, 474, 469, 456, 447, 436, 432, 425, 415,
    ];

    public static PublishedCheck[] Check() =>
        [
            .. Check(new("NVIDIA L40", "", 18176, 2.490e9, 864e9, 4, GpuBenches + "genoa_l40.txt"), Steps, L40),
            .. Check(new("NVIDIA A40", "", 10752, 1.740e9, 696e9, 4, GpuBenches + "alex_a40.txt"), Steps, A40),
            .. Check(GpuSpec.All[^1] with { Source = GpuBenches + "alex_a100_40.txt" }, A100Steps, A100),
            .. Check(new("NVIDIA H200", "", 16896, 1.980e9, 4800e9, 5, GpuBenches + "h200.txt"), Steps, H200),
        ];

    /// <summary>
    /// Groups the checks by the fraction of the GPU's arithmetic rate that the model predicts each one uses.
    /// </summary>
    public static ILookup<Side, PublishedCheck> BySide(PublishedCheck[] checks)
    {
        return checks.ToLookup(check =>
            (Gigaflops(check) / checks.Where(other => other.Gpu == check.Gpu).Max(Gigaflops)) switch
            {
                < 0.5 => Side.WellBelowRidge,
                < 0.99 => Side.NearRidge,
                _ => Side.AboveRidge,
            }
        );

        static double Gigaflops(PublishedCheck check) => check.Predicted * check.FlopsPerByte!.Value;
    }

    /// <summary>A multiply-add is two operations.</summary>
    private static IEnumerable<PublishedCheck> Check(GpuSpec gpu, double[] flopsPerByte, int[] gigabytes) =>
        from run in flopsPerByte.Zip(gigabytes, (flops, measured) => (Flops: flops, Measured: measured))
        let predicted = Math.Min(gpu.MemoryBytesPerSecond, 2 * gpu.InstructionsPerSecond() / run.Flops) / Giga
        select new PublishedCheck(gpu.Name, "GB/s", run.Flops, Math.Round(predicted), run.Measured, gpu.Source);
}
