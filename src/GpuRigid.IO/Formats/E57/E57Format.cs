using System.Xml.Linq;

namespace GpuRigid.IO;

/// <summary>
/// ASTM E2807, the format of laser scanners. What has no standard field goes into an extension of ours.
/// </summary>
internal sealed class E57Format() : CloudFormat(".e57", "E57"), IScanFormat
{
    public const string InvalidState = "cartesianInvalidState";

    /// <summary>The standard fields that a quantity matches by name alone, with the greatest value of each.</summary>
    private static readonly Dictionary<string, long> NamedFields = new()
    {
        ["rowIndex"] = uint.MaxValue,
        ["columnIndex"] = uint.MaxValue,
        ["isIntensityInvalid"] = 1,
        ["isColorInvalid"] = 1,
        ["isTimeStampInvalid"] = 1,
    };

    public static XNamespace Normals { get; } = "http://www.libe57.org/E57_NOR_surface_normals.txt";

    public static XNamespace OtherFields { get; } = "urn:gpurigid:e57:fields:1";

    public override bool HasScans => true;

    public override bool HasCoordinateSystem => true;

    internal override bool HasClock => true;

    internal override bool Recognises(ReadOnlySpan<byte> start) => start.StartsWith("ASTM-E57"u8);

    internal override bool KeepsMissingPointsOf(CloudDescription input) => true;

    internal override CloudSource Open(ByteSource bytes, CloudOptions options) => new E57Source(this, bytes, options);

    public CloudResult? TryMovePoses(PoseMove move) => E57PoseMove.TryRun(move);

    internal override bool NeedsRange(Quantity quantity) =>
        quantity.Type == ScalarType.UInt64 || StandardInteger(quantity) is not null;

    internal override CloudSink Create(OutputRequest request)
    {
        OutputFields output = new(request);
        List<E57Field> prototype = [];
        AddPosition(output, prototype, request);

        // A standard field must have its standard name, so the others are named last.
        foreach (
            Quantity quantity in request
                .Quantities.Where(each => !each.IsPosition && each.Type != ScalarType.Text)
                .OrderBy(IsNamedLikeAnother)
        )
        {
            prototype.Add(Add(output, quantity, request));
        }

        if (PacketWriter.PointsInPacket([.. prototype]) == 0)
        {
            throw request.Refusal(
                $"points with {prototype.Count} fields are too large for E57's packets. Write PLY or PCD."
            );
        }

        if (request is { Options.CoordinateSystem: not null, CoordinateSystem: { } stated })
        {
            TextOfStated(stated, request.Name);
        }

        WarnOfOtherUnits(request);
        return new E57Sink(output.Fields, [.. prototype])
        {
            Slots = output.Slots,
            Settings = string.Join(' ', prototype.Select(field => field.Name)),
            Metadata = [CloudDescription.ScanPoses, E57Images.Description],
            HasCoordinateSystem = request.CoordinateSystem is null || TextOf(request.CoordinateSystem) is not null,
        };
    }

    /// <summary>A system as coordinateMetadata has it. Null if only GeoTIFF keys can express it.</summary>
    public static string? TextOf(CoordinateSystem? system) =>
        system is { IsFromCode: true } ? system.Codes : system?.Wkt ?? system?.OtherText;

    /// <exception cref="CloudFormatException">E57 cannot hold the system that the user gave.</exception>
    public static string TextOfStated(CoordinateSystem system, string output) =>
        TextOf(system)
        ?? throw new CloudFormatException(
            output,
            "E57 stores a coordinate system as an EPSG code or as well-known text, but neither is available "
                + $"for {system}."
        );

    private static void WarnOfOtherUnits(OutputRequest request)
    {
        CoordinateSystem? system = request.CoordinateSystem;
        LengthUnit? unit = system?.Unit
            ?? (request.Options.CoordinateSystem is null ? request.Inputs.Labels.Unit : null);
        if (system?.HeightUnit is { } heights && heights != LengthUnit.Metre && !request.Move.ChangesUnit)
        {
            request.Messages.Warn(
                MessageCode.CoordinateSystem,
                $"E57 coordinates should be in metres, but the heights are in {heights.Plural}. They are "
                    + "written unchanged."
            );
        }

        if (system is { IsGeographic: true })
        {
            request.Messages.Warn(
                MessageCode.CoordinateSystem,
                "E57 coordinates should be in metres, but x and y are degrees. They are written unchanged."
            );
        }
        else if (unit is not null && unit != LengthUnit.Metre && !request.Move.ChangesUnit)
        {
            request.Messages.Warn(
                MessageCode.CoordinateSystem,
                Invariant($"E57 coordinates should be in metres, but these are in {unit.Plural}. They are ")
                    + "written unchanged. "
                    + Invariant($"To get metres, scale them by {unit.Metres:G10}.")
            );
        }
    }

    /// <summary>
    /// If any input's times count from an unknown epoch, they cannot be given a start time, so no scan gets one.
    /// </summary>
    private static TimeOrigin OriginOfTimes(OutputRequest request)
    {
        bool anyCountFromEpoch = request
            .InputsWith(FieldMeaning.Time)
            .Any(each =>
                !each.Input.HasStandardTime && !CloudDescription.AreWithinAScan(each.Input.Seconds(each.Quantity).Max)
            );
        return anyCountFromEpoch ? TimeOrigin.Clock : TimeOrigin.ScanStart;
    }

