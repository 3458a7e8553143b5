using System.IO.Hashing;

namespace GpuRigid.Ros;

/// <summary>An MCAP file. Each record has an opcode, a length and its fields.</summary>
internal sealed class McapFile(string path, FileStream stream) : ChunkedFile(path, stream)
{
    private const int BytesPerCheck = 256 << 10;

    private readonly Dictionary<int, string> schemas = [];
    private bool hasFooter;

    private enum Op : byte
    {
        None = 0,
        Footer = 2,
        Schema = 3,
        Channel = 4,
        Message = 5,
        Chunk = 6,
    }

    /// <summary>The magic bytes at the start of a file, and also at the end of one that was closed.</summary>
    public static ReadOnlySpan<byte> Magic => [0x89, (byte)'M', (byte)'C', (byte)'A', (byte)'P', (byte)'0', 0x0D, 0x0A];

    public override string Format => "MCAP";

    protected override bool IsComplete => hasFooter;

    protected override bool ReadStart(Cursor records)
    {
        records.SkipTo(Magic.Length);
        using Payload end = Read(Length - Magic.Length, Magic.Length);
        return Length > Magic.Length && Magic.SequenceEqual(end.Bytes);
    }

    protected override void ReadRecord(Cursor records)
    {
        var op = (Op)records.Take(1)[0];
        long length = records.Int64();
        long end = records.Position + length;

        // The complete messages of an uncompressed chunk are read even if the file ends inside the chunk.
        records.Expect(op == Op.Chunk && IsCutShort ? Math.Min(length, 0) : length);
        switch (op)
        {
            case Op.None:
                throw new InvalidDataException("a record has an unknown type");
            case Op.Schema:
                schemas[records.UInt16()] = records.Name();
                break;
            case Op.Channel:
                ReadChannel(records);
                break;
            case Op.Message:
                ReadMessage(records, end);
                break;
            case Op.Chunk:
                ReadChunk(records);
                return;
            case Op.Footer when records.Chunk is null:
                hasFooter = true;
                end += Magic.Length;
                break;
        }

        records.SkipTo(end);
    }

    private static void Check(uint expected, uint found)
    {
        if (expected != found)
        {
            throw new InvalidDataException("a chunk does not match its checksum");
        }
    }

    private void ReadChannel(Cursor records)
    {
        int id = records.UInt16();
        string type = schemas.GetValueOrDefault(records.UInt16(), "no schema");
        Declare(id, new Channel(Topic: records.Name(), type, Encoding: records.Name()));
    }

    private void ReadMessage(Cursor records, long end)
    {
        Channel channel = ChannelOf(records.UInt16());
        records.Take(sizeof(uint)); // The sequence number.
        long recordedAt = records.Int64();
        records.Take(sizeof(long)); // The time of publishing.
        ReadMessage(records, channel, recordedAt, end - records.Position);
    }

    /// <summary>The records of a plain chunk are simply read next. A checksum of 0 stands for none.</summary>
    private void ReadChunk(Cursor records)
    {
        records.Take(2 * sizeof(long)); // The times of its first and last messages.
        long length = records.Int64();
        uint checksum = records.UInt32();
        string method = records.Name();
        long packedLength = records.Int64();
        if (method.Length > 0)
        {
            ReadChunk(
                records,
                method,
                packedLength,
                length,
                checksum == 0 ? null : bytes => Check(checksum, Crc32.HashToUInt32(bytes))
            );
        }
        else if (checksum != 0 && packedLength <= records.Remaining)
        {
            Check(checksum, ChecksumOf(records.Position, packedLength));
        }
    }

    private uint ChecksumOf(long start, long length)
    {
        Crc32 crc = new();
        for (long done = 0; done < length; done += BytesPerCheck)
        {
            using Payload part = Read(start + done, (int)Math.Min(BytesPerCheck, length - done));
            crc.Append(part.Bytes.AsSpan());
        }

        return crc.GetCurrentHashAsUInt32();
    }
}
