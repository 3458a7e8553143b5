using GpuRigid.Gpu;
using GpuRigid.Study;
using static GpuRigid.Benchmarks.SideBySide;

namespace GpuRigid.Benchmarks;

/// <summary>The machine code that AMD's compiler makes of the shaders, for a GPU that need not be here.</summary>
internal static class ShaderListings
{
    /// <summary>The argument of the child process, in which the driver runs.</summary>
    public const string Verb = "shader-listings";

    private const string Family = "navi21";

    private static readonly (string Label, Shader Shader, int PointsPerThread)[] Rows =
    [
        ("one matrix, one point to a thread", new("UniformMatrixPerPoint", IsDouble: false), 1),
        ("one matrix, four packed points", new("UniformMatrix", IsDouble: false), 4),
        ("one matrix, four at any stride", new("UniformMatrix", IsDouble: false) { IsStrided = true }, 4),
        ("skinning by matrix", new("BlendMatrixPerPoint", IsDouble: false), 1),
        ("skinning by matrix, with normals", new("BlendMatrixWithNormals", IsDouble: false), 1),
        ("deskewing by SLERP", new("TrajectoryQuaternionPerPoint", IsDouble: false), 1),
        ("doubles to relative floats", Shader.Relative, 1),
    ];

    public static string ReportAsJson() => AbsentGpus.ReportAsJson(Rows.Select(row => row.Shader));

    public static void Run()
    {
        Heading($"Instructions for four points, compiled for AMD's {Family}. Nothing is run.");
        ShaderReport report = AbsentGpus.Compile(Family, [Environment.ProcessPath!, Verb]);
        if (report.Missing is not null || report.Shaders.Any(shader => shader.Straight is null))
        {
            Console.WriteLine($"  Skipped. {report.Missing ?? "The driver gave no listing."}");
            return;
        }

        int[] counts = [.. Rows.Zip(report.Shaders, (row, code) => Print(row.Label, code, 4 / row.PointsPerThread))];
        AtMost("one matrix at any stride, as a hardware GPU gets it", counts[0], 160);
    }

    private static int Print(string label, ShaderStatistics code, int threads)
    {
        int instructions = threads * (int)code.Values["Instructions"];
        int loadsAndStores = threads * (code.Straight!.Memory + code.Loop!.Memory);
        Figure(label, instructions, "F0", $"instructions, of which {loadsAndStores} load or store");
        return instructions;
    }
}
