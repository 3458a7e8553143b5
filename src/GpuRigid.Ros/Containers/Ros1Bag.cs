using System.Buffers.Binary;

namespace GpuRigid.Ros;

/// <summary>A ROS 1 bag, of version 2.0. Each record has a header of name=value fields, and then its data.</summary>
internal sealed class Ros1Bag(string path, FileStream stream) : ChunkedFile(path, stream)
{
    private long indexPosition;
    private long chunksToIndex;

    private enum Op : byte
    {
        Message = 2,
        BagHeader = 3,
        IndexData = 4,
        Chunk = 5,
        ChunkInfo = 6,
        Connection = 7,
    }

    public static ReadOnlySpan<byte> Magic => "#ROSBAG V2.0\n"u8;

    public override string Format => "ROS 1 bag";

    protected override bool IsComplete => chunksToIndex <= 0;

    protected override bool ReadStart(Cursor records)
    {
        records.SkipTo(Magic.Length);
        ReadOnlySpan<byte> header = TakeFields(records);
        if (Find(header, "encryptor="u8) is [_, ..] encryptor && !encryptor.EndsWith("NoEncryptor"u8))
        {
            throw new LimitException("the bag is encrypted, which is not supported");
        }

        indexPosition = Number(header, "index_pos="u8, sizeof(long));
        chunksToIndex = Number(header, "chunk_count="u8, sizeof(uint));
        long padding = records.UInt32();
        records.SkipTo(records.Position + padding);
        return indexPosition > 0 && indexPosition <= Length;
    }

    protected override bool IsInIndex(long position) => position >= indexPosition;

    protected override void ReadRecord(Cursor records)
    {
        ReadOnlySpan<byte> header = TakeFields(records);
        switch ((Op)Number(header, "op="u8, sizeof(byte)))
        {
            case Op.Message:
                Channel channel = ChannelOf(Number(header, "conn="u8, sizeof(uint)));
                long time = Number(header, "time="u8, sizeof(long));
                ReadMessage(records, channel, (uint)time * 1_000_000_000L + (time >>> 32), records.UInt32());
                break;
            case Op.Connection:
                long id = Number(header, "conn="u8, sizeof(uint));
                string topic = Name(header, "topic="u8);
                Declare(id, new Channel(topic, Name(TakeFields(records), "type="u8), "ros1"));
                break;
            case Op.Chunk:
                EnterChunk(records, Name(header, "compression="u8), Number(header, "size="u8, sizeof(uint)));
                break;
            case Op.ChunkInfo:
                SkipData(records);
                chunksToIndex--;
                break;
            case Op.IndexData or Op.BagHeader:
                SkipData(records);
                break;
            default:
                throw new InvalidDataException("a record has an unknown type");
        }
    }

    private static ReadOnlySpan<byte> TakeFields(Cursor records)
    {
        uint length = records.UInt32();
        records.Expect(length);
        return length <= Limits.HeaderBytes
            ? records.Take((int)length)
            : throw new InvalidDataException($"a record's header has {length} bytes, which exceeds the limit");
    }

    private static void SkipData(Cursor records)
    {
        long length = records.UInt32();
        records.SkipTo(records.Position + length);
    }

    /// <summary>A field's value, or nothing.</summary>
    private static ReadOnlySpan<byte> Find(ReadOnlySpan<byte> fields, ReadOnlySpan<byte> nameAndEquals)
    {
        while (
            BinaryPrimitives.TryReadUInt32LittleEndian(fields, out uint length)
            && length <= fields.Length - sizeof(uint)
        )
        {
            ReadOnlySpan<byte> field = fields.Slice(sizeof(uint), (int)length);
            if (field.StartsWith(nameAndEquals))
            {
                return field[nameAndEquals.Length..];
            }

            fields = fields[(sizeof(uint) + field.Length)..];
        }

        return [];
    }

    private static long Number(ReadOnlySpan<byte> fields, ReadOnlySpan<byte> nameAndEquals, int size)
    {
        ReadOnlySpan<byte> value = Find(fields, nameAndEquals);
        if (value.Length != size)
        {
            throw Lacking(nameAndEquals);
        }

        Span<byte> widened = stackalloc byte[sizeof(long)];
        value.CopyTo(widened);
        return BinaryPrimitives.ReadInt64LittleEndian(widened);
    }

    private static string Name(ReadOnlySpan<byte> fields, ReadOnlySpan<byte> nameAndEquals) =>
        Find(fields, nameAndEquals) is { Length: > 0 and <= Limits.NameBytes } value
            ? Names.Of(value)
            : throw Lacking(nameAndEquals);

    private static InvalidDataException Lacking(ReadOnlySpan<byte> nameAndEquals) =>
        new($"a record has no field '{Names.Of(nameAndEquals[..^1])}'");

    /// <summary>
    /// The records of a plain chunk are simply read next. That also serves the last chunk of a bag that was never
    /// closed, whose length is still 0.
    /// </summary>
    private void EnterChunk(Cursor records, string method, long length)
    {
        long packedLength = records.UInt32();
        if (method != "none")
        {
            ReadChunk(records, method, packedLength, length);
        }
    }
}
