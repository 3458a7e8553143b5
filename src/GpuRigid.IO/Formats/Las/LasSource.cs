namespace GpuRigid.IO;

/// <summary>A file of LAS 1.0 to 1.5.</summary>
internal class LasSource : CloudSource, IPatchable
{
    public LasSource(CloudFormat format, ByteSource bytes, CloudOptions options, LasHeader header)
        : base(format, bytes, options)
    {
        Header = header;
        Field[] standard = StandardFields();
        int extraSize = Header.Stride - new RecordLayout(standard).Stride;
        bool needsLaterVersion = Header.Format >= LasFields.FirstExtendedFormat && Header.Minor < 4;
        if (Header.Format > 10 || extraSize < 0 || needsLaterVersion)
        {
            throw bytes.Fault(
                $"LAS 1.{Header.Minor} has no point format {Header.Format} with records of {Header.Stride} " + "bytes."
            );
        }

        RecordsBeforePoints = LasRecord.ReadAll(
            bytes,
            header.RecordCount,
            areExtended: false,
            header.PointsStart,
            Records
        );
        EndOfRecords = bytes.Position;
        bytes.Seek(header.PointsStart);
        bytes.Expect(header.Points, StoredStride, "points");
        ReadExtendedRecords();
        ExtraBytesRecord = Records.FindLast(record => record.IsExtraBytes);
        ExtraBytes = LasExtraBytes.Parse(ExtraBytesRecord?.Content ?? [], extraSize);
        FirstExtraField = standard.Length;
        Field[] extra = [.. ExtraBytes.Select(descriptor => descriptor.ToField())];
        int undescribed = extraSize - extra.Sum(field => field.Size);
        Field[] rest = undescribed == 0 ? [] : [new("extra_bytes", ScalarType.UInt8, undescribed)];
        Schema = new Schema(Path, [.. standard, .. extra, .. rest]);
    }

    public LasHeader Header { get; }

    /// <summary>The first variable-length record of each kind, in file order.</summary>
    public List<LasRecord> Records { get; } = [];

    public long RecordsBeforePoints { get; }

    /// <summary>The end of the records before the points. Other bytes may lie between there and the points.</summary>
    public long EndOfRecords { get; }

    public bool IsCopc => Header.IsCompressed && Records.Exists(record => record.IsCopc);

    public LasRecord? ExtraBytesRecord { get; }

    public List<LasExtraBytes> ExtraBytes { get; }

    /// <summary>The index of the field that the first of <see cref="ExtraBytes"/> describes.</summary>
    public int FirstExtraField { get; }

    public sealed override Schema Schema { get; }

    public override long? PointCount => Header.Points;

    /// <summary>Where all that follows the points starts.</summary>
    public virtual long StartOfTail => EndOfPoints;

    public long StartOfExtendedRecords =>
        Header.ExtendedRecords.Count > 0 ? Header.ExtendedRecords.Start : Bytes.Length;

    /// <summary>The bytes that each point is known to take.</summary>
    private int StoredStride => Header.IsCompressed ? 0 : Header.Stride;

    private long EndOfPoints => Header.PointsStart + Header.Points * StoredStride;

    public bool CanBePatchedInto(CloudFormat format) => format is LasFormat;

    public CloudSink? CreatePatch(OutputRequest request, CloudFormat format)
    {
        bool canCountPoints = Header.Minor >= 4 || request.Statistics.Points <= uint.MaxValue;
        return canCountPoints ? LasPatchSink.For(this, request, (LasFormat)format) : null;
    }

    protected override CloudDescription Describe()
    {
        bool hasTime = LasFields.HasTime(Header.Format);
        bool hasWaveforms = LasFields.HasWaveforms(Header.Format);
        IEnumerable<string> otherRecords = Records
            .Where(record => !record.IsUnderstood)
            .Select(record => $"the {Token.Quote(record.User)} records");
        string kind = Header.IsCompressed ? "LAZ" : "LAS";
        string format = $"{kind} 1.{Header.Minor}, point format {Header.Format}{(IsCopc ? ", COPC" : "")}";
        return new(Path, format, Schema)
        {
            HeaderBounds = Header.Points > 0 ? Header.Bounds : null,
            CoordinateSystem = LasCoordinateSystem.Read(Records, Header.UsesWkt),
            Clock = hasTime ? Header.Clock : PointClock.Unknown,
            ClockOffset = hasTime ? Header.ClockOffset : 0,
            StatedUnits = new(Times: hasTime ? TimeUnit.Seconds : null),
            Metadata = [.. otherRecords, .. hasWaveforms ? (string[])["the waveforms"] : []],

            // A point refers to its waveform by an offset into its own file.
            CanShareHeader = !hasWaveforms && !Header.HasWaveformData,
        };
    }

    protected override RawBlock CreateRawBlock() => new BinaryBlock(Schema.Layout);

    /// <summary>
    /// Does not read the rest of the file: the extended records were checked on opening, and waveforms may take
    /// gigabytes.
    /// </summary>
    protected override void CheckEnd()
    {
        if (!Header.HasWaveformData)
        {
            WarnOfUncounted(StartOfExtendedRecords - EndOfPoints);
        }
    }

    private Field[] StandardFields()
    {
        Grid[] grids = Header.Grids;
        if (!grids.All(grid => grid.IsUsable))
        {
            string shown = string.Join(", ", grids.Select(grid => Invariant($"({grid.Scale}, {grid.Offset})")));
            throw Bytes.Fault(
                $"the header's scales and offsets, {shown}, are not all valid. Each scale must be positive, and "
                    + "all values must be finite."
            );
        }

        return LasFields.Standard(Header.Format, grids);
    }

    private void ReadExtendedRecords()
    {
        if (Header.CountsMissingRecords)
        {
            Messages.Warn(
                MessageCode.IrregularFile,
                $"The header of {Path} declares extended variable-length records, but does not say where they "
                    + "are. They are not read."
            );
        }

        (long start, long count) = Header.ExtendedRecords;
        if (count == 0)
        {
            return;
        }

        if (start < EndOfPoints || start > Bytes.Length)
        {
            throw Bytes.Fault(
                $"the header says that the extended variable-length records start at byte {start}, which is not "
                    + "between the end of the points and the end of the file. Either the file is truncated or the "
                    + "header is wrong."
            );
        }

        ReadAt(new Bookmark(start, Line: 0), () =>
            LasRecord.ReadAll(Bytes, count, areExtended: true, Bytes.Length, Records)
        );
    }
}
