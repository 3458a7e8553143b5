namespace GpuRigid.IO;

/// <summary>What a pass learns from one block.</summary>
/// <param name="Statistics">Of its positions and edits.</param>
/// <param name="Ranges">Of each of its quantities; or nothing, if they are not needed.</param>
internal readonly record struct BlockMeasures(PointStatistics Statistics, ValueRange[] Ranges);

/// <summary>Measures blocks for all that the plan of one output depends on, and for no more.</summary>
internal sealed class BlockMeasurer(WriteJob job)
{
    private readonly StatisticsNeeds needs = new(
        FloatRounding: !job.Format.HasGrid,
        Decimals: block =>
            job.Format.HasGrid
            || job.Options.Decimals is not null
            || (job.Format.PrefersFloats && !block.Schema.HasFloatPositions),
        DeclaredTypes: job.Options.Encoding is not null || !job.HasOneInput,
        KeepsFloats: job.Options.Precision == CoordinatePrecision.AlwaysFloat
    );

    /// <summary>Patching a single file keeps that file's types, so the ranges of its values are not needed.</summary>
    private bool skipsOriginalRanges = job is { HasOneInput: true, Patchable: not null };

    /// <summary>Any number of threads may call it at once.</summary>
    public BlockMeasures Measure(PointBlock block)
    {
        bool skipsRanges = block.Count == 0 || (skipsOriginalRanges && block.Input == job.Declared);
        ValueRange[] ranges = skipsRanges
            ? []
            : [.. block.Schema.Quantities.All.Select(quantity => RangeOf(quantity, block))];
        return new BlockMeasures(PointStatistics.Of(block, needs), ranges);
    }

    /// <summary>
    /// For the rare original that turns out not to be patched: reads it for the ranges that were skipped.
    /// </summary>
    public void CatchUp(InputFile original)
    {
        if (!skipsOriginalRanges)
        {
            return;
        }

        skipsOriginalRanges = false;
        Quantity[] all = [.. original.Schema.Quantities.All];
        Quantity[] numbers = Array.FindAll(all, quantity => quantity.Type != ScalarType.Text);
        ValueRange[] ranges = Array.ConvertAll(all, _ => ValueRange.Unknown);
        ValueRange[] measured = job.Declared.Access!.Measure(numbers, isEnough: _ => false);
        foreach ((Quantity quantity, ValueRange range) in numbers.Zip(measured))
        {
            ranges[quantity.Index] = range;
        }

        original.Add(points: 0, ranges);
    }

    private ValueRange RangeOf(Quantity quantity, PointBlock block)
    {
        if (NeedsRange(quantity, block))
        {
            return block.RangeOf(quantity.Channel);
        }

        Field field = block.Schema.Fields[quantity.Channel.Field];
        return (quantity.Channel.Byte is null ? field : new Field(field.Name, ScalarType.UInt8)).PossibleValues;
    }

    private bool NeedsRange(Quantity quantity, PointBlock block)
    {
        if (quantity.Type == ScalarType.Text || quantity.IsPosition)
        {
            return false;
        }

        bool hasUnit =
            quantity.Meaning is FieldMeaning.Intensity or FieldMeaning.Time
            || (quantity.IsColour && quantity.Type != ScalarType.UInt8);
        bool mayBeNarrowed =
            quantity.Meaning is FieldMeaning.Classification or FieldMeaning.Ring && quantity.Type != ScalarType.UInt8;
        bool mayBreakItsType =
            quantity.Type.IsInteger()
            && (block.Raw is TextBlock || block.FindEdit(quantity.Channel with { Byte = null }) is not null);
        bool hasBitsOfOutput =
            block.Schema.Fields[quantity.Channel.Field].Bits is not null
            && block.Input.Access?.Family == job.Format.Family;
        return hasUnit || mayBeNarrowed || mayBreakItsType || (!hasBitsOfOutput && job.Format.NeedsRange(quantity));
    }
}
