namespace GpuRigid.IO;

/// <summary>Some points of one scan, loaded field by field, and decoded into records in the scan's own frame.</summary>
internal sealed class E57Block(E57Source source) : BinaryBlock(source.Schema.Layout)
{
    private byte[] records = [];
    private byte[] integers = [];
    private byte[] doubles = [];
    private byte[] positions = [];

    protected override byte[] FileOrderRecords => records;

    private E57Scan Own => source.Stations[Scan];

    public void Load(PacketReader packets, int scan, int count)
    {
        Clear();
        Scan = scan;
        Count = count;
        for (int field = 0; field < Own.Fields.Length; field++)
        {
            ReadOnlySpan<byte> bytes = packets.Take(field, count);
            bytes.CopyTo(Append(bytes.Length));
        }

        Append(BitPacking.Slack);
    }

    public override void Decode()
    {
        int[] starts = new int[Own.Fields.Length];
        for (int field = 1; field < starts.Length; field++)
        {
            starts[field] = starts[field - 1] + Own.Fields[field - 1].Length(Count);
        }

        Buffers.Reserve(ref records, Count * Layout.Stride).Clear();
        DecodePositions(starts);
        foreach (E57Column column in source.Columns.Of(Scan))
        {
            ColumnView values = Unpack(column.Field, starts);
            if (column.Map is { } map)
            {
                map.Apply(values.ToDoubles(Count, ref doubles));
                values = ColumnView.Packed(doubles, ScalarType.Float64);
            }

            if (!values.CopyTo(View(column.Target), Count))
            {
                throw source.Fault(
                    Scan,
                    $"a value of <{Own.Fields[column.Field].Name.LocalName}> exceeds the field's declared " + "maximum"
                );
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void FromSpherical(Span<Vector3d> points)
    {
        foreach (ref Vector3d point in points)
        {
            (double range, double azimuth, double elevation) = point;
            (double north, double east) = Math.SinCos(azimuth);
            (double up, double level) = Math.SinCos(elevation);
            point = range * new Vector3d(level * east, level * north, up);
        }
    }

    /// <summary>
    /// Sets invalid points to NaN. State 1 gives only a direction and state 2 gives nothing, so neither has a position.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static void MarkMissing(Span<Vector3d> points, ReadOnlySpan<double> states)
    {
        for (int i = 0; i < points.Length; i++)
        {
            if (states[i] != 0)
            {
                points[i] = new(double.NaN, double.NaN, double.NaN);
            }
        }
    }

    private void DecodePositions(int[] starts)
    {
        Span<Vector3d> points = Buffers.ReserveAs<Vector3d>(ref positions, Count);
        points.Clear();
        for (int axis = 0; axis < 3; axis++)
        {
            Unpack(Own.Position[axis], starts).CopyTo(ColumnView.Axis(positions, axis), Count);
        }

        if (Own.IsSpherical)
        {
            FromSpherical(points);
        }

        if (Own.InvalidState >= 0)
        {
            MarkMissing(points, Unpack(Own.InvalidState, starts).ToDoubles(Count, ref doubles));
        }

        for (int axis = 0; axis < 3; axis++)
        {
            ColumnView.Axis(positions, axis).CopyTo(View(new Channel(axis)), Count);
        }
    }

    /// <summary>A field's values, which are valid until the next call.</summary>
    private ColumnView Unpack(int index, int[] starts)
    {
        E57Field field = Own.Fields[index];
        if (!field.Stored.IsInteger())
        {
            return new ColumnView(Bytes, starts[index], field.Stored.Size(), field.Stored);
        }

        BitPacking.Unpack(Bytes.AsSpan(starts[index]), field, Buffers.ReserveAs<long>(ref integers, Count));
        return ColumnView.Packed(integers, ScalarType.Int64) with { Coding = new(field.Grid) };
    }
}
