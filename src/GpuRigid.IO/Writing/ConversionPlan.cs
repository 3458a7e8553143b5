namespace GpuRigid.IO;

/// <summary>Builds a new file, whose fields each input fills by their meaning, and in their units.</summary>
internal sealed class ConversionPlan : WritePlan
{
    private readonly UnitConversion units;
    private readonly HashSet<string> knownKeys;
    private readonly ILookup<string, Slot> slotsByKey;
    private readonly Slot[] slotsWithDefaults;

    /// <summary>By the index of each input that has been admitted.</summary>
    private readonly Dictionary<int, Transfer[]> transfers = [];
    private Transfer[] latest = [];

    public ConversionPlan(OutputRequest request, CloudFormat format)
        : base(request, format, format.Create(request))
    {
        units = new UnitConversion(request, Sink.Fields);
        knownKeys = [.. request.Quantities.Select(quantity => quantity.Key)];
        slotsByKey = Sink.Slots.ToLookup(slot => slot.Key);
        slotsWithDefaults = [.. Sink.Slots.Where(slot => slot.Default != 0 || slot.DefaultsToScanNumber)];
        foreach (InputFile input in request.Inputs.Contributing)
        {
            Admit(input);
        }
    }

    protected override IEnumerable<string> Dropped =>
        Request
            .Quantities.Where(quantity => !slotsByKey.Contains(quantity.Key))
            .Select(OutputFields.UsualName)
            .Concat(Request.Inputs.Contributing.SelectMany(input => input.Schema.Quantities.Unconvertible))
            .Concat(Request.Inputs.Metadata.Except(Sink.Metadata));

    public override bool NeedsValuesOf(InputFile input) => !transfers.ContainsKey(input.Index);

    /// <summary>
    /// In a second pass, each input is matched by index with the first pass's input, whose value ranges are known.
    /// </summary>
    public override bool Admit(InputFile input)
    {
        InputFile? known = Request.Inputs.All.ElementAtOrDefault(input.Index);
        if (known is null || !known.Schema.HasShapeOf(input.Schema))
        {
            return false;
        }

        if (transfers.ContainsKey(input.Index))
        {
            return true;
        }

        if (!known.Schema.Quantities.All.All(quantity => knownKeys.Contains(quantity.Key)))
        {
            return false;
        }

        // The inputs of a large merge are mostly alike, and can share one list.
        Transfer[] own = TransfersFrom(known);
        if (!own.SequenceEqual(latest))
        {
            latest = own;
        }

        transfers[input.Index] = latest;
        return true;
    }

    public override EncodedBlock Encode(PointBlock block, InputFile input, BlockEncoder encoder)
    {
        InputFile known = Request.Inputs.All[input.Index];
        Transfer[] own = transfers[input.Index];
        bool hasOnlyMoved = block.Edits.Count == 1;
        if (hasOnlyMoved && block.Raw is BinaryBlock records && IsSameRecord(records.Layout, own))
        {
            encoder.PatchRecords(block, records.Records, Layout);
        }
        else
        {
            encoder.BuildRecords(block, own, Layout);
        }

        return Sink.Dialect is null ? encoder.AsBinary(block, known, this) : encoder.AsText(block, known, this, own);
    }

    public override bool WritesLike(WritePlan used)
    {
        return used is ConversionPlan other
            && base.WritesLike(used)
            && Request.Inputs.All.All(input => input.Points == 0 || IsConvertedAlike(input));

        bool IsConvertedAlike(InputFile input) =>
            other.transfers.TryGetValue(input.Index, out Transfer[]? theirs)
            && theirs.SequenceEqual(transfers[input.Index]);
    }

    public override void Report(Messages messages)
    {
        messages.Add(Request.Messages);
        units.Messages.Report(Request.Inputs.Contributing.Count(), messages);
        base.Report(messages);
        Quantity[] written = [.. Request.Quantities.Where(quantity => slotsByKey.Contains(quantity.Key))];
        Schema[] shapes = [.. Request.Inputs.Contributing.Select(input => input.Schema).Distinct()];
        string[] lacking =
        [
            .. written
                .Where(quantity => shapes.Any(shape => shape.Quantities.Find(quantity.Key) is null))
                .Select(OutputFields.UsualName),
        ];
        if (lacking.Length > 0)
        {
            messages.Note(
                MessageCode.Filled,
                $"Only some of the inputs have {FieldNames.List(lacking)}. Points from the other inputs get "
                    + "zero or the field's default value."
            );
        }

        string[] renamed = [.. written.Where(IsRenamed).Select(quantity => $"{quantity.Name} as {NameOf(quantity)}")];
        if (renamed.Length > 0)
        {
            messages.Note(
                MessageCode.Renamed,
                $"Some fields are written under other names: {FieldNames.List(renamed)}."
            );
        }

        bool losesUnit =
            Request.Inputs.Labels.UnitInNames is { } unit
            && unit != LengthUnit.Metre
            && UnitNames.OfLength(Sink.Fields[0].Name) is null;
        if (losesUnit)
        {
            messages.Note(
                MessageCode.CoordinateSystem,
                $"The unit of the coordinates is the {Request.Inputs.Labels.UnitInNames}, but the output does "
                    + "not record that unit."
            );
        }
    }

    private Transfer[] TransfersFrom(InputFile input)
    {
        Quantities own = input.Schema.Quantities;
        IEnumerable<Transfer> present = own.All.SelectMany(
            quantity => slotsByKey[quantity.Key],
            (quantity, slot) => units.Between(input, quantity, slot)
        );
        IEnumerable<Transfer> absent = slotsWithDefaults.Where(slot => own.Find(slot.Key) is null).Select(DefaultFor);
        return [.. present.Concat(absent).OrderBy(transfer => transfer.To.Field)];

        Transfer DefaultFor(Slot slot) =>
            slot.DefaultsToScanNumber && input.ScansBefore is { } before
                ? new(From: null, slot.Target, Default: before, Addend: ScanValue.Number)
                : new(From: null, slot.Target, Default: slot.Default);
    }

    /// <summary>
    /// Whether an input's records are just like the output's, as KITTI's are like those of a PLY or a PCD.
    /// </summary>
    private bool IsSameRecord(RecordLayout input, Transfer[] own) =>
        input.Fields.Length == own.Length
        && input.HasPlacesOf(Layout)
        && Array.TrueForAll(own, transfer =>
            transfer is { Map: null, Addend: ScanValue.None, To.Byte: null } && transfer.From == transfer.To
        )
        && input.Fields.Zip(Layout.Fields).All(pair => pair.First with { Name = pair.Second.Name } == pair.Second);

    private string NameOf(Quantity quantity) => Sink.Fields[slotsByKey[quantity.Key].First().Target.Field].Name;

    /// <summary>
    /// True if a renaming is worth a note. Each format has its own names for position, normal, colour and time, so
    /// those are not reported.
    /// </summary>
    private bool IsRenamed(Quantity quantity)
    {
        bool isSpelledByFormat =
            quantity.Meaning <= FieldMeaning.Alpha || slotsByKey[quantity.Key].First().Times != TimeOrigin.AsStored;
        return !isSpelledByFormat && !NameOf(quantity).Equals(quantity.Name, StringComparison.OrdinalIgnoreCase);
    }
}
