namespace GpuRigid.IO;

/// <summary>
/// The ASPRS lidar format. A new file gets the oldest version and point format that hold its points, since more
/// programs read those. What has no standard field goes into extra bytes.
/// </summary>
internal class LasFormat(string extension = ".las") : CloudFormat(extension, "LAS")
{
    private const int MostExtraFields = ushort.MaxValue / LasExtraBytes.Size;

    private static readonly Grid[] AnyGrids = [Grid.Unit, Grid.Unit, Grid.Unit];
    private static readonly Field[] LegacyFields = LasFields.Standard(3, AnyGrids);
    private static readonly Field[] ExtendedFields = LasFields.Standard(8, AnyGrids);

    /// <summary>The standard fields that a quantity matches by name alone.</summary>
    private static readonly Dictionary<string, Field> NamedFields = LegacyFields
        .Concat(ExtendedFields)
        .Where(field => MeaningOf(field) == FieldMeaning.Other)
        .DistinctBy(field => field.Name)
        .ToDictionary(field => FieldNames.Key(field.Name));

    internal override bool HasGrid => true;

    public override bool HasCoordinateSystem => true;

    internal override bool HasClock => true;

    internal override bool Recognises(ReadOnlySpan<byte> start) => start.StartsWith("LASF"u8);

    /// <summary>The header tells whether the points are compressed, whatever the file is called.</summary>
    internal override CloudSource Open(ByteSource bytes, CloudOptions options)
    {
        LasHeader header = LasHeader.Read(bytes);
        return header.IsCompressed
            ? new LazSource(this, bytes, options, header)
            : new LasSource(this, bytes, options, header);
    }

    /// <summary>Chooses how the records that a header describes are stored.</summary>
    public virtual LasPacker CreatePacker(LasHeader header, LasSource? original, OutputRequest request) => new();

    internal override bool NeedsRange(Quantity quantity)
    {
        if (quantity.Meaning == FieldMeaning.ScanAngle)
        {
            return quantity.Type != (quantity.Unit == Quantity.FineScanAngle ? ScalarType.Int16 : ScalarType.Int8);
        }

        if (quantity.Meaning is FieldMeaning.Classification or FieldMeaning.ReturnNumber or FieldMeaning.ReturnCount)
        {
            return true;
        }

        return quantity.Meaning == FieldMeaning.Other
            && NamedFields.TryGetValue(FieldNames.BareKey(quantity.Name), out Field? field)
            && (field.Bits is not null || !field.Type.Includes(quantity.Type));
    }

    internal override CloudSink Create(OutputRequest request)
    {
        int format = PointFormat(request);
        Field[] standard = LasFields.Standard(format, new LasGrids(request, original: null).Choose());
        OutputFields output = new(request);
        List<Quantity> rest = [.. request.Quantities.Where(quantity => quantity.Type != ScalarType.Text)];
        foreach (Field field in standard)
        {
            Quantity? quantity = rest.Find(each => Fits(each, field, request));
            rest.RemoveAll(each => each == quantity);
            output.Feed(SlotFor(field, quantity, new Channel(output.Add(field))));
        }

        foreach (Quantity quantity in rest.Take(MostExtraFields))
        {
            Field added = output.Add(
                quantity,
                ExtraName(quantity),
                OutputFields.UsualType(quantity),
                LasExtraBytes.LongestName
            );
            if (Array.Find(standard, field => IsMeantFor(quantity, field)) is { } unfilled)
            {
                request.Messages.Warn(
                    MessageCode.Renamed,
                    $"Some values of '{quantity.Name}' do not fit the standard LAS field {unfilled.Name}, so "
                        + $"all of its values are written to the extra bytes '{added.Name}'. Other programs may not "
                        + "look for them there."
                );
            }
        }

        ReportClock(request);

        LasRecord[]? system = LasCoordinateSystem.For(request, format);
        Field[] extra = output.Fields[standard.Length..];
        LasRecord[] records =
        [
            .. system ?? [],
            .. extra.Length == 0 ? [] : (LasRecord[])[LasRecord.OfExtraBytes(extra)],
        ];
        bool needsVersion4 =
            format >= LasFields.FirstExtendedFormat || extra.Length > 0 || records.Any(record => record.IsWkt);
        LasHeader header = LasHeader.Create(needsVersion4 ? 4 : 2, format, new RecordLayout(output.Fields).Stride);
        header.SetCoordinateSystem(records);
        LasPacker packer = CreatePacker(header, original: null, request);
        records = packer.Record is { } compression ? [.. records, compression] : records;
        header.SetRecords(
            records.Length,
            pointsStart: header.Bytes.Length + records.Sum(record => record.ToBytes().Length)
        );
        return new NewFile(output.Fields, header, packer, records)
        {
            Slots = output.Slots,
            Settings = LasRecord.AsText(system),
            HasCoordinateSystem = system is not null,
        };
    }

    private static FieldMeaning MeaningOf(Field standard) =>
        standard.Name switch
        {
            "gps_time" => FieldMeaning.Time,
            "return_number" => FieldMeaning.ReturnNumber,
            "number_of_returns" => FieldMeaning.ReturnCount,
            "scan_angle" or "scan_angle_rank" => FieldMeaning.ScanAngle,
            _ => Enum.TryParse(standard.Name, ignoreCase: true, out FieldMeaning meaning)
                ? meaning
                : FieldMeaning.Other,
        };

