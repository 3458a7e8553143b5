namespace GpuRigid.IO;

/// <summary>
/// A LAS file that is being written. Its header gives the bounds and counts of the points as they are stored.
/// </summary>
/// <param name="fields">The fields, with their grids.</param>
/// <param name="template">The header, but for those.</param>
/// <param name="packer">Stores the records.</param>
/// <param name="keepsCounts">Whether the template's counts are right already.</param>
internal abstract class LasSink(Field[] fields, LasHeader template, LasPacker packer, bool keepsCounts)
    : CloudSink(fields)
{
    private const int ReturnNumberField = 4;

    /// <summary>By return number, from 0.</summary>
    private readonly long[] returns = new long[LasHeader.MostReturns + 1];

    private ValueRange times = ValueRange.Empty;
    private byte[] doubles = [];

    protected RecordLayout Layout { get; } = new(fields);

    public override bool KeepsPackedFields(PointBlock block) => packer.KeepsPackedFields(block);

    public override void WriteBeforePoints(Stream output, CancellationToken cancellation) => packer.Start(output);

    public override void WriteAfterPoints(Stream output, OutputRequest known, CancellationToken cancellation) =>
        packer.Finish(output);

    public override void WritePoints(Stream output, EncodedBlock points)
    {
        packer.Write(output, points);
        if (keepsCounts)
        {
            return;
        }

        CountReturns(points.Bytes);
        if (template.Minor >= 5 && Array.FindIndex(Fields, field => field.Name == "gps_time") is >= 0 and var time)
        {
            times = times.With(
                KeepsPackedFields(points.Block)
                    ? points.Block.RangeOf(new Channel(time))
                    : StoredRange(points.Bytes, new Channel(time))
            );
        }
    }

    protected LasHeader CompleteHeader(long count, OutputRequest known)
    {
        LasHeader header = template.Copy();
        header.SetCompressed(packer.Record is not null);
        header.SetExtent([.. Fields[..3].Select(axis => axis.Coding.Grid!)], known.Statistics.After);
        if (!keepsCounts)
        {
            header.SetCounts(count, returns.AsSpan(1));
            header.SetTimes(times);
        }

        return header;
    }

    /// <summary>The range of a channel's numbers as they are stored, without those that mark no data.</summary>
    protected ValueRange StoredRange(ArraySegment<byte> points, Channel channel)
    {
        ColumnView coded = Layout.View(points.Array!, channel);
        ColumnView stored = coded with
        {
            Offset = points.Offset + coded.Offset,
            Coding = coded.Coding with { Grid = null },
        };
        return ValueRange.Of(stored.ToDoubles(points.Count / Layout.Stride, ref doubles));
    }

    [MethodImpl(AggressiveOptimization)]
    private void CountReturns(ReadOnlySpan<byte> points)
    {
        int mask = Fields[ReturnNumberField].Bits!.Value.Greatest;
        int stride = Layout.Stride;
        for (int at = Layout.OffsetOf(ReturnNumberField); at < points.Length; at += stride)
        {
            returns[points[at] & mask]++;
        }
    }
}
