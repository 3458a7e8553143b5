namespace GpuRigid.IO;

/// <summary>A PTX file. Nothing lists its scans, so opening it walks through its lines to find them.</summary>
internal sealed class PtxSource : CloudSource
{
    /// <summary>The fields of a PTX row, in order. A scan may have only the first few.</summary>
    private static readonly Field[] CellFields =
    [
        .. Each(ScalarType.Float64, "x", "y", "z"),
        .. Each(ScalarType.Float32, "intensity"),
        .. Each(ScalarType.UInt8, "red", "green", "blue"),
        .. Each(ScalarType.Float32, "nx", "ny", "nz"),
    ];

    private readonly List<PtxHeader> headers = [];

    /// <summary>The scans before the one that was asked for.</summary>
    private readonly PtxHeader[] skipped;
    private readonly PtxLines lines;
    private int scan;
    private long loadedOfScan;

    public PtxSource(CloudFormat format, ByteSource bytes, CloudOptions options)
        : base(format, bytes, options)
    {
        bytes.StartText();
        Dialect = TextDialect.Plain with { DecimalComma = bytes.Peek(4096).Contains((byte)',') };
        lines = new PtxLines(bytes, Dialect);
        lines.Require("the number of columns");
        do
        {
            headers.Add(new PtxHeader(lines));
            SkipPoints(headers[^1]);
        } while (lines.Next());

        Range chosen = ChooseScans(headers.Count);
        skipped = [.. headers[..chosen.Start]];
        headers = headers[chosen];
        int cells = Math.Max(3, headers.Max(header => header.Cells));
        if (headers.Any(header => header.Cells > 0 && header.Cells < cells))
        {
            Messages.Note(
                MessageCode.Filled,
                "Only some of the scans have all the fields. The missing fields are set to zero in the other "
                    + "scans."
            );
        }

        Schema = new Schema(Path, [.. CellFields[..cells], .. Each(ScalarType.Int32, "rowIndex", "columnIndex")]);
        PointCount = headers.Sum(header => header.Points);
        GoToFirstPoint(default);
    }

    public TextDialect Dialect { get; }

    public IReadOnlyList<PtxHeader> Headers => headers;

    /// <summary>How many lines that are not blank come before the scans that are read.</summary>
    public long LinesBefore => skipped.Sum(header => PtxHeader.Lines + header.Points);

    /// <summary>The number of non-blank lines in the scans that are read.</summary>
    public long OwnLines => headers.Sum(header => PtxHeader.Lines + header.Points);

    public override Schema Schema { get; }

    public override long? PointCount { get; }

    protected override RawBlock CreateRawBlock() => new PtxBlock(this);

    protected override CloudDescription Describe()
    {
        CloudScan[] scans =
        [
            .. headers.Select(
                (header, index) => new CloudScan(skipped.Length + index + 1, name: "", header.Points, header.Pose)
            ),
        ];
        return new(Path, "PTX", Schema) { Scans = scans, Metadata = CloudDescription.PosesOf(scans) };
    }

    protected override bool LoadNext(RawBlock block)
    {
        if (Loaded == PointCount)
        {
            return false;
        }

        while (scan < 0 || loadedOfScan == headers[scan].Points)
        {
            lines.Skip(PtxHeader.Lines);
            scan++;
            loadedOfScan = 0;
        }

        ((PtxBlock)block).Load(Bytes, scan, loadedOfScan);
        loadedOfScan += block.Count;
        Loaded += block.Count;
        return true;
    }

    protected override void GoToFirstPoint(Bookmark start)
    {
        Bytes.StartText();
        lines.Skip(LinesBefore);
        scan = -1;
    }

    private static IEnumerable<Field> Each(ScalarType type, params string[] names) =>
        names.Select(name => new Field(name, type));

    /// <summary>A missing return may have fewer numbers, so the first real one tells how many the scan has.</summary>
    private void SkipPoints(PtxHeader header)
    {
        long seen = 0;
        for (; header.Cells == 0 && seen < header.Points && lines.Next(); seen++)
        {
            if (!lines.IsMissingReturn && lines.Cells is not (3 or 4 or 7 or 10))
            {
                throw lines.Fault(
                    $"the row has {lines.Cells} values. A PTX point has x, y and z, optionally followed by an "
                        + "intensity, a colour and a normal."
                );
            }

            header.Cells = lines.IsMissingReturn ? 0 : lines.Cells;
        }

        seen += lines.Skip(header.Points - seen);
        if (seen < header.Points)
        {
            throw lines.Fault(
                $"the file is truncated: it ends after {seen} of the {header.Points} points of scan {headers.Count}."
            );
        }
    }
}
