using System.Diagnostics;

namespace GpuRigid.Study;

/// <summary>Seconds per run: the best of the samples, their median, and their first and last deciles.</summary>
internal readonly record struct Timing(double Best, double Fast, double Median, double Slow)
{
    /// <summary>Warms up, then samples for about <paramref name="budget"/> seconds, at least three times.</summary>
    public static Timing Of(Action run, double budget) => SideBySide(budget, run)[0];

    /// <summary>Samples the contenders alternately, so that a noisy machine slows them all equally.</summary>
    public static Timing[] SideBySide(double budget, params Action[] runs) =>
        SideBySide(budget, Array.ConvertAll(runs, WithoutOwnClock));

    /// <summary>A contender that returns seconds is timed by its own clock.</summary>
    public static Timing[] SideBySide(double budget, Func<double?>[] runs)
    {
        int[] repeats = Array.ConvertAll(runs, RepeatsInASample);
        List<double>[] samples = [.. runs.Select(_ => new List<double>())];
        long start = Stopwatch.GetTimestamp();
        while (samples[0].Count < 3 || Stopwatch.GetElapsedTime(start).TotalSeconds < budget)
        {
            for (int i = 0; i < runs.Length; i++)
            {
                samples[i].Add(Sample(runs[i], repeats[i]));
            }
        }

        return Array.ConvertAll(samples, Summarise);
    }

    private static Func<double?> WithoutOwnClock(Action run) =>
        () =>
        {
            run();
            return null;
        };

    /// <summary>Warms it up, and finds how many runs make a sample long enough for the clock.</summary>
    private static int RepeatsInASample(Func<double?> run)
    {
        const double SampleSeconds = 2e-4;
        double seconds = Math.Min(Sample(run, 1), Sample(run, 1));
        return Math.Clamp((int)(SampleSeconds / seconds), 1, 10_000);
    }

    private static Timing Summarise(List<double> samples)
    {
        double[] sorted = [.. samples.Order()];
        int tenth = sorted.Length / 10;
        return new Timing(sorted[0], sorted[tenth], sorted[sorted.Length / 2], sorted[^(1 + tenth)]);
    }

    private static double Sample(Func<double?> run, int repeats)
    {
        double? own = 0;
        long start = Stopwatch.GetTimestamp();
        for (int i = 0; i < repeats; i++)
        {
            own += run();
        }

        double elapsed = Math.Max(1, Stopwatch.GetTimestamp() - start) / (double)Stopwatch.Frequency;
        return (own > 0 ? own.Value : elapsed) / repeats;
    }
}
