using static GpuRigid.Study.Words;

namespace GpuRigid.Study;

/// <summary>The charts of the model, and of each device's timings.</summary>
internal static class SpeedCharts
{
    private const double Giga = 1e9;

    /// <summary>A CPU keeps a batch up to this size on one thread.</summary>
    private const int OneThreadUpTo = 1 << 16;

    private static readonly ChartAxis Throughput = new("million points a second");

    /// <summary>Our kernels under a modelled GPU's roofs.</summary>
    public static Chart Roofline(Findings findings, GpuSpec gpu, bool isDouble)
    {
        KernelCost[] costs =
        [
            .. findings.Regimes.Costs.Where(cost => cost.Gpu == gpu.Name && cost.Kernel.Double == isDouble),
        ];
        double peak = gpu.InstructionsPerSecond() / (isDouble ? gpu.DoubleCost : 1);
        Mark[] all = [.. costs.Select(Place)];
        List<Series> roofs = [Roof("from memory", gpu.MemoryBytesPerSecond, peak, all)];
        if (!isDouble && gpu.CacheBytesPerSecond is { } cache)
        {
            roofs.Add(
                Roof("from cache", cache, peak, all) with
                {
                    Look = Look.Roof with { Colour = OxyPlot.OxyColors.Silver },
                }
            );
        }

        return new Chart(
            $"roofline-{Precision(isDouble)}",
            $"Our kernels in {Precision(isDouble)} on an {Short(gpu.Name)}",
            Tag.Modelled
        )
        {
            X = new("arithmetic instructions a byte"),
            Y = new("billion instructions a second"),
            Series = [.. roofs, .. Scatter(costs, cost => cost.Kernel.Representation, Place)],
            Labels = [Label(Work.OnePose), Label(Work.Deskewing), Label(Work.Chain), Label(Work.ManyPoses)],
            Note = "A kernel under the slope waits for memory. Only those under the flat roof could gain.",
        };

        Mark Place(KernelCost cost)
        {
            double issuing = cost.Arithmetic / peak + cost.Other / gpu.InstructionsPerSecond();
            double seconds = Math.Max(cost.Bytes / gpu.MemoryBytesPerSecond, issuing);
            return new Mark(cost.Arithmetic / cost.Bytes, cost.Arithmetic / seconds / Giga);
        }

        ChartLabel Label(Work work)
        {
            Mark first = Place(costs.First(cost => cost.Kernel.Work == work));
            return new ChartLabel(first, work == Work.Chain ? "chains" : work.Name(), IsBelow: work == Work.ManyPoses);
        }
    }

    public static Chart Published(Regimes regimes)
    {
        IEnumerable<IGrouping<string, PublishedCheck>> sweeps = regimes
            .Published.Where(check => check.FlopsPerByte > 1)
            .GroupBy(check => check.Gpu);
        return new Chart("published", "Real GPUs beside the model", Tag.Published)
        {
            X = new("operations a byte"),
            Y = new("GB/s"),
            Series = [.. sweeps.SelectMany(Pair)],
            Note =
                "Marks are measurements, and lines the model. Arithmetic hides behind memory up to a ridge, which real "
                + "GPUs often reach sooner than their specifications say.",
        };

        static Series[] Pair(IEnumerable<PublishedCheck> checks, int index)
        {
            Mark[] predicted = [.. checks.Select(check => new Mark(check.FlopsPerByte!.Value, check.Predicted))];
            Mark[] measured = [.. checks.Select(check => new Mark(check.FlopsPerByte!.Value, check.Measured))];
            Look look = Look.Other(index);
            return
            [
                new(null, look with { Marker = OxyPlot.MarkerType.None }, predicted),
                new(Short(checks.First().Gpu), look, measured) { IsJoined = false },
            ];
        }
    }

    public static Chart MeasuredBesidePredicted(TimedDevice device)
    {
        Trial[] trials = device.HeldOut;
        double least = trials.Min(trial => Math.Min(trial.Predicted, trial.Rate.Low)) / 1e6;
        double most = trials.Max(trial => Math.Max(trial.Predicted, trial.Rate.High)) / 1e6;
        return new Chart($"{device.Key}-model", "Measured beside predicted", device.Tag)
        {
            X = new("predicted, millions a second"),
            Y = new("measured, millions a second"),
            Series =
            [
                new(null, Look.Roof, [new(least, least), new(most, most)]),
                .. InBothPrecisions(trials, trial => Mark.Timed(trial.Predicted / 1e6, trial.Rate)),
            ],
            Note = $"{device.Name}. A right prediction lies on the line. Hollow marks are in double.",
        };
    }

    public static Chart Roofline(TimedDevice device)
    {
        Trial[] trials = [.. device.Trials.Where(trial => !trial.Kernel.Double)];
        Calibration rates = device.Calibrations.First(each => !each.Double);
        return new Chart($"{device.Key}-roofline", "Our kernels in float, as measured", device.Tag)
        {
            X = new("operations a byte"),
            Y = new("billion operations a second"),
            Series =
            [
                Roof(null, rates.CopyBytesPerSecond, rates.OperationsPerSecond, [.. trials.Select(Place)]),
                .. InBothPrecisions(trials, Place),
            ],
            Note = $"{device.Name}. The roof is drawn from a copy and from one pose applied again and again.",
        };

        static Mark Place(Trial trial) =>
            Mark.Timed(trial.Operations / trial.Bytes, trial.Rate, trial.Operations / Giga);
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
                ? "The points are resident."
                : "The smallest batch runs on one thread, and the others on all.",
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
            Note = "Arithmetic limits where the lines fall.",
        };

    private static Series Roof(string? name, double bandwidth, double peak, Mark[] under)
    {
        double[] corners = [under.Min(mark => mark.X), peak / bandwidth, under.Max(mark => mark.X)];
        return new Series(
            name,
            Look.Roof,
            [.. corners.Order().Select(x => new Mark(x, Math.Min(x * bandwidth, peak) / Giga))]
        );
    }

    private static Series[] Lines<T>(IEnumerable<T> rows, Func<T, Representation> form, Func<T, Mark> place) =>
        [.. rows.GroupBy(form).OrderBy(group => group.Key).Select(group => Series.Of(group.Key, group.Select(place)))];

    private static IEnumerable<Series> Scatter<T>(
        IEnumerable<T> rows,
        Func<T, Representation> form,
        Func<T, Mark> place
    ) => Lines(rows, form, place).Select(series => series with { IsJoined = false });

    private static IEnumerable<Series> InBothPrecisions(Trial[] trials, Func<Trial, Mark> place) =>
        from precision in trials.GroupBy(trial => trial.Kernel.Double)
        from series in Scatter(precision, trial => trial.Kernel.Representation, place)
        select precision.Key ? series with { Name = null, IsHollow = true } : series;
}
