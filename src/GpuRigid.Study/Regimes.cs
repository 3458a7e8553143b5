using System.Text.Json.Serialization;

namespace GpuRigid.Study;

/// <summary>The part of the results that maps where arithmetic limits. The first release wrote none of it.</summary>
internal sealed record Regimes(
    GpuSpec[] Gpus,
    KernelCost[] Costs,
    MapCell[] Map,
    PublishedCheck[] Published,
    Calibration[] Calibrations,
    Trial[] Trials,
    VelocityError[] VelocityErrors
)
{
    /// <summary>
    /// False for the second release's results, whose imagined hardware sped up all arithmetic equally.
    /// </summary>
    public bool ComparesHardware() => Map.All(cell => cell.LanesGain is not null);

    /// <summary>All that needs no timing.</summary>
    public static Regimes Modelled(ShaderReport[] machineCode)
    {
        KernelCost[] costs = KernelCosts.OnEveryGpu(machineCode);
        MapCell[] map = new GainMap(GpuSpec.All, costs).Cells();
        return new Regimes(GpuSpec.All, costs, map, PublishedRuns.Check(), [], [], []);
    }
}

/// <summary>A job that a GPU might be given.</summary>
internal enum Work
{
    OnePose,
    Table,
    Skinning,
    Deskewing,
    Composing,
    Velocities,
    Sandwich,
    ManyPoses,
    Chain,
    GameSkinning,
}

/// <summary>The precision, and where the points come from.</summary>
internal enum Regime
{
    FloatFromMemory,
    FloatFromCache,
    DoubleFromMemory,
}

/// <summary>
/// What one item costs a GPU: a point, a product, a pair of points under one pose, or a chain's state.
/// </summary>
/// <param name="Gpu">Its name.</param>
/// <param name="Kernel">The shader.</param>
/// <param name="Bytes">To and from memory.</param>
/// <param name="Arithmetic">Instructions on floating-point numbers, with a division or a root as four.</param>
/// <param name="Other">The other vector instructions, loads and stores among them.</param>
/// <param name="Evidence">Whether they come from machine code or from the formula.</param>
/// <param name="TableBytes">Of the bones or poses that each item fetches for itself, from the nearest cache.</param>
/// <param name="WithQuaternionUnit">What is left of the arithmetic, given a quaternion instruction.</param>
/// <param name="WithMatrixUnit">What is left of the arithmetic, given a matrix instruction.</param>
internal sealed record KernelCost(
    string Gpu,
    Kernel Kernel,
    double Bytes,
    double Arithmetic,
    double Other,
    Evidence Evidence,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? TableBytes = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? WithQuaternionUnit = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? WithMatrixUnit = null
);

/// <summary>The best kernel today against the best with new hardware, among those that give the same result.</summary>
/// <param name="Regime">The precision, and where the points come from.</param>
/// <param name="Gpu">Its name.</param>
/// <param name="Kernel">The best today.</param>
/// <param name="Gain">From a quaternion instruction.</param>
/// <param name="GainWithoutOverlap">
/// From a quaternion instruction, if arithmetic and memory access never overlapped.
/// </param>
/// <param name="MatrixGain">From a matrix on today's hardware; null if no matrix gives the same result.</param>
/// <param name="MatrixUnitGain">From a matrix instruction.</param>
/// <param name="LanesGain">From as many multipliers in plain lanes.</param>
internal sealed record MapCell(
    Regime Regime,
    string Gpu,
    Kernel Kernel,
    double Gain,
    double GainWithoutOverlap,
    double? MatrixGain,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? MatrixUnitGain = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? LanesGain = null
);

/// <summary>A published measurement of a real GPU, with the model's prediction from that GPU's specification.</summary>
internal sealed record PublishedCheck(
    string Gpu,
    string Test,
    double? FlopsPerByte,
    double Predicted,
    double Measured,
    string Source
)
{
    public double Error() => Math.Abs(Predicted / Measured - 1);
}

/// <summary>A device's rates. The rate for table numbers is null if fetching them took no measurable time.</summary>
internal sealed record Calibration(
    string Device,
    bool Double,
    double CopyBytesPerSecond,
    double OperationsPerSecond,
    double? TableNumbersPerSecond
);

/// <summary>One kernel on a device that was present. Rates are in items a second.</summary>
/// <param name="Device">Its id.</param>
/// <param name="Kernel">What ran.</param>
/// <param name="Items">How many in one run.</param>
/// <param name="Bytes">For each item.</param>
/// <param name="Operations">For each item, with a multiply-add as one.</param>
/// <param name="Rate">As measured.</param>
/// <param name="CopyRate">Of a copy of as many bytes, measured in turn with it.</param>
/// <param name="Predicted">By the model.</param>
/// <param name="HeldOut">Whether the model was calibrated without it.</param>
/// <param name="Twin">Of a shader with the same loads and stores and no arithmetic. A CPU has none.</param>
internal sealed record Trial(
    string Device,
    Kernel Kernel,
    int Items,
    double Bytes,
    double Operations,
    Rate Rate,
    double CopyRate,
    double Predicted,
    bool HeldOut,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Rate? Twin = null
);

/// <summary>
/// The root mean square error of a velocity in float, divided by the root mean square velocity. Zero joints means the
/// velocity of a point.
/// </summary>
internal sealed record VelocityError(Representation Representation, int Joints, double Relative);