    /// <summary>The name of a quantity in the extra bytes. Normals are named as in PDAL.</summary>
    private static string ExtraName(Quantity quantity) =>
        quantity switch
        {
            { IsNormal: true } => quantity.Meaning.ToString(),
            { Meaning: FieldMeaning.Classification } => "label",
            _ => OutputFields.UsualName(quantity),
        };

    private static int PointFormat(OutputRequest request)
    {
        bool hasColour = request.Find(FieldMeaning.Red) is not null;
        bool hasTime = request.Find(FieldMeaning.Time) is not null;
        bool FitsAny(Quantity quantity, Field[] fields) => fields.Any(field => Fits(quantity, field, request));
        Quantity[] onlyExtended =
        [
            .. request.Quantities.Where(each => FitsAny(each, ExtendedFields) && !FitsAny(each, LegacyFields)),
        ];
        if (onlyExtended.Length == 0 && request.Statistics.Points <= uint.MaxValue)
        {
            return (hasColour ? 2 : 0) + (hasTime ? 1 : 0);
        }

        if (onlyExtended.Any(quantity => FieldNames.BareKey(quantity.Name) == "nir"))
        {
            return 8;
        }

        return hasColour ? 7 : 6;
    }

    private static bool IsMeantFor(Quantity quantity, Field field)
    {
        bool hasItsName =
            quantity.Meaning != FieldMeaning.Other || FieldNames.BareKey(quantity.Name) == FieldNames.Key(field.Name);
        return quantity.Meaning == MeaningOf(field) && hasItsName && quantity.Type != ScalarType.Text;
    }

    /// <summary>A header must name one of two clocks, and times longer than a week can only be standard time.</summary>
    private static bool NeedsStandardTime(InputFile input, Quantity time)
    {
        ValueRange seconds = input.Seconds(time);
        return input.HasStandardTime || Math.Max(seconds.Max, -seconds.Min) > GpsTime.SecondsInWeek;
    }

    private static void ReportClock(OutputRequest request)
    {
        ILookup<bool, InputFile> areStandard = request
            .InputsWith(FieldMeaning.Time)
            .Where(each => !each.Input.RangeOf(each.Quantity).IsBlank)
            .ToLookup(each => NeedsStandardTime(each.Input, each.Quantity), each => each.Input);
        if (areStandard[true].FirstOrDefault() is { } late && areStandard[false].FirstOrDefault() is { } early)
        {
            request.Messages.Warn(
                MessageCode.Units,
                $"The times of {early.Name} lie within one week, but those of {late.Name} count from a fixed "
                    + "date. All times are written unchanged, and are labelled as adjusted standard GPS time."
            );
        }
        else if (areStandard[true].Any(input => !input.HasStandardTime))
        {
            request.Messages.Note(
                MessageCode.Units,
                "The times exceed one week, so they are labelled as adjusted standard GPS time. They are not "
                    + "converted to that clock, so Unix times will show the wrong date."
            );
        }
    }

    /// <summary>True if a standard field is meant for a quantity, and can hold its values.</summary>
    private static bool Fits(Quantity quantity, Field field, OutputRequest request)
    {
        if (!IsMeantFor(quantity, field))
        {
            return false;
        }

        bool isScaledToFit = quantity.Meaning <= FieldMeaning.Time;
        Grid unit = Quantity.UnitOf(quantity.Meaning, field.Name);
        bool isTooCoarse = unit.Scale > quantity.Unit.Scale;
        return isScaledToFit
            || (!isTooCoarse && field.CanStore(request.RangeOf(quantity).Converted(quantity.Unit, unit), component: 0));
    }

    private static Slot SlotFor(Field field, Quantity? quantity, Channel channel)
    {
        FieldMeaning meaning = MeaningOf(field);
        Slot slot = new(quantity?.Key ?? "", channel) { Unit = Quantity.UnitOf(meaning, field.Name) };
        return meaning switch
        {
            FieldMeaning.Red or FieldMeaning.Green or FieldMeaning.Blue or FieldMeaning.Intensity => slot with
            {
                Interval = Interval.SixteenBits,
            },
            FieldMeaning.Time => slot with { Times = TimeOrigin.Clock },
            FieldMeaning.ReturnNumber or FieldMeaning.ReturnCount => slot with { Default = 1 },
            _ => slot with { DefaultsToScanNumber = field.Name == "point_source_id" },
        };
    }

    private sealed class NewFile(Field[] fields, LasHeader template, LasPacker packer, LasRecord[] records)
        : LasSink(fields, template, packer, keepsCounts: false)
    {
        public override byte[] Header(long count, OutputRequest known)
        {
            LasHeader header = CompleteHeader(count, known);
            if (known.InputsWith(FieldMeaning.Time).Any(each => NeedsStandardTime(each.Input, each.Quantity)))
            {
                header.SetStandardTime();
            }

            return [.. header.Bytes, .. records.SelectMany(record => record.ToBytes())];
        }
    }
}
