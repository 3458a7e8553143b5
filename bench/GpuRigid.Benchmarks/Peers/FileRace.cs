using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace GpuRigid.Benchmarks;

/// <summary>
/// Whole processes that each write a new file, from inputs in the page cache. They run in turn, to share the noise.
/// </summary>
internal static partial class FileRace
{
    /// <summary>
    /// Prints and returns each one's best time in seconds, which is NaN if it is missing or writes nothing.
    /// </summary>
    public static double[] Run(int rounds, params FileContender[] contenders)
    {
        double[] best = [.. contenders.Select(_ => double.MaxValue)];
        for (int round = 0; round < rounds; round++)
        {
            foreach ((int index, FileContender contender) in contenders.Index())
            {
                bool runsAgain = round < contender.MostRuns && !double.IsNaN(best[index]);
                best[index] = runsAgain ? Math.Min(best[index], Time(contender)) : best[index];
            }
        }

        foreach ((FileContender contender, double seconds) in contenders.Zip(best))
        {
            SideBySide.Figure(contender.Name, seconds, "F3", "s");
        }

        return best;
    }

    /// <summary>The most memory that it holds, or NaN without GNU time.</summary>
    public static double PeakMegabytes(FileContender contender)
    {
        Match peak = Peak().Match(Programs.Output("/usr/bin/time", ["-f", "peak %M", .. contender.Command]) ?? "");
        contender.RemoveOutput();
        return peak.Success
            ? double.Parse(peak.Groups[1].Value, CultureInfo.InvariantCulture) * 1024 / 1e6
            : double.NaN;
    }

    private static double Time(FileContender contender)
    {
        // What an earlier run wrote must not go to the disk during this one.
        Programs.Output("sync");
        long start = Stopwatch.GetTimestamp();
        string? printed = Programs.Output(contender.Command[0], contender.Command[1..]);
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        bool hasWritten = contender.Output is null || File.Exists(contender.Output);
        contender.RemoveOutput();
        return printed is not null && hasWritten ? seconds : double.NaN;
    }

    [GeneratedRegex(@"peak (\d+)")]
    private static partial Regex Peak();
}

/// <param name="Name">For people to read.</param>
/// <param name="Output">The file that it writes, if any.</param>
/// <param name="Command">The program and its arguments.</param>
internal sealed record FileContender(string Name, string? Output, string[] Command)
{
    /// <summary>A slow peer is run less often than the rest.</summary>
    public int MostRuns { get; init; } = int.MaxValue;

    public void RemoveOutput()
    {
        if (Output is not null)
        {
            File.Delete(Output);
        }
    }
}
