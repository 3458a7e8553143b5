namespace GpuRigid.IO;

/// <summary>
/// Scans with no header and a fixed number of little-endian floats per point: four in KITTI, and five in nuScenes'
/// .pcd.bin.
/// </summary>
internal sealed class BinFormat() : CloudFormat(".bin", "floats")
{
    public static IReadOnlyList<string> KittiColumns { get; } = ["x", "y", "z", "intensity"];

    internal override bool PrefersFloats => true;

    public static bool IsNuScenes(string path) => path.EndsWith(".pcd.bin", StringComparison.OrdinalIgnoreCase);

    /// <summary>The floats that a file's name implies.</summary>
    public static IReadOnlyList<string> UsualColumns(string path) =>
        IsNuScenes(path) ? [.. KittiColumns, "ring"] : KittiColumns;

    public static Schema SchemaOf(string path, IEnumerable<string> columns) =>
        new(path, [.. columns.Select(name => new Field(name.Trim(), ScalarType.Float32))]);

    /// <exception cref="CloudFormatException">The points need doubles, which the format cannot store.</exception>
    public static void RequireFloats(OutputRequest request, IEnumerable<ScalarType> types)
    {
        if (types.All(type => type == ScalarType.Float32))
        {
            return;
        }

        PointStatistics statistics = request.Statistics;
        throw request.Refusal(
            ".bin files hold only floats, which would round these points by up to "
                + Invariant($"{statistics.FloatRounding:G2} ")
                + (request.CoordinateSystem is { IsGeographic: true } ? "degrees " : "")
                + Invariant($"(the coordinates reach {statistics.After.MaxAbsCoordinate:G7}). ")
                + $"To accept the rounding, use {OptionNames.FloatPrecision}. To avoid it, write PLY or LAS."
        );
    }

    internal override CloudSource Open(ByteSource bytes, CloudOptions options) => new BinSource(this, bytes, options);

    internal override CloudSink Create(OutputRequest request)
    {
        RequireFloats(request, [new CoordinateTypes(request, prefersFloat: true).ForNewFile()]);
        IReadOnlyList<string>? given = request.Inputs.UseColumns ? null : request.Options.Columns;
        Schema schema = SchemaOf(request.Name, given ?? UsualColumns(request.Name));
        Interval intensities = IsNuScenes(request.Name) ? Interval.EightBits : Interval.Unit;
        Slot[] slots = [.. schema.Quantities.All.Select(wanted => SlotFor(wanted, intensities, request))];
        return new PlainSink(schema.Fields, _ => []) { Slots = slots, UsesColumns = given is not null };
    }

    private static Slot SlotFor(Quantity wanted, Interval intensities, OutputRequest request)
    {
        Quantity? found = request.Quantities.FirstOrDefault(quantity => quantity.Key == wanted.Key);
        if (found is null)
        {
            request.Messages.Note(
                MessageCode.Filled,
                $"The points have no {wanted.Name}, so that field is written as 0."
            );
        }
        else if (found.Meaning is FieldMeaning.Time or FieldMeaning.Other && !ScalarType.Float32.Includes(found.Type))
        {
            request.Messages.Warn(
                MessageCode.Rounded,
                $"'{found.Name}' is rounded from {found.Type} to float, which has about seven digits."
            );
        }

        Slot slot = new(wanted.Key, wanted.Channel) { Unit = wanted.Unit };
        return wanted switch
        {
            { Meaning: FieldMeaning.Intensity } => slot with { Interval = intensities },
            { Meaning: FieldMeaning.Time } when !UnitConversion.InputsAgreeOn(FieldMeaning.Time, request) => slot with
            {
                Times = TimeOrigin.Clock,
            },
            { IsColour: true } => slot with { Interval = Interval.EightBits },
            _ => slot,
        };
    }
}
