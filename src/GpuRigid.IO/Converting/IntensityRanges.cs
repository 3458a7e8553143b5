namespace GpuRigid.IO;

/// <summary>
/// The range that each input's intensities run through. The tiles of one survey come from one sensor, so inputs that
/// state no range are judged together: a dark tile must not get a range of its own.
/// </summary>
internal sealed class IntensityRanges
{
    private readonly Dictionary<Pool, ValueRange> pools = [];

    public IntensityRanges(IEnumerable<InputFile> inputs)
    {
        foreach (InputFile input in inputs)
        {
            Include(input);
        }
    }

    private enum Evidence
    {
        /// <summary>The range is stated.</summary>
        Stated,

        /// <summary>
        /// It is stated, but is just the least and the greatest value that occur, as some writers give it.
        /// </summary>
        Extremes,

        /// <summary>The values lie from 0 to 1.</summary>
        Fractions,

        /// <summary>The values are a sensor's counts, of some number of bits.</summary>
        Counts,
    }

    /// <summary>True if all the inputs have the same range of intensities.</summary>
    public bool Agree => pools.Select(pool => RangeOf(pool.Key)).Distinct().Count() <= 1;

    /// <summary>The range of all inputs, if they agree. Null if none has a value other than 0.</summary>
    public Interval? Common => pools.Count == 0 ? null : RangeOf(pools.Keys.First());

    /// <summary>Whether no input states a range, and none holds fractions.</summary>
    public bool AreCounts => pools.Keys.All(pool => pool.Evidence == Evidence.Counts);

    /// <summary>The values of all inputs.</summary>
    public ValueRange Values => pools.Values.Aggregate(ValueRange.Empty, (all, pool) => all.With(pool));

    /// <summary>Includes the input's values so far. The same input may be included more than once.</summary>
    public void Include(InputFile input)
    {
        if (input.Find(FieldMeaning.Intensity) is { } intensity && PoolOf(input, intensity) is { } pool)
        {
            pools[pool] = pools.GetValueOrDefault(pool, ValueRange.Empty).With(input.RangeOf(intensity));
        }
    }

    /// <summary>The input's range. Null if it states none and has only zeros, which are dark in any range.</summary>
    public Interval? Of(InputFile input, Quantity intensity) =>
        PoolOf(input, intensity) is { } pool ? RangeOf(pool) : null;

    private static Pool? PoolOf(InputFile input, Quantity intensity)
    {
        ValueRange values = input.RangeOf(intensity);
        FieldDescription description = input.Describe(intensity);
        Interval range = description.Range!.Value;
        if (description.IsInferred)
        {
            Interval signedOrNot = range.Low < 0 ? Interval.Leica : Interval.SixteenBits;
            Pool inferred = range == Interval.Unit ? new(Evidence.Fractions, range) : new(Evidence.Counts, signedOrNot);
            return values.IsBlank ? null : inferred;
        }

        Interval usual = FieldUnits.InferIntensityRange(values, mayBeFractions: true);
        double slack = 1e-5 * (range.High - range.Low);
        bool areExtremes = values.Min - range.Low <= slack && range.High - values.Max <= slack;
        return areExtremes && range != usual ? new(Evidence.Extremes, usual) : new(Evidence.Stated, range);
    }

    private Interval RangeOf(Pool pool) =>
        pool.Evidence switch
        {
            Evidence.Extremes => new Interval(pools[pool].Min, pools[pool].Max),
            Evidence.Counts => FieldUnits.InferIntensityRange(pools[pool], mayBeFractions: false),
            _ => pool.Range,
        };

    /// <summary>A group of inputs that share one inferred range.</summary>
    private readonly record struct Pool(Evidence Evidence, Interval Range);
}
