namespace GpuRigid.IO;

/// <summary>
/// Converts each input's values to the units of a new file, and reports each guess and each conversion.
/// </summary>
/// <param name="request">The inputs.</param>
/// <param name="fields">The new file's.</param>
internal sealed class UnitConversion(OutputRequest request, Field[] fields)
{
    public InputMessages Messages { get; } = new();

    /// <summary>
    /// The start time for an E57 scan of this input: its earliest time, rounded down to a whole second.
    /// </summary>
    public static double StartOfTimes(InputFile input, Quantity time) =>
        input.Seconds(time).Min is var first && double.IsFinite(first) ? Math.Floor(first) : 0;

    /// <summary>Whether the inputs' numbers for a colour, an intensity or a time can be joined as they are.</summary>
    public static bool InputsAgreeOn(FieldMeaning meaning, OutputRequest request)
    {
        if (meaning == FieldMeaning.Intensity)
        {
            return request.Intensities.Agree;
        }

        IEnumerable<object> units =
            from each in request.InputsWith(meaning)
            where !each.Input.SharedRangeOf(each.Quantity).IsBlank
            let description = each.Input.Describe(each.Quantity)
            select meaning == FieldMeaning.Time
                ? (object)(description.TimeUnit, each.Input.ClockOffset, each.Input.TimesCountFromScans)
                : description.Range;
        return units.Distinct().Count() <= 1;
    }

    public Transfer Between(InputFile input, Quantity quantity, Slot slot)
    {
        Transfer asItIs = new(quantity.Channel, slot.Target);
        bool isWhole = slot.Target.Byte is not null || fields[slot.Target.Field].Type.IsInteger();
        return slot switch
        {
            { Times: not TimeOrigin.AsStored } => OfTime(input, quantity, slot.Times, asItIs),
            { Interval: { } target } when quantity.IsColour => asItIs with
            {
                Map = OfColour(input, quantity, target, isWhole),
            },
            { Interval: { } target } => asItIs with { Map = OfIntensity(input, quantity, target, isWhole) },
            _ when quantity.Unit != slot.Unit => asItIs with { Map = OfUnit(input, quantity, slot.Unit, isWhole) },
            _ => asItIs,
        };
    }

    private ValueMap OfUnit(InputFile input, Quantity quantity, Grid target, bool isWhole)
    {
        if (isWhole && !input.RangeOf(quantity).AreWhole)
        {
            Messages.Note(
                input,
                MessageCode.Rounded,
                Invariant($"'{quantity.Name}' is assumed to be in degrees, and is rounded to steps of ")
                    + Invariant($"{target.Scale}.")
            );
        }

        return ValueMap.Between(quantity.Unit, target, isWhole);
    }

    private ValueMap? OfColour(InputFile input, Quantity colour, Interval target, bool isWhole)
    {
        ValueRange values = input.SharedRangeOf(colour);
        FieldDescription description = input.Describe(colour);
        Interval range = description.Range!.Value;
        bool fillsItsType = colour.Type == ScalarType.UInt16 && range == Interval.SixteenBits;
        if (colour.Meaning == FieldMeaning.Red && !values.IsBlank)
        {
            if (range != target && colour.Type != ScalarType.UInt8)
            {
                Messages.Note(
                    input,
                    MessageCode.Units,
                    $"The colours are scaled from the range {range} to the range {target}."
                );
            }
            else if (description.IsInferred && !fillsItsType)
            {
                Messages.Note(input, MessageCode.Units, $"The colours are assumed to range from {range}.");
            }
        }

        if (!values.IsWithin(range))
        {
            Messages.Warn(
                input,
                MessageCode.Rounded,
                $"Some colours lie outside the range {range}, and are clamped to that range."
            );
        }

        bool fitsAsItIs =
            range == target && values.IsWithin(range) && (!isWhole || values is { AreWhole: true, HasNaN: false });
        return fitsAsItIs ? null : ValueMap.Between(range, target, isWhole);
    }

    private ValueMap? OfIntensity(InputFile input, Quantity intensity, Interval target, bool isWhole)
    {
        IntensityRanges all = request.Intensities;
        all.Include(input);
        ValueRange values = input.RangeOf(intensity);
        Interval range = all.Of(input, intensity) ?? target;

        // Raw counts have no known range, so they are left unchanged wherever they fit.
        bool areCountsThatFit =
            all is { AreCounts: true, Agree: true } && all.Values.IsWithin(target) && (!isWhole || all.Values.AreWhole);
        bool areSixteenBitCounts =
            intensity.Type == ScalarType.UInt16
            && target == Interval.SixteenBits
            && input.Describe(intensity).IsInferred;
        if (range == target || areCountsThatFit || areSixteenBitCounts)
        {
            return Unscaled(input, intensity, values, target, isWhole);
        }

        Messages.Note(
            input,
            MessageCode.Units,
            $"'{intensity.Name}' is scaled from the range {range} to the range {target}."
        );
        if (isWhole && !values.IsWithin(range) && request.Options.IntensityRange is not null)
        {
            Messages.Warn(
                input,
                MessageCode.Rounded,
                $"Some intensities lie outside the range {range}, and are clamped to that range."
            );
        }

        return ValueMap.Between(range, target, isWhole);
    }

    private ValueMap? Unscaled(InputFile input, Quantity intensity, ValueRange values, Interval target, bool isWhole)
    {
        if (!isWhole || (values is { AreWhole: true, HasNaN: false } && values.IsWithin(target)))
        {
            return null;
        }

        if (!values.IsWithin(target))
        {
            Messages.Warn(
                input,
                MessageCode.Rounded,
                $"Some intensities lie outside the range {target}, and are clamped to that range."
            );
        }
        else if (!values.AreWhole)
        {
            Messages.Warn(input, MessageCode.Rounded, $"'{intensity.Name}' is rounded to whole numbers, by up to 0.5.");
        }

        return new ValueMap(Scale: 1, Shift: 0, target);
    }

    private Transfer OfTime(InputFile input, Quantity time, TimeOrigin origin, Transfer asItIs)
    {
        FieldDescription description = input.Describe(time);
        TimeUnit unit = description.TimeUnit!.Value;
        bool goesWithoutSaying =
            unit == TimeUnit.Seconds && (!description.IsInferred || FieldNames.BareKey(time.Name) == "gpstime");
        if (!goesWithoutSaying)
        {
            string inUnit = $"{(description.IsInferred ? "assumed to be " : "")}in {unit.Spelled()}";
            bool isRounded = input.RangeOf(time).Max > 1e15;
            Messages.Note(
                input,
                MessageCode.Units,
                $"'{time.Name}' is {inUnit}, and is written in seconds on the same clock"
                    + (isRounded ? ", with a precision of a quarter of a microsecond." : ".")
            );
        }

        bool getsAStart = origin == TimeOrigin.ScanStart && input is { HasStandardTime: true, HasScanStarts: false };
        double shift = getsAStart ? -StartOfTimes(input, time) : input.ClockOffset;
        bool changes = unit != TimeUnit.Seconds || shift != 0;
        return asItIs with
        {
            Map = changes ? new ValueMap(1 / unit.PerSecond(), shift) : null,
            Addend = origin == TimeOrigin.Clock && input.TimesCountFromScans ? ScanValue.StartTime : ScanValue.None,
        };
    }
}
