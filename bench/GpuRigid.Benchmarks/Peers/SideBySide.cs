using GpuRigid.Study;

namespace GpuRigid.Benchmarks;

/// <summary>
/// Times contenders, and prints each ratio beside its target. Every figure is the best of several runs.
/// </summary>
internal static class SideBySide
{
    public static CpuDevice OneThread { get; } = new(threads: 1);

    public static CpuDevice AllCores { get; } = new();

    public static void Heading(string text) => Console.WriteLine($"\n{text}");

    public static double Rate(string who, double pointsPerSecond)
    {
        Figure(who, pointsPerSecond / 1e6, "F1", "M points/s");
        return pointsPerSecond;
    }

    /// <summary>Prints one contender's figure, which is NaN if the contender is missing.</summary>
    public static void Figure(string who, double value, string format, string unit)
    {
        string figure = double.IsNaN(value)
            ? "not installed, or lacks the format; skipped"
            : $"{value.ToString(format, null).PadLeft(9)} {unit}";
        Console.WriteLine($"  {who.PadRight(44)} {figure}");
    }

    /// <summary>Times contenders in turn, prints their rates and returns them.</summary>
    public static double[] Race(int points, double budget, params (string Who, Action Run)[] contenders) =>
        [
            .. Timing
                .SideBySide(budget, [.. contenders.Select(contender => contender.Run)])
                .Select((timing, i) => Rate(contenders[i].Who, points / timing.Best)),
        ];

    /// <summary>A call whose every result has been checked against the reference, ready to be timed.</summary>
    public static Action Checked(
        Scenario scenario,
        TransformDevice device,
        Representation representation,
        Placement placement = Placement.Host
    )
    {
        PreparedCall call = scenario.Prepare(device, representation, placement);
        ParityReport report = call.Verify(device);
        if (!report.WithinBound)
        {
            throw new ParityException($"{device.Name}, {representation}: {report}");
        }

        return () => call.Run(device);
    }

    /// <summary>The same for any calls, on one thread of the CPU.</summary>
    public static Action Checked(Action<TransformDevice> calls)
    {
        using VerifiedDevice verified = new(OneThread);
        calls(verified);
        return () => calls(OneThread);
    }

    /// <summary>The bytes that a call allocates on this thread, once it is warm.</summary>
    public static long Garbage(Action call)
    {
        for (int warming = 0; warming < 3; warming++)
        {
            call();
        }

        long before = GC.GetAllocatedBytesForCurrentThread();
        call();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    public static void AtLeast(string what, double ratio, double? target) =>
        PrintRatio(what, ratio, target, ">=", isMet: ratio >= target);

    public static void AtMost(string what, double ratio, double? target) =>
        PrintRatio(what, ratio, target, "<=", isMet: ratio <= target);

    private static void PrintRatio(string what, double ratio, double? target, string relation, bool isMet)
    {
        if (double.IsNaN(ratio))
        {
            Console.WriteLine($"  = {what}: not measured");
            return;
        }

        string verdict = isMet ? "met" : "MISSED";
        string remark = target is null ? "" : $" (target {relation} {target}: {verdict})";
        Console.WriteLine($"  = {what}: {ratio:F2}{remark}");
    }
}
