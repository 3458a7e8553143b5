using static GpuRigid.Study.Words;

namespace GpuRigid.Study;

/// <summary>
/// What a device's twins show. A twin has its kernel's loads and stores and no arithmetic, so the best twin's rate over
/// the best kernel's is the most that any new instruction could gain in that job.
/// </summary>
internal sealed class TwinRace(TimedDevice device)
{
    /// <summary>If the 90th percentile is this many times the 10th, something else was using the device.</summary>
    private const double Uneven = 1.25;

    private readonly Outcome[] outcomes =
    [
        .. from trial in device.Trials
        where trial.Twin is not null
        group trial by (Contest: Contest.Of(trial.Kernel), trial.Kernel.Double) into rivals
        select new Outcome(
            rivals.MaxBy(trial => trial.Rate.Median)!,
            rivals.Select(trial => trial.Twin!).MaxBy(twin => twin.Median)!
        ),
    ];

    public string Summary
    {
        get
        {
            if (outcomes.Length == 0)
            {
                return "These results cannot say, because they are from a release that timed no twins. "
                    + "Run the study again.";
            }

            if (!device.IsHardwareGpu)
            {
                return "This device is not a hardware GPU, so its timings test the method and not the verdict.";
            }

            ILookup<bool, Outcome> areCovered = outcomes.ToLookup(outcome => outcome.IsCoveredByNo);
            return $"{OnTheVerdict([.. areCovered[true]])} {OnTheRest([.. areCovered[false]])}";
        }
    }

    public Table Table()
    {
        Table table = new(
            "Each job's best kernel compared with its best twin, in millions of items a second",
            device.Tag
        )
        {
            Columns = ["Job", "Fastest by", "Kernel", "Twin", "The most that an instruction could gain"],
        };
        foreach (Outcome each in outcomes)
        {
            string ceiling = each.IsClear ? Factor(each.Ceiling) : "unclear";
            table.Add(
                each.Name.Capitalised(),
                each.Best.Kernel.Form(),
                Millions(each.Best.Rate),
                Millions(each.Twin),
                ceiling
            );
        }

        return table;
    }

    private static string Names(IEnumerable<Outcome> some) => string.Join("; ", some.Select(outcome => outcome.Name));

    private static string OnTheVerdict(Outcome[] covered)
    {
        Outcome[] gaining = [.. covered.Where(outcome => outcome.CouldGain)];
        if (gaining.Length > 0)
        {
            return "Not in every job. With no arithmetic at all, "
                + $"these jobs ran up to {Factor(gaining.Max(outcome => outcome.Ceiling))} times as fast: "
                + $"{Names(gaining)}. A new instruction could gain a part of that.";
        }

        Outcome[] unclear = [.. covered.Where(outcome => !outcome.IsClear)];
        return unclear.Length > 0
            ? "These timings cannot say. They varied too much, or the twin was slower than the kernel, for: "
                + $"{Names(unclear)}. "
                + "Close other programs, and run the study again without --quick."
            : "Yes. With no arithmetic at all, skinning and moving points in float ran no faster, to within "
                + $"{Percent(GainMap.Negligible - 1)}. So no new instruction could speed them up on this GPU.";
    }

    private static string OnTheRest(Outcome[] rest) =>
        rest.Where(outcome => outcome.CouldGain).MaxBy(outcome => outcome.Ceiling) is { } most
            ? $"Of the other jobs, the one with the most to gain is {most.Name}, "
                + $"which ran {Factor(most.Ceiling)} times as fast without arithmetic."
            : "None of the other jobs ran clearly faster without arithmetic.";

    private sealed record Outcome(Trial Best, Rate Twin)
    {
        public string Name => $"{Contest.Of(Best.Kernel).Name()}, in {Precision(Best.Kernel.Double)}";

        public double Ceiling => Twin.Median / Best.Rate.Median;

        /// <summary>Whether it is one of the jobs of which the verdict says "no".</summary>
        public bool IsCoveredByNo =>
            !Best.Kernel.Double && (Best.Kernel.Work.Streams() || Best.Kernel.Work == Work.GameSkinning);

        public bool CouldGain => Ceiling >= GainMap.Negligible && Twin.Low > Best.Rate.High;

        public bool IsClear =>
            CouldGain
            || (IsEven(Twin) && IsEven(Best.Rate) && Ceiling is > 1 / GainMap.Negligible and < GainMap.Negligible);

        private static bool IsEven(Rate rate) => rate.High < Uneven * rate.Low;
    }
}
