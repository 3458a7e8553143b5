using System.Buffers.Binary;

namespace GpuRigid.IO;

/// <summary>How a file's points are compressed, as its "laszip encoded" record says.</summary>
/// <param name="Items">The parts of a record.</param>
/// <param name="ChunkPoints">How many points each chunk but the last has, or null if the chunk table tells.</param>
internal sealed record LazScheme(LazItems Items, long? ChunkPoints)
{
    /// <summary>What LASzip writes.</summary>
    public const int UsualChunkPoints = 50_000;

    private const int Unchunked = 1;
    private const int Pointwise = 2;
    private const int Layered = 3;

    private const int CoderAt = 2;
    private const int WriterVersionAt = 4;
    private const int ChunkPointsAt = 12;
    private const int SpecialRecordsAt = 16;
    private const int ItemCountAt = 32;
    private const int ItemsAt = 34;
    private const int ItemSize = 6;

    /// <summary>Whether all points are one chunk, with no table and no pointer to one.</summary>
    public bool IsUnchunked { get; private init; }

    /// <summary>The most points that are held at once. A larger chunk is decoded in pieces, on one thread.</summary>
    public int MostHeldPoints => Math.Min(1 << 18, (16 << 20) / Items.Stride);

    public static LazScheme ForNewFile(int pointFormat, int stride)
    {
        LazScheme scheme = new(new LazItems(pointFormat, stride), ChunkPoints: null);
        return scheme with { ChunkPoints = Math.Min(UsualChunkPoints, scheme.MostHeldPoints) };
    }

    /// <exception cref="CloudFormatException">It is damaged, or of a kind that is not read.</exception>
    public static LazScheme Parse(ReadOnlySpan<byte> record, LasHeader header, ByteSource file)
    {
        LazItem[] listed = ParseItems(record)
            ?? throw file.Fault("its 'laszip encoded' record is missing or truncated.");
        int compressor = Word(record, 0);
        if (listed[0].Version == 1)
        {
            throw file.Fault(
                "the file uses the first LASzip codec (item version 1, replaced in 2011), which is not "
                    + "supported. Recompress it with 'laszip'."
            );
        }

        if (header.Stride > LazItems.LongestRecord)
        {
            throw file.Fault(
                $"its point records have {header.Stride} bytes, but the limit for LAZ is "
                    + $"{LazItems.LongestRecord}."
            );
        }

        LazItems items = new(header.Format, header.Stride, layeredVersion: listed[0].Version == 4 ? 4 : 3);
        bool isKnownCompressor = items.IsLayered ? compressor == Layered : compressor is Unchunked or Pointwise;
        bool areKnownItems = listed.Length == items.All.Count && listed.Zip(items.All, IsCodedAs).All(isSame => isSame);
        if (!isKnownCompressor || Word(record, CoderAt) != 0 || !areKnownItems)
        {
            string shown = FieldNames.List(
                listed.Select(item => $"{item.Type} version {item.Version} in {item.Size} bytes")
            );
            throw file.Fault(
                $"compressor {compressor} with coder {Word(record, CoderAt)} and items {shown} is not a "
                    + $"supported compression scheme for point format {header.Format} with records of {header.Stride} "
                    + "bytes."
            );
        }

        uint chunkPoints = BinaryPrimitives.ReadUInt32LittleEndian(record[ChunkPointsAt..]);
        return new LazScheme(items, chunkPoints is 0 or uint.MaxValue ? null : chunkPoints)
        {
            IsUnchunked = compressor == Unchunked,
        };
    }

    public LasRecord ToRecord()
    {
        byte[] record = new byte[ItemsAt + ItemSize * Items.All.Count];
        Put(0, Items.IsLayered ? Layered : Pointwise);

        // Readers use the items' versions rather than this one. It is the LASzip release whose output ours matches.
        ReadOnlySpan<byte> writerVersion = [3, 4, 3, 0];
        writerVersion.CopyTo(record.AsSpan(WriterVersionAt));
        BinaryPrimitives.WriteUInt32LittleEndian(record.AsSpan(ChunkPointsAt), (uint)(ChunkPoints ?? uint.MaxValue));
        record.AsSpan(SpecialRecordsAt..ItemCountAt).Fill(byte.MaxValue);
        Put(ItemCountAt, Items.All.Count);
        foreach ((int index, LazItem item) in Items.All.Index())
        {
            Put(ItemsAt + ItemSize * index, (int)item.Type);
            Put(ItemsAt + ItemSize * index + 2, item.Size);
            Put(ItemsAt + ItemSize * index + 4, item.Version);
        }

        return LasRecord.OfCompression(record);

        void Put(int at, int value) => BinaryPrimitives.WriteUInt16LittleEndian(record.AsSpan(at), (ushort)value);
    }

    private static int Word(ReadOnlySpan<byte> record, int at) => BinaryPrimitives.ReadUInt16LittleEndian(record[at..]);

    private static LazItem[]? ParseItems(ReadOnlySpan<byte> record)
    {
        int count = record.Length < ItemsAt ? 0 : Word(record, ItemCountAt);
        if (count == 0 || record.Length < ItemsAt + ItemSize * count)
        {
            return null;
        }

        var items = new LazItem[count];
        for (int index = 0; index < count; index++)
        {
            int at = ItemsAt + ItemSize * index;
            items[index] = new LazItem(
                (LazItemType)Word(record, at),
                Size: Word(record, at + 2),
                Version: Word(record, at + 4)
            );
        }

        return items;
    }

    /// <summary>Some writers give every item version 2, where the code is that of version 1 or 3.</summary>
    private static bool IsCodedAs(LazItem listed, LazItem known) =>
        listed == known || (listed == known with { Version = 2 } && known.Version is 1 or 3);
}