    private static bool IsNamedLikeAnother(Quantity quantity) =>
        quantity is { Meaning: FieldMeaning.Other } && FieldNames.Key(quantity.Name) is "timestamp" or "intensity";

    /// <summary>
    /// The name and the greatest value of the standard field that may hold a quantity. PDAL reads a class so.
    /// </summary>
    private static (string Name, long Greatest)? StandardInteger(Quantity quantity) =>
        quantity.Meaning switch
        {
            FieldMeaning.ReturnNumber => ("returnIndex", byte.MaxValue),
            FieldMeaning.ReturnCount => ("returnCount", byte.MaxValue),
            FieldMeaning.Classification => ("classification", byte.MaxValue),
            _ => NamedFields.TryGetValue(quantity.Name, out long greatest) ? (quantity.Name, greatest) : null,
        };

    /// <summary>The integers of a LAS file that is only converted stay as they are.</summary>
    private static void AddPosition(OutputFields output, List<E57Field> prototype, OutputRequest request)
    {
        bool mayKeepGrid = request is { IsWhole: true, HasMoved: false, Options.Precision: CoordinatePrecision.Auto };
        Field[] axes = [.. request.Inputs.All[0].Schema.PositionFields];
        bool keepsGrid = mayKeepGrid && axes.All(axis => axis.Coding.Grid is not null);
        ScalarType type = keepsGrid ? ScalarType.Int32 : new CoordinateTypes(request).ForNewFile();
        for (int axis = 0; axis < 3; axis++)
        {
            Field field = new($"cartesian{"XYZ"[axis]}", type) { Coding = keepsGrid ? axes[axis].Coding : default };
            output.Feed(new Slot(Quantity.KeyOf(FieldMeaning.X + axis), new Channel(output.Add(field))));
            prototype.Add(E57Field.For(E57Xml.Standard + field.Name, field));
        }

        output.Add(new Field(InvalidState, ScalarType.UInt8));
        prototype.Add(new E57Field(E57Xml.Standard + InvalidState, ScalarType.Int64, Minimum: 0, Maximum: 2));
    }

    private static E57Field Add(OutputFields output, Quantity quantity, OutputRequest request)
    {
        ScalarType type =
            quantity.Type == ScalarType.UInt64
                ? output.AsDouble(quantity, "E57 has no unsigned 64-bit integers")
                : OutputFields.UsualType(quantity);
        switch (quantity.Meaning)
        {
            case FieldMeaning.NormalX or FieldMeaning.NormalY or FieldMeaning.NormalZ:
                return Added(
                    Normals,
                    output.Add(quantity, $"normal{"XYZ"[quantity.Meaning - FieldMeaning.NormalX]}", ScalarType.Float32)
                );
            case FieldMeaning.Red or FieldMeaning.Green or FieldMeaning.Blue:
                return AddColour(output, quantity, request);
            case FieldMeaning.Intensity:
                return Added(E57Xml.Standard, output.Add(quantity, "intensity", type));
            case FieldMeaning.Time:
                Field time = new("timeStamp", ScalarType.Float64);
                output.Feed(new Slot(quantity.Key, new Channel(output.Add(time))) { Times = OriginOfTimes(request) });
                return Added(E57Xml.Standard, time);
        }

        if (StandardInteger(quantity) is var (name, greatest))
        {
            Grid unit = Quantity.UnitOf(quantity.Meaning, name);
            ValueRange range = request.RangeOf(quantity).Converted(quantity.Unit, unit);
            if (range is { AreWhole: true, HasNaN: false } && range.IsWithin(new(0, greatest)))
            {
                Field field = new(name, greatest > byte.MaxValue ? ScalarType.UInt32 : ScalarType.UInt8);
                output.Feed(
                    new Slot(quantity.Key, new Channel(output.Add(field)))
                    {
                        Unit = unit,
                        Default = name == "returnCount" ? 1 : 0,
                    }
                );
                return Added(E57Xml.Standard, field) with { Maximum = greatest };
            }
        }

        return Added(OtherFields, output.Add(quantity, ElementName(OutputFields.UsualName(quantity)), type));
    }

    private static E57Field AddColour(OutputFields output, Quantity colour, OutputRequest request)
    {
        bool isDeep = request
            .InputsWith(FieldMeaning.Red)
            .Any(each => each.Input.Describe(each.Quantity).Range!.Value.High > byte.MaxValue);
        Field field = new($"color{colour.Meaning}", isDeep ? ScalarType.UInt16 : ScalarType.UInt8);
        output.Feed(
            new Slot(colour.Key, new Channel(output.Add(field)))
            {
                Interval = isDeep ? Interval.SixteenBits : Interval.EightBits,
            }
        );
        return Added(E57Xml.Standard, field);
    }

    private static E57Field Added(XNamespace space, Field field) => E57Field.For(space + field.Name, field);

    private static string ElementName(string name)
    {
        string plain = string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        return plain is [>= 'A' and <= 'z', ..] ? plain : $"_{plain}";
    }
}
