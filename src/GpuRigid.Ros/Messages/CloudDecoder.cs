namespace GpuRigid.Ros;

/// <summary>Reads PointCloud2 and Livox's CustomMsg. Any number of threads may use it at once.</summary>
internal sealed class CloudDecoder
{
    private const int MostFields = 4096;

    /// <summary>
    /// By PointField's datatype, from 1. The last three came with ROS 2, and the very last is a Boolean.
    /// </summary>
    private static readonly ScalarType[] Types =
    [
        ScalarType.Int8,
        ScalarType.UInt8,
        ScalarType.Int16,
        ScalarType.UInt16,
        ScalarType.Int32,
        ScalarType.UInt32,
        ScalarType.Float32,
        ScalarType.Float64,
        ScalarType.Int64,
        ScalarType.UInt64,
        ScalarType.UInt8,
    ];

    private static readonly (Field, int)[] LivoxFields =
    [
        (new("x", ScalarType.Float32), 4),
        (new("y", ScalarType.Float32), 8),
        (new("z", ScalarType.Float32), 12),
        (new("offset_time", ScalarType.UInt32), 0),
        (new("reflectivity", ScalarType.UInt8), 16),
        (new("tag", ScalarType.UInt8), 17),
        (new("line", ScalarType.UInt8), 18),
    ];

    /// <summary>The layout may change between messages, but seldom does.</summary>
    private volatile KnownLayout? latest;

    /// <summary>The header, and how many points follow it.</summary>
    public static (Header Header, long Points) ReadStart(Channel channel, ReadOnlySpan<byte> start)
    {
        MessageReader reader = new(start, channel.IsCdr);
        Header header = reader.Header();
        long points =
            channel.Kind == MessageKind.Livox
                ? CountOfLivox(ref reader)
                : (long)Math.Min((ulong)reader.UInt32() * reader.UInt32(), int.MaxValue);
        return (header, points);
    }

    /// <summary>Narrows a message to its points' records, side by side, and gives their layout.</summary>
    /// <exception cref="InvalidDataException">The message is damaged, or its points have no position.</exception>
    public PointLayout Decode(Channel channel, Payload message)
    {
        MessageReader reader = new(message.Bytes, channel.IsCdr);
        reader.Header();
        return channel.Kind == MessageKind.Livox
            ? DecodeLivox(ref reader, message)
            : DecodePointCloud2(ref reader, message);
    }

    private static uint CountOfLivox(ref MessageReader reader)
    {
        reader.Aligned(sizeof(ulong)); // The time base, on the lidar's own clock.
        reader.UInt32(); // The count of points once more.
        reader.Take(4); // The lidar's id, and three spare bytes.
        return reader.UInt32();
    }

    private static (Field, int)[] ReadFields(ref MessageReader reader)
    {
        uint count = reader.UInt32();
        if (count > MostFields)
        {
            throw new InvalidDataException($"it has {count} fields, but the limit is {MostFields}");
        }

        List<(Field, int)> fields = [];
        for (int i = 0; i < count; i++)
        {
            string name = reader.Name();
            int offset = int.CreateSaturating(reader.UInt32());
            int datatype = reader.Byte();

            // Some drivers leave the count at 0 for one value.
            int values = Math.Max(1, int.CreateSaturating(reader.UInt32()));
            if (name is "" or "_")
            {
                continue;
            }

            if (datatype < 1 || datatype > Types.Length)
            {
                throw new InvalidDataException($"its field '{name}' has the unknown type {datatype}");
            }

            fields.Add((new Field(name, Types[datatype - 1], values), offset));
        }

        return [.. fields];
    }

    /// <summary>Takes out the padding after each row.</summary>
    private static void JoinRows(Span<byte> data, int rows, int rowLength, int rowStep)
    {
        for (int row = 1; row < rows; row++)
        {
            data.Slice(row * rowStep, rowLength).CopyTo(data[(row * rowLength)..]);
        }
    }

    private PointLayout DecodePointCloud2(ref MessageReader reader, Payload message)
    {
        long height = reader.UInt32();
        long width = reader.UInt32();
        (Field, int)[] fields = ReadFields(ref reader);
        bool isBigEndian = reader.Byte() != 0;
        int pointStep = int.CreateSaturating(reader.UInt32());
        long rowStep = reader.UInt32();
        int length = reader.Take(reader.UInt32()).Length;
        int start = reader.Position - length;
        PointLayout layout = LayoutOf(new KnownLayout(fields, pointStep, isBigEndian, "PointCloud2"));

        // Drivers often get row_step wrong where there is no padding, so it counts only if there is room for some.
        long rowLength = width * pointStep;
        Int128 packedLength = (Int128)height * rowLength;
        bool hasPadding = height > 1 && length > packedLength && rowStep > rowLength;
        if (length < (hasPadding ? (Int128)(height - 1) * rowStep + rowLength : packedLength))
        {
            throw new InvalidDataException(
                $"its {length} bytes of data are too few for {height} rows of {width} points of {pointStep} bytes"
            );
        }

        if (hasPadding)
        {
            JoinRows(message.Bytes.AsSpan(start, length), (int)height, (int)rowLength, (int)rowStep);
        }

        message.Narrow(start, (int)packedLength);
        return layout;
    }

    private PointLayout DecodeLivox(ref MessageReader reader, Payload message)
    {
        const int PointBytes = 19;
        long count = CountOfLivox(ref reader);
        int stride = reader.IsCdr ? PointBytes + 1 : PointBytes;
        int start = reader.Position;
        reader.Take(count == 0 ? 0 : (count - 1) * stride + PointBytes);

        // CDR pads every point but the last. Moving the points back over their count makes room for that last byte.
        bool lacksLastByte = start + count * stride > message.Bytes.Count;
        if (lacksLastByte)
        {
            message.Bytes.AsSpan(start).CopyTo(message.Bytes.AsSpan(start - 1));
        }

        PointLayout layout = LayoutOf(new KnownLayout(LivoxFields, stride, reader.IsBigEndian, "Livox CustomMsg"));
        message.Narrow(lacksLastByte ? start - 1 : start, (int)count * stride);
        return layout;
    }

    private PointLayout LayoutOf(KnownLayout wanted)
    {
        KnownLayout known = latest is { } last && last.IsLike(wanted) ? last : wanted;
        latest = known;
        try
        {
            return known.Layout;
        }
        catch (ArgumentException error)
        {
            throw new InvalidDataException(
                $"its fields cannot be read. {error.Message.Split(" (Parameter")[0].TrimEnd('.')}",
                error
            );
        }
    }

    private sealed record KnownLayout((Field, int)[] Fields, int Stride, bool IsBigEndian, string Format)
    {
        public PointLayout Layout =>
            field ??= new(Fields, Stride)
            {
                IsBigEndian = IsBigEndian,
                Format = Format,
                TimeUnit = Fields == LivoxFields ? TimeUnit.Nanoseconds : null,
            };

        public bool IsLike(KnownLayout other) =>
            (Stride, IsBigEndian) == (other.Stride, other.IsBigEndian) && Fields.SequenceEqual(other.Fields);
    }
}
