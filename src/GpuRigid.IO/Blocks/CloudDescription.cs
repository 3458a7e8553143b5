using System.Collections.Concurrent;

namespace GpuRigid.IO;

/// <summary>The metadata of a point-cloud file: its format, fields, coordinate system, units and scans.</summary>
public sealed class CloudDescription
{
    /// <summary>The entry for the scans' poses in <see cref="Metadata"/>.</summary>
    internal const string ScanPoses = "the scanners' poses (which are applied to the points)";

    /// <summary>No scan lasts four months, so larger times must be measured from some epoch.</summary>
    private const double LongestScanSeconds = 1e7;

    private readonly ConcurrentDictionary<Quantity, Lazy<ValueRange>> measured = [];

    internal CloudDescription(string name, string format, Schema schema)
    {
        Name = name;
        Format = format;
        Schema = schema;
    }

    /// <summary>The file's path, or the name that was given to its stream.</summary>
    public string Name { get; }

    /// <summary>The format and its variant as text for display, such as "LAS 1.4, point format 6".</summary>
    public string Format { get; }

    /// <summary>The fields of each point, in file order.</summary>
    public IReadOnlyList<Field> Fields => Schema.Fields.AsReadOnly();

    /// <summary>
    /// The minimum corner of the bounding box that the header declares, or null if it declares none. The box is not
    /// checked against the points, so it may be wrong or too large.
    /// </summary>
    public Vector3d? Min => HeaderBounds?.Min;

    /// <summary>
    /// The maximum corner of the bounding box that the header declares, or null if it declares none. The box is not
    /// checked against the points, so it may be wrong or too large.
    /// </summary>
    public Vector3d? Max => HeaderBounds?.Max;

    /// <summary>
    /// The scale of each axis of a LAS or LAZ file, where coordinate = stored integer × scale + offset. Null for other
    /// formats.
    /// </summary>
    public Vector3d? Scale => OfGrids(grid => grid.Scale);

    /// <summary>
    /// The offset of each axis of a LAS or LAZ file, where coordinate = stored integer × scale + offset. Null for other
    /// formats.
    /// </summary>
    public Vector3d? Offset => OfGrids(grid => grid.Offset);

    /// <summary>The coordinate system that the file declares, or null if it declares none.</summary>
    public CoordinateSystem? CoordinateSystem { get; internal init; }

    /// <summary>
    /// The unit of the coordinates, taken from the coordinate system, the column names or the format, in that order.
    /// Null if none of them gives a unit, or if x and y are degrees.
    /// </summary>
    public LengthUnit? Unit
    {
        get => CoordinateSystem is { IsGeographic: true } ? null : CoordinateSystem?.Unit ?? UnitInNames ?? field;
        internal init;
    }

    /// <summary>
    /// The clock of the point times: the origin from which <see cref="PointBlock.Times"/> are measured.
    /// </summary>
    public PointClock Clock { get; internal init; }

    /// <summary>The scans (scanner stations) of an E57 or PTX file. Empty for other formats.</summary>
    public IReadOnlyList<CloudScan> Scans { get; internal init; } = [];

    internal Schema Schema { get; }

    internal Bounds? HeaderBounds { get; init; }

    /// <summary>
    /// What the file holds besides points and a coordinate system, worded for the warning about dropped data.
    /// </summary>
    internal IReadOnlyList<string> Metadata { get; init; } = [];

    /// <summary>
    /// True if its points can be merged with others under one header. False if it has data that are tied to its own
    /// points, such as PLY faces or LAS waveforms.
    /// </summary>
    internal bool CanShareHeader { get; init; } = true;

    /// <summary>What the user should know if its points are merged with others.</summary>
    internal CloudMessage? WarningIfMerged { get; init; }

    /// <summary>True if the field names can come from <see cref="CloudOptions.Columns"/>.</summary>
    internal bool UsesColumns { get; init; }

    internal StatedUnits StatedUnits { get; init; } = new();

    /// <summary>The offset to add to stored times to put them on the file's clock. Only LAS 1.5 has one.</summary>
    internal double ClockOffset { get; init; }

