using System.Runtime.InteropServices;
using GpuRigid.Vulkan;

namespace GpuRigid.Study;

/// <summary>Gathers the study's evidence on the devices present.</summary>
internal static class StudyRun
{
    /// <summary>
    /// Runs it all. <paramref name="compileCommand"/> starts a process that prints
    /// <see cref="AbsentGpus.ReportAsJson"/>.
    /// </summary>
    public static Results Gather(StudyDevice[] devices, Pace pace, string[] compileCommand)
    {
        // The untimed work runs first, in parallel, so that the timings have the machine to themselves.
        Task<ShaderReport[]> compiling = Task.Run(() => Compile(devices, compileCommand));
        QualityResults quality = Quality();
        VelocityError[] velocityErrors = VelocityAccuracy.All();
        ShaderReport[] machineCode = compiling.GetAwaiter().GetResult();

        Sweeps sweeps = new(devices, pace);
        pace.Races = sweeps.Races + devices.Length * Trials.Races;
        Throughput[] throughput = sweeps.Workloads();
        Throughput[] tables = sweeps.PoseTables();
        ProbeRun[] repeats = sweeps.Repeats();
        ProbeRun[] sandwiches = sweeps.Sandwiches();
        Trials[] trials = Array.ConvertAll(devices, device => new Trials(device, pace));
        Array.ForEach(trials, each => each.Run());

        RooflineRow[] roofline = Roofline.Predict(machineCode);
        Regimes regimes = Regimes.Modelled(machineCode) with
        {
            Calibrations = [.. trials.SelectMany(each => each.Calibrations)],
            Trials = [.. trials.SelectMany(each => each.Rows)],
            VelocityErrors = velocityErrors,
        };
        return new Results(
            Results.CurrentVersion,
            DateTimeOffset.UtcNow,
            pace.IsQuick,
            ThisMachine(),
            Array.ConvertAll(devices, device => device.Info),
            ThesisMethods.Table(),
            KernelCounts.Table(),
            machineCode,
            throughput,
            tables,
            repeats,
            sandwiches,
            roofline,
            Roofline.Check(regimes.Trials),
            Roofline.Transfers(roofline, throughput),
            quality,
            regimes
        );
    }

    private static ShaderReport[] Compile(StudyDevice[] devices, string[] command)
    {
        IEnumerable<ShaderReport> absent = GpuSpec
            .All.Select(gpu => gpu.Family)
            .Except(NvidiaCounts.Reports.Select(report => report.Target))
            .AsParallel()
            .AsOrdered()
            .Select(family => AbsentGpus.Compile(family, command));
        IEnumerable<ShaderReport> present = devices
            .Where(device => device.IsHardwareGpu)
            .Select(gpu => DriverStatistics.Collect(((VulkanDevice)gpu.Device).Adapter.Index));
        return [.. absent, .. present, .. NvidiaCounts.Reports];
    }

    private static QualityResults Quality()
    {
        (Curve[] distortion, Curve[] angle) = Accuracy.Drift();
        return new QualityResults(
            Accuracy.Rounding(),
            distortion,
            angle,
            Shapes.GimbalLock(),
            Shapes.Paths(),
            Shapes.Volume(),
            Shapes.Sums(),
            Accuracy.Velocity()
        );
    }

    private static Machine ThisMachine() =>
        new(
            ProcessorOnLinux()
                ?? Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER")
                ?? $"{RuntimeInformation.ProcessArchitecture}",
            Environment.ProcessorCount,
            RuntimeInformation.OSDescription,
            RuntimeInformation.FrameworkDescription
        );

    private static string? ProcessorOnLinux()
    {
        const string Table = "/proc/cpuinfo";
        IEnumerable<string> lines = File.Exists(Table) ? File.ReadLines(Table) : [];
        string? model = lines.FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal));
        return model?.Split(':', 2)[1].Trim();
    }
}
