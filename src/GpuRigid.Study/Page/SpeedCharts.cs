using static GpuRigid.Study.Words;

namespace GpuRigid.Study;

/// <summary>The charts of the model, and of each device's timings.</summary>
internal static class SpeedCharts
{
    /// <summary>A CPU keeps a batch up to this size on one thread.</summary>
    private const int OneThreadUpTo = 1 << 16;

    private static readonly ChartAxis Throughput = new("million points a second");

    public static Chart Published(Regimes regimes)
    {
        IEnumerable<IGrouping<string, PublishedCheck>> sweeps = regimes.Published.GroupBy(check => check.Gpu);
        return new Chart("published", "Real GPUs (thick) and the model (thin)", Tag.Published)
        {
            X = new("operations a byte"),
            Y = new("GB/s"),
            Series = [.. sweeps.SelectMany(Pair)],
            Note =
                "Thin lines are the model, and thick ones the measurements. Where a line is flat, "
                + "memory is the limit. Where it falls, arithmetic is the limit, "
                + "and real GPUs are slower than their specifications say.",
        };

        static Series[] Pair(IEnumerable<PublishedCheck> checks, int index)
        {
            Mark[] predicted = [.. checks.Select(check => new Mark(check.FlopsPerByte!.Value, check.Predicted))];
            Mark[] measured = [.. checks.Select(check => new Mark(check.FlopsPerByte!.Value, check.Measured))];
            Look look = Look.Other(index) with { Marker = OxyPlot.MarkerType.None };
            return
            [
                new(null, look with { Weight = 0.7 }, predicted),
                new(Short(checks.First().Gpu), look with { Weight = 2.5 }, measured),
            ];
        }
    }

    public static Chart Sizes(TimedDevice device) =>
        new($"{device.Key}-sizes", "One pose, by the size of the batch", device.Tag)
        {
            X = new("points"),
            Y = Throughput with { Scale = Scale.FromZero },
            Series = Lines(
                device.Throughput.Where(row => row.Workload == Workload.Uniform),
                row => row.Representation,
                row =>
                    Mark.Timed(row.Points, row.Rate) with
                    {
                        Stretch = !device.Info.Gpu && row.Points <= OneThreadUpTo ? 0 : 1,
                    }
            ),
            Note = device.Info.Gpu
                ? "The points stay in the device's memory."
                : "The smallest batch runs on one thread, and the others on all threads.",
        };

    public static Chart Tables(TimedDevice device) =>
        new($"{device.Key}-tables", "A table of poses, by its size", device.Tag)
        {
            X = new("poses in the table"),
            Y = Throughput with { Scale = Scale.FromZero },
            Series = Lines(
                device.PoseTables,
                row => row.Representation,
                row => Mark.Timed(row.Poses, row.Rate) with { Stretch = row.Poses == row.Points ? 1 : 0 }
            ),
            Note = "Indices are shuffled, except in the last table, which has a pose for each point in order.",
        };

    public static Chart Repeats(TimedDevice device) =>
        new($"{device.Key}-repeats", "Many transforms for each point loaded", device.Tag)
        {
            X = new("transforms for each point"),
            Y = Throughput,
            Series = Lines(device.Repeats, run => run.Representation, run => Mark.Timed(run.Times, run.Rate)),
            Note = "Where the lines fall, arithmetic is the limit.",
        };

    private static Series[] Lines<T>(IEnumerable<T> rows, Func<T, Representation> form, Func<T, Mark> place) =>
        [.. rows.GroupBy(form).OrderBy(group => group.Key).Select(group => Series.Of(group.Key, group.Select(place)))];
}
