namespace GpuRigid.Study;

/// <summary>The model of an installed device, fitted to the times of three kernels on it.</summary>
/// <param name="Overlaps">
/// True for a GPU and for a CPU, which compute while they wait for memory. A software device loads one number at a
/// time, on the cores that also do its arithmetic, so its times add up.
/// </param>
/// <param name="SecondsPerByte">From a copy.</param>
/// <param name="SecondsPerOperation">From one pose applied again and again.</param>
/// <param name="SecondsPerTableNumber">From a table of matrices.</param>
internal sealed record DeviceModel(
    bool Overlaps,
    double SecondsPerByte,
    double SecondsPerOperation,
    double SecondsPerTableNumber = 0
)
{
    /// <summary>How often the kernel that gives the arithmetic rate applies its pose.</summary>
    public const int Repeats = 64;

    /// <summary>The one library kernel that the model is calibrated on.</summary>
    public static Kernel TableKernel(bool isDouble) => new(Work.Table, Representation.Matrix, isDouble);

    /// <summary>Each time is that of one point.</summary>
    public static DeviceModel Fit(bool overlaps, bool isDouble, double copy, double repeated, double table)
    {
        Kernel once = new(Work.OnePose, Representation.Quaternion, isDouble);
        double arithmetic = overlaps || repeated <= copy ? repeated : repeated - copy;
        DeviceModel model = new(overlaps, copy / once.Bytes(), arithmetic / Repeats / KernelCounts.Instructions(once));

        Kernel indexed = TableKernel(isDouble);
        double unexplained = Math.Max(0, table - model.Seconds(indexed));
        return model with { SecondsPerTableNumber = unexplained / indexed.TableNumbers() };
    }

    public double CopySeconds(Kernel kernel) => kernel.Bytes() * SecondsPerByte;

    /// <summary>For one item.</summary>
    public double Seconds(Kernel kernel)
    {
        double memory = CopySeconds(kernel) + kernel.TableNumbers() * SecondsPerTableNumber;
        double arithmetic = KernelCounts.Instructions(kernel) * SecondsPerOperation;
        return Overlaps ? Math.Max(memory, arithmetic) : memory + arithmetic;
    }
}
