using System.Text.Json.Serialization;

namespace GpuRigid.Study;

/// <summary>A real GPU as its specification has it.</summary>
/// <param name="Name">As it is sold.</param>
/// <param name="Family">The compiler's target whose machine code is counted for it.</param>
/// <param name="Lanes">Each issues one instruction a clock. RDNA 3's dual issue is left out.</param>
/// <param name="BoostHertz">The clock.</param>
/// <param name="MemoryBytesPerSecond">The peak.</param>
/// <param name="PcieGeneration">With sixteen lanes.</param>
/// <param name="Source">Where the figures come from.</param>
internal sealed record GpuSpec(
    string Name,
    string Family,
    int Lanes,
    double BoostHertz,
    double MemoryBytesPerSecond,
    int PcieGeneration,
    string Source
)
{
    private const string Navi21 = "navi21";
    private const string Comparison = "https://fpsbench.com/compare/gpu/amd-radeon-rx-6900-xt-vs-amd-radeon-rx-vega-56";
    private const string Rocm = "https://rocm.docs.amd.com/en/latest/reference/gpu-arch-specs.html";
    private const string Valve = "https://www.steamdeck.com/en/tech";
    private const string Ada =
        "https://images.nvidia.com/aem-dam/Solutions/geforce/ada/nvidia-ada-gpu-architecture.pdf";
    private const string Ampere =
        "https://images.nvidia.com/aem-dam/en-zz/Solutions/data-center/nvidia-ampere-architecture-whitepaper.pdf";

    /// <summary>
    /// The modelled GPUs. Each cache's rate is the best in gpu-benches' read-only tests, gpu-l2-cache and gpu-cache,
    /// which favours new hardware. The RTX 4090 uses the rates of the L40, which has the same chip. RDNA 3's cost of a
    /// double is from clpeak's issue 127.
    /// </summary>
    public static GpuSpec[] All { get; } =
    [
        new("Valve Steam Deck", Navi21, 512, 1.6e9, 88e9, 3, Valve) { DoubleCost = 16 },
        new("Radeon RX Vega 56", "vega10", 3584, 1.471e9, 409.6e9, 3, Comparison) { DoubleCost = 16 },
        new("Radeon RX 6900 XT", Navi21, 5120, 2.250e9, 512e9, 4, Comparison)
        {
            DoubleCost = 16,
            CacheBytesPerSecond = 5164e9,
            NearCacheBytesPerSecond = 13_854e9,
        },
        new("Radeon RX 7900 XTX", "gfx1100", 6144, 2.498e9, 960e9, 4, Rocm) { DoubleCost = 32 },
        new("GeForce RTX 4090", NvidiaCounts.Ada, 16384, 2.520e9, 1008e9, 4, Ada)
        {
            DoubleCost = 64,
            CacheBytesPerSecond = 5332e9,
            NearCacheBytesPerSecond = 22_622e9,
        },
        new("NVIDIA A100", NvidiaCounts.Ampere, 6912, 1.410e9, 1555e9, 4, Ampere)
        {
            DoubleCost = 2,
            CacheBytesPerSecond = 5482e9,
            NearCacheBytesPerSecond = 19_299e9,
            IsForServers = true,
        },
    ];

    /// <summary>How many instructions in float take as long as one in double.</summary>
    public int DoubleCost { get; init; } = 1;

    /// <summary>The rate of the L2 cache, which holds megabytes. Null if no measurement has been published.</summary>
    public double? CacheBytesPerSecond { get; init; }

    /// <summary>
    /// The rate of the L1 cache, which holds a skeleton's bones. Null if no measurement has been published.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? NearCacheBytesPerSecond { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsForServers { get; init; }

    /// <summary>The GPU that a compiler's target stands for.</summary>
    public static string NameOf(string target) => Array.FindLast(All, gpu => gpu.Family == target)?.Name ?? target;

    public double InstructionsPerSecond() => Lanes * BoostHertz;

    /// <summary>The PCIe rate in one direction: sixteen lanes at 8 or 16 GT/s, with 128b/130b encoding.</summary>
    public double BusBytesPerSecond() => 16 * Math.ScaleB(1e9, PcieGeneration) * 128 / 130 / 8;
}
