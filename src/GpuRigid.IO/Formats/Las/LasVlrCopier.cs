namespace GpuRigid.IO;

/// <summary>
/// Copies the data before and after a LAS file's points into a new version of the file. The compression and COPC
/// records are left out, because they describe bytes that are rewritten.
/// </summary>
internal sealed class LasVlrCopier
{
    private readonly LasSource source;
    private readonly LasRecord[] leftOut;
    private readonly byte[][] added;
    private readonly int headerGrowth;
    private readonly bool isWhole;
    private long newStartOfTail;

    /// <param name="source">The file.</param>
    /// <param name="headerGrowth">By how many bytes the new header is longer.</param>
    /// <param name="compression">A record to add after its others.</param>
    /// <param name="system">The records of another coordinate system, or null to keep its own.</param>
    /// <param name="isWhole">
    /// Whether the points are all of its own. If not, only its extended records follow them.
    /// </param>
    public LasVlrCopier(LasSource source, int headerGrowth, LasRecord? compression, LasRecord[]? system, bool isWhole)
    {
        this.source = source;
        this.headerGrowth = headerGrowth;
        this.isWhole = isWhole;
        bool isRepacked = source.Header.IsCompressed || compression is not null;
        leftOut = [.. source.Records.Where(IsStale)];
        added = [.. (system ?? []).Append(compression).OfType<LasRecord>().Select(record => record.ToBytes())];

        bool IsStale(LasRecord record) =>
            (isRepacked && (record.IsCompression || record.IsCopc))
            || (system is not null && (record.IsCoordinateSystem || record.IsCopyOfWkt));
    }

    private long StartOfTail => isWhole ? source.StartOfTail : source.StartOfExtendedRecords;

    public void WriteBeforePoints(Stream output, CancellationToken cancellation)
    {
        Copy(source.Header.Bytes.Length, source.EndOfRecords, output, cancellation);
        Array.ForEach(added, record => output.Write(record));
        Copy(source.EndOfRecords, source.Header.PointsStart, output, cancellation);
    }

    public void WriteAfterPoints(Stream output, CancellationToken cancellation)
    {
        newStartOfTail = output.Position;
        Copy(StartOfTail, source.Bytes.Length, output, cancellation);
    }

    /// <summary>Where a byte of the source is in the output, once all is written.</summary>
    public long NewPosition(long position)
    {
        if (position >= StartOfTail)
        {
            return newStartOfTail + position - StartOfTail - LeftOutBetween(StartOfTail, position);
        }

        return position + headerGrowth - LeftOutBetween(0, position);
    }

    /// <summary>Updates a header with the new offsets and counts of the records.</summary>
    public void Describe(LasHeader header)
    {
        int recordsLeftOut = leftOut.Count(record => !record.IsExtended);
        if (recordsLeftOut > 0 || added.Length > 0)
        {
            long pointsStart =
                header.PointsStart
                + headerGrowth
                - LeftOutBetween(0, header.PointsStart)
                + added.Sum(record => record.Length);
            header.SetRecords(source.RecordsBeforePoints - recordsLeftOut + added.Length, pointsStart);
        }

        (long start, long count) = header.ExtendedRecords;
        if (count > 0 || header.CountsMissingRecords)
        {
            long kept = count - leftOut.Count(record => record.IsExtended);
            header.SetExtendedRecords(kept > 0 ? NewPosition(start) : 0, kept);
        }

        if (header.WaveformsStart >= StartOfTail && header.WaveformsStart <= source.Bytes.Length)
        {
            header.SetWaveformsStart(NewPosition(header.WaveformsStart));
        }
    }

    private IEnumerable<LasRecord> RecordsLeftOut(long start, long end) =>
        leftOut.Where(record => record.Start >= start && record.End <= end);

    private long LeftOutBetween(long start, long end) =>
        RecordsLeftOut(start, end).Sum(record => record.End - record.Start);

    private void Copy(long start, long end, Stream output, CancellationToken cancellation)
    {
        foreach (LasRecord record in RecordsLeftOut(start, end))
        {
            CopyAll(start, record.Start, output, cancellation);
            start = record.End;
        }

        CopyAll(start, end, output, cancellation);
    }

    private void CopyAll(long start, long end, Stream output, CancellationToken cancellation) =>
        source.ReadAt(new Bookmark(start, Line: 0), () => source.Bytes.CopyTo(output, end - start, cancellation));
}
