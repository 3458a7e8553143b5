namespace GpuRigid.IO;

/// <summary>
/// Finds the ranges of one input's colours and intensities, and the unit of its times. The options take precedence,
/// then what the file states, and last a guess from all the file's values.
/// </summary>
/// <param name="ByFile">What the file or its format states. It counts only if the values agree with it.</param>
/// <param name="ByUser">What the options state.</param>
internal sealed record FieldUnits(StatedUnits ByFile, StatedUnits ByUser)
{
    /// <summary>Limits are often printed with few digits, and values are rounded to floats.</summary>
    private const double Slack = 1e-5;

    private static readonly Interval[] UsualIntensities =
    [
        Interval.Unit,
        Interval.EightBits,
        Interval.SixteenBits,
        Interval.Leica,
    ];

    /// <summary>Returns the first common range that holds the intensities, or else their own range.</summary>
    public static Interval InferIntensityRange(ValueRange values, bool mayBeFractions)
    {
        foreach (Interval usual in UsualIntensities.Skip(mayBeFractions ? 0 : 1))
        {
            if (values.IsWithin(usual))
            {
                return usual;
            }
        }

        Interval own = new(Math.Min(0, values.Min), values.Max);
        return own.IsUsable && values.Max > values.Min ? own : Interval.SixteenBits;
    }

    /// <summary>Whether <see cref="Describe"/> may give different answers for different values.</summary>
    public bool DependsOnValues(Quantity quantity) =>
        quantity.Meaning switch
        {
            FieldMeaning.Intensity => ByUser.Intensities is null,
            FieldMeaning.Time => StatedUnitOf(quantity) is null,
            _ => quantity.IsColour && quantity.Type != ScalarType.UInt8 && ByUser.Colours is null,
        };

    /// <param name="quantity">One of the input's quantities.</param>
    /// <param name="values">The range of that quantity, and of any others that share its range.</param>
    public FieldDescription Describe(Quantity quantity, ValueRange values)
    {
        if (quantity.Meaning == FieldMeaning.Time)
        {
            TimeUnit? unit = StatedUnitOf(quantity);
            return new(quantity) { TimeUnit = unit ?? InferTimeUnit(quantity, values), IsInferred = unit is null };
        }

        if (quantity.Meaning == FieldMeaning.Intensity)
        {
            bool isWholeEnough = values.AreWhole || !ByFile.AreIntensitiesWhole;
            Interval? stated = ByUser.Intensities ?? (isWholeEnough ? IfItHolds(ByFile.Intensities, values) : null);
            Interval range = stated ?? InferIntensityRange(values, mayBeFractions: !quantity.Type.IsInteger());
            return new(quantity) { Range = range, IsInferred = stated is null };
        }

        if (quantity.IsColour)
        {
            Interval? stated = StatedRangeOf(quantity, values);
            return new(quantity)
            {
                Range = stated ?? InferColourRange(values, quantity.Type),
                IsInferred = stated is null,
            };
        }

        return new FieldDescription(quantity);
    }

    private static Interval? IfItHolds(Interval? stated, ValueRange values)
    {
        if (stated is not (double low, double high))
        {
            return null;
        }

        double slack = Slack * (high - low);
        return values.IsWithin(new Interval(low - slack, high + slack)) ? stated : null;
    }

    /// <summary>Many LAS files hold 8-bit colours in their 16 bits.</summary>
    private static Interval InferColourRange(ValueRange values, ScalarType type) =>
        values.Max switch
        {
            <= 1 when !type.IsInteger() => Interval.Unit,
            <= byte.MaxValue => Interval.EightBits,
            _ => Interval.SixteenBits,
        };

    /// <summary>
    /// Times since 1970 show their unit by their size. Sensors count from a scan's start in whole nanoseconds.
    /// </summary>
    private static TimeUnit InferTimeUnit(Quantity time, ValueRange values)
    {
        bool areCounts = time.Type.IsInteger() || (values.AreWhole && FieldNames.BareKey(time.Name) != "gpstime");
        return values.Max switch
        {
            >= 1e17 => TimeUnit.Nanoseconds,
            >= 1e14 => TimeUnit.Microseconds,
            >= 1e12 and < 1e13 => TimeUnit.Milliseconds,
            >= 1e10 => TimeUnit.Nanoseconds,
            >= 1e6 when areCounts && values.Min < 1e9 => TimeUnit.Nanoseconds,
            _ => TimeUnit.Seconds,
        };
    }

    private TimeUnit? StatedUnitOf(Quantity time) => ByUser.Times ?? UnitNames.OfTime(time.Name) ?? ByFile.Times;

    private Interval? StatedRangeOf(Quantity colour, ValueRange values)
    {
        Interval? byType = colour.Type == ScalarType.UInt8 ? Interval.EightBits : null;
        return colour.Meaning == FieldMeaning.Alpha
            ? IfItHolds(byType, values)
            : ByUser.Colours ?? IfItHolds(ByFile.Colours ?? byType, values);
    }
}

/// <summary>The stated ranges and time unit of an input. Each is null if it is not stated.</summary>
internal sealed record StatedUnits(Interval? Colours = null, Interval? Intensities = null, TimeUnit? Times = null)
{
    /// <summary>Whether the range of the intensities holds only for whole numbers.</summary>
    public bool AreIntensitiesWhole { get; init; }
}