    /// <summary>How the coordinates are stored, if the fields do not show that.</summary>
    internal Field? StoredCoordinate { get; init; }

    /// <summary>Format-specific data, which only the file's own format understands.</summary>
    internal object? Details { get; init; }

    /// <summary>Access to the open file. Null for points that an application has created.</summary>
    internal InputAccess? Access { get; set; }

    internal bool IsFile => Access is not null;

    internal FieldUnits Units
    {
        get => field ??= new FieldUnits(StatedUnits, Access?.Options.StatedUnits ?? new StatedUnits());
        init;
    }

    internal bool HasScanStarts => Clock == PointClock.GpsStandard && Scans.Count > 0;

    internal LengthUnit? UnitInNames => UnitNames.OfLength(Schema.PositionFields.First().Name);

    /// <summary>
    /// Returns the <see cref="Metadata"/> entry for the scans' poses, or nothing if all of them are the identity.
    /// </summary>
    internal static string[] PosesOf(IEnumerable<CloudScan> scans) =>
        scans.Any(scan => scan.Pose != AffineTransform.Identity) ? [ScanPoses] : [];

    /// <summary>
    /// True if times up to <paramref name="seconds"/> are small enough to be relative to the start of a scan.
    /// </summary>
    internal static bool AreWithinAScan(double seconds) => seconds < LongestScanSeconds;

    /// <summary>Returns true if the points have a field with the given meaning.</summary>
    public bool Has(FieldMeaning meaning) => Schema.Quantities.Find(meaning) is not null;

    /// <summary>
    /// Returns the name and the range or unit of the first field with the given meaning, or null if there is no such
    /// field. If the range or unit must be inferred from the values, the first call reads the file. That does not
    /// change the reader's position.
    /// </summary>
    /// <exception cref="ObjectDisposedException">The file has to be read, but its reader has been disposed.</exception>
    public FieldDescription? Describe(FieldMeaning meaning)
    {
        if (Schema.Quantities.Find(meaning) is not { } quantity)
        {
            return null;
        }

        return Units.Describe(quantity, Units.DependsOnValues(quantity) ? ValuesOf(quantity) : ValueRange.Empty);
    }

    /// <summary>
    /// The range over the whole file of a quantity and of those that share its range. The result is cached.
    /// </summary>
    internal ValueRange ValuesOf(Quantity quantity)
    {
        Quantity[] group = Schema.Quantities.SharingRangeWith(quantity);
        return measured.GetOrAdd(group[0], _ => new Lazy<ValueRange>(Measure)).Value;

        // One colour above 255 decides the range, so for most files only the first block is read.
        ValueRange Measure() =>
            Access!
                .Measure(group, isEnough: values => quantity.IsColour && values.Max > byte.MaxValue)
                .Aggregate((a, b) => a.With(b));
    }

    private Vector3d? OfGrids(Func<Grid, double> part) =>
        Schema.PositionFields.Select(axis => axis.Coding.Grid).ToArray() is [{ } x, { } y, { } z]
            ? new Vector3d(part(x), part(y), part(z))
            : null;
}

/// <summary>The open file behind a description.</summary>
/// <param name="Family">
/// The name shared by formats that differ only in dialect or compression, such as LAS and LAZ.
/// </param>
/// <param name="Options">The options that the file was opened with.</param>
/// <param name="Messages">The notes and warnings from reading so far.</param>
/// <param name="CreateBlock">Creates an empty block for the file's points.</param>
/// <param name="Measure">Reads the file again to find the ranges of some quantities.</param>
internal sealed record InputAccess(
    string Family,
    CloudOptions Options,
    Messages Messages,
    Func<PointBlock> CreateBlock,
    RangeMeasurer Measure
);

/// <summary>
/// Returns the range of each quantity. It may stop early, once <paramref name="isEnough"/> accepts one of the ranges.
/// </summary>
internal delegate ValueRange[] RangeMeasurer(Quantity[] quantities, Func<ValueRange, bool> isEnough);
