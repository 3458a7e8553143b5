namespace GpuRigid.IO;

/// <summary>
/// Rewrites a LAS or LAZ file as either format. Everything except the points, their grid and the header's summary is
/// copied byte for byte.
/// </summary>
internal sealed class LasPatchSink : LasSink
{
    private readonly LasSource source;
    private readonly LasVlrCopier vlrs;
    private readonly bool isWhole;

    /// <summary>By the index of a descriptor that gives limits, the range of each of its field's values.</summary>
    private readonly Dictionary<int, ValueRange[]> limits = [];

    private LasPatchSink(
        LasSource source,
        Field[] fields,
        LasHeader header,
        LasPacker packer,
        LasRecord[]? system,
        OutputRequest request
    )
        : base(fields, header, packer, KeepsCounts(request))
    {
        this.source = source;
        isWhole = request.IsWhole;
        vlrs = new LasVlrCopier(
            source,
            header.Bytes.Length - source.Header.Bytes.Length,
            packer.Record,
            system,
            isWhole
        );
        for (int index = 0; index < source.ExtraBytes.Count; index++)
        {
            if (source.ExtraBytes[index].HasLimits)
            {
                limits[index] = [.. Enumerable.Repeat(ValueRange.Empty, Fields[source.FirstExtraField + index].Count)];
            }
        }
    }

    public static LasPatchSink For(LasSource source, OutputRequest request, LasFormat format)
    {
        if (request.Statistics.OverflowedFields.Count > 0)
        {
            string overflowed = FieldNames.List(request.Statistics.OverflowedFields);
            throw source.Bytes.Fault(
                $"its point format and extra bytes cannot hold the new values of {overflowed}. Write PLY or PCD."
            );
        }

        Field[] fields = [.. source.Schema.Fields];
        foreach ((int axis, Grid grid) in new LasGrids(request, source.Header.Grids).Choose().Index())
        {
            fields[axis] = fields[axis] with { Coding = new(grid) };
        }

        if (request.Inputs.IsMerge || request.Inputs.All.Count > 1)
        {
            request.Messages.Note(
                MessageCode.OtherGeometry,
                "The merged cloud has the first scan's header and variable-length records."
            );
        }

        if (source.IsCopc)
        {
            request.Messages.Note(
                MessageCode.Dropped,
                "The output is not COPC. The octree's records are left out, because they would no longer match "
                    + "the points."
            );
        }

        bool keepsSystem =
            request.Options.CoordinateSystem is null && (request.Inputs.All.Count == 1 || HasSystemOf(source, request));
        LasRecord[]? system = keepsSystem ? null : LasCoordinateSystem.For(request, source.Header.Format);
        LasHeader header = source.Header;
        if (system is not null)
        {
            header = system.Any(record => record.IsWkt) ? header.AsVersion4() : header.Copy();
            header.SetCoordinateSystem(system);
        }

        LasPacker packer = format.CreatePacker(source.Header, source, request);
        return new LasPatchSink(source, fields, header, packer, system, request)
        {
            Settings = (LasRecord.AsText(system), KeepsCounts(request)),
            HasCoordinateSystem = true,
        };
    }

    public override byte[] Header(long count, OutputRequest known)
    {
        LasHeader header = CompleteHeader(count, known);
        vlrs.Describe(header);
        return [.. header.Bytes];
    }

    public override void WriteBeforePoints(Stream output, CancellationToken cancellation)
    {
        vlrs.WriteBeforePoints(output, cancellation);
        base.WriteBeforePoints(output, cancellation);
    }

    public override void WritePoints(Stream output, EncodedBlock points)
    {
        foreach ((int index, ValueRange[] ranges) in limits)
        {
            for (int component = 0; component < ranges.Length; component++)
            {
                Channel channel = new(source.FirstExtraField + index, component);
                bool mayBePacked = KeepsPackedFields(points.Block) && points.Block.FindEdit(channel) is null;
                ValueRange range = mayBePacked
                    ? source.ExtraBytes[index].Limits(component)
                    : StoredRange(points.Bytes, channel);
                ranges[component] = ranges[component].With(range);
            }
        }

        base.WritePoints(output, points);
    }

    public override void WriteAfterPoints(Stream output, OutputRequest known, CancellationToken cancellation)
    {
        base.WriteAfterPoints(output, known, cancellation);
        vlrs.WriteAfterPoints(output, cancellation);
        foreach ((int index, ValueRange[] ranges) in limits)
        {
            bool mayHaveChanged =
                !isWhole || known.Statistics.Edited.Contains(Fields[source.FirstExtraField + index].Name);
            if (mayHaveChanged)
            {
                output.Position = vlrs.NewPosition(source.ExtraBytesRecord!.Position) + index * LasExtraBytes.Size;
                output.Write(source.ExtraBytes[index].WithLimits(ranges).Bytes);
            }
        }
    }

    /// <summary>
    /// A header counts the points of each return, and from LAS 1.5 on gives the range of their times.
    /// </summary>
    private static bool KeepsCounts(OutputRequest request) =>
        request.IsWhole && !request.Statistics.Edited.Overlaps(["return_number", "gps_time"]);

    /// <summary>The first file of a merge may have no system, and get that of a later one.</summary>
    private static bool HasSystemOf(LasSource source, OutputRequest request) =>
        source.Description.CoordinateSystem is not null || request.CoordinateSystem is null;
}
