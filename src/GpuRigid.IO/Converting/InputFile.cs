namespace GpuRigid.IO;

/// <summary>
/// What a writer knows about one input: its metadata, and the ranges of its values so far. A merge may have thousands
/// of inputs, so this keeps no reference to the open file.
/// </summary>
internal sealed class InputFile
{
    private readonly FieldUnits units;
    private readonly ValueRange[] ranges;

    /// <param name="description">What the input says.</param>
    /// <param name="schema">Its fields. Inputs of one shape share these.</param>
    /// <param name="index">Its place among the inputs.</param>
    /// <param name="scansBefore">How many scans the inputs before it have.</param>
    public InputFile(CloudDescription description, Schema schema, int index, int scansBefore)
    {
        units = description.Units;
        ranges = [.. schema.Quantities.All.Select(_ => ValueRange.Empty)];
        Name = description.Name;
        Schema = schema;
        Index = index;
        ScansBefore = description.Scans.Count == 0 ? null : scansBefore;
        Clock = description.Has(FieldMeaning.Time) ? description.Clock : PointClock.Unknown;
        ClockOffset = description.ClockOffset;
        HasScanStarts = description.HasScanStarts;
        Coordinate = description.StoredCoordinate
            ?? description.Schema.PositionFields.MinBy(axis => axis.Coding.Grid?.Scale)!;
    }

    public string Name { get; }

    public Schema Schema { get; }

    public int Index { get; }

    /// <summary>How many scans the inputs before it have. Null if it has none itself.</summary>
    public int? ScansBefore { get; }

    public long Points { get; private set; }

    public PointClock Clock { get; }

    /// <inheritdoc cref="CloudDescription.ClockOffset"/>
    public double ClockOffset { get; }

    public bool HasScanStarts { get; }

    /// <summary>How the finest of its coordinates is stored.</summary>
    public Field Coordinate { get; }

    /// <summary>Whether its stored times count from the start of each scan.</summary>
    public bool TimesCountFromScans =>
        HasScanStarts && Find(FieldMeaning.Time) is { } time && CloudDescription.AreWithinAScan(RangeOf(time).Max);

    /// <summary>Whether its times are known to be adjusted standard GPS time, once their origin is added.</summary>
    public bool HasStandardTime => Clock == PointClock.GpsStandard && (!HasScanStarts || TimesCountFromScans);

    public Quantity? Find(FieldMeaning meaning) => Schema.Quantities.Find(Quantity.KeyOf(meaning));

    /// <param name="points">The number of points to add.</param>
    /// <param name="more">
    /// The range of each quantity in those points, or nothing if the ranges were not measured.
    /// </param>
    public void Add(long points, ReadOnlySpan<ValueRange> more)
    {
        Points += points;
        for (int i = 0; i < more.Length; i++)
        {
            ranges[i] = ranges[i].With(more[i]);
        }
    }

    /// <summary>
    /// The range of a quantity's values. If it was not measured, this is the whole range of its type.
    /// </summary>
    public ValueRange RangeOf(Quantity quantity) => ranges[quantity.Index];

    /// <summary>The range of a quantity together with those that share its unit, as red, green and blue do.</summary>
    public ValueRange SharedRangeOf(Quantity quantity) =>
        Schema
            .Quantities.SharingRangeWith(quantity)
            .Aggregate(ValueRange.Empty, (all, each) => all.With(RangeOf(each)));

    public FieldDescription Describe(Quantity quantity) => units.Describe(quantity, SharedRangeOf(quantity));

    /// <summary>The range of its times in seconds, as they are stored.</summary>
    public ValueRange Seconds(Quantity time)
    {
        double perSecond = Describe(time).TimeUnit!.Value.PerSecond();
        ValueRange stored = RangeOf(time);
        return stored with { Min = stored.Min / perSecond, Max = stored.Max / perSecond };
    }
}
