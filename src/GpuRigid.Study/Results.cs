using System.Text.Json;
using System.Text.Json.Serialization;

namespace GpuRigid.Study;

/// <summary>Where a figure comes from.</summary>
internal enum Evidence
{
    Counted,
    MeasuredOnHardware,
    MeasuredOnSoftwareDevice,
    CompilerEstimate,
    Modelled,
}

/// <summary>
/// All that a study found: the content of <c>results.json</c>. Every version that was ever written must stay readable,
/// so a new member needs a default, and any other change a new version and a migration in <see cref="FromJson"/>.
/// </summary>
internal sealed record Results(
    int Version,
    DateTimeOffset Date,
    bool Quick,
    Machine Machine,
    DeviceInfo[] Devices,
    ThesisRow[] Thesis,
    SplitRow[] Operations,
    ShaderReport[] MachineCode,
    Throughput[] Throughput,
    Throughput[] PoseTables,
    ProbeRun[] Repeats,
    ProbeRun[] Sandwiches,
    RooflineRow[] Roofline,
    ModelCheck[] ModelChecks,
    TransferRow[] Transfers,
    QualityResults Quality,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Regimes? Regimes = null
)
{
    public const int CurrentVersion = 1;

    public static Results FromJson(string text, string path)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(text);
            JsonElement root = document.RootElement;
            bool isCurrent =
                root.ValueKind == JsonValueKind.Object
                && root.TryGetProperty("version", out JsonElement version)
                && $"{version}" == $"{CurrentVersion}";
            if (!isCurrent)
            {
                throw BadInput.NotSupported(
                    $"{path}: these are not study results of version {CurrentVersion}. "
                        + "A later release may have written them."
                );
            }

            return document.Deserialize(StudyJson.Default.Results)!;
        }
        catch (JsonException error)
        {
            throw new IOException($"{path}: these are not study results: {error.Message}", error);
        }
    }

    /// <summary>A row to a line, so that two runs can be compared with diff.</summary>
    public string ToJson() =>
        JsonSerializer.Serialize(this, StudyJson.Default.Results).Replace("},{\"", "},\n{\"", StringComparison.Ordinal)
        + "\n";
}

internal sealed record Machine(string Processor, int Cores, string System, string Runtime);

/// <summary>A device. Other rows name it by its <paramref name="Id"/>.</summary>
internal sealed record DeviceInfo(string Id, string Adapter, string Driver, bool Gpu, Evidence Evidence);

internal sealed record OperationCount(
    int Mul = 0,
    int Add = 0,
    int Neg = 0,
    int Trig = 0,
    int Exp = 0,
    int Log = 0,
    int Div = 0
);

internal sealed record ThesisRow(string Method, OperationCount Thesis, OperationCount Counted, string Difference);

internal sealed record SplitRow(string Method, string Formula, OperationCount PerTransform, OperationCount PerPoint);

/// <summary>One compiler's statistics for every shader, or why there are none.</summary>
internal sealed record ShaderReport(string Target, string Driver, string? Missing, ShaderStatistics[] Shaders);

/// <summary>
/// A driver's own figures for a shader and, if it gave a listing, the instructions outside and inside loops.
/// </summary>
internal sealed record ShaderStatistics(
    string Shader,
    bool Double,
    int SubgroupSize,
    Dictionary<string, double> Values,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] InstructionMix? Straight = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] InstructionMix? Loop = null
);

/// <summary>
/// Instructions by kind. The slow ones are reciprocals and roots; dot products count as matrix instructions.
/// </summary>
internal sealed record InstructionMix(int Real, int SlowReal, int Matrix, int OtherVector, int Memory, int Scalar);

/// <summary>Points per second: the median of the samples, with their 10th and 90th percentiles.</summary>
internal sealed record Rate(double Median, double Low, double High)
{
    public static Rate Of(int points, Timing timing) =>
        new(Math.Round(points / timing.Median), Math.Round(points / timing.Slow), Math.Round(points / timing.Fast));
}

internal sealed record Throughput(
    string Device,
    Workload Workload,
    Representation Representation,
    int Points,
    int Poses,
    double BytesPerPoint,
    Rate Rate,
    double ShareOfBound
);

/// <summary>
/// A kernel that only the study has, which applies <paramref name="Times"/> transforms to each point loaded.
/// </summary>
internal sealed record ProbeRun(
    string Device,
    Representation Representation,
    string Variant,
    int Times,
    int Points,
    Rate Rate
);

/// <summary>
/// One kernel on one modelled GPU. <paramref name="Gain"/> is the speed-up from free arithmetic if arithmetic and
/// memory overlap fully, and <paramref name="GainBound"/> if they do not overlap at all.
/// </summary>
internal sealed record RooflineRow(
    string Gpu,
    Workload Workload,
    Representation Representation,
    double BytesPerPoint,
    double InstructionsPerPoint,
    Evidence Instructions,
    double PointsPerSecond,
    double Gain,
    double GainBound
);

internal sealed record ModelCheck(
    string Device,
    Workload Workload,
    Representation Representation,
    double Predicted,
    double Measured
);

/// <summary>
/// How many transforms each point must get before sending it to a GPU and back beats this CPU; null if none do.
/// </summary>
internal sealed record TransferRow(
    string Gpu,
    double BusPointsPerSecond,
    double CpuPointsPerSecond,
    double? TransformsToBreakEven,
    double RidgeTransforms
);

internal sealed record Curve(string Name, double[] X, double[] Y);

internal sealed record RoundingRow(Representation Representation, double Worst, double Rms);

internal sealed record PathRow(Curve Path, double RadiusError, double SpeedRatio);

internal sealed record SumRow(string Map, OperationCount AsMatrix, OperationCount AsQuaternions, double Difference);

internal sealed record QualityResults(
    RoundingRow[] Rounding,
    Curve[] Distortion,
    Curve[] AngleDrift,
    Curve[] GimbalLock,
    PathRow[] Paths,
    Curve[] Volume,
    SumRow[] Sums,
    Curve[] Velocity
);
