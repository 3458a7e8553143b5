using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>Writes one scan's section: an index, and then data packets of whole points.</summary>
/// <remarks>
/// The index comes first because the libE57Format in PDAL refuses a short index packet that follows the data.
/// </remarks>
internal sealed class PacketWriter
{
    private const int IndexPacketSize = 32;

    private readonly PageWriter pages;
    private readonly RecordLayout layout;
    private readonly E57Field[] fields;
    private readonly long start;
    private readonly int pointsInPacket;
    private byte[] records = [];
    private byte[] packet = [];
    private int waiting;

    public PacketWriter(PageWriter pages, RecordLayout layout, E57Field[] fields)
    {
        this.pages = pages;
        this.layout = layout;
        this.fields = fields;
        pointsInPacket = PointsInPacket(fields);
        start = pages.Position;
        pages.Write(new byte[SectionHeader.Size]);
        WriteIndex();
    }

    /// <summary>The physical position of the section.</summary>
    public long Offset => Page.ToPhysical(start);

    private long IndexStart => start + SectionHeader.Size;

    private long DataStart => IndexStart + IndexPacketSize;

    /// <summary>
    /// A multiple of 8, so that each field's share is whole bytes. It is 0 if the points are too large.
    /// </summary>
    public static int PointsInPacket(E57Field[] fields) =>
        8 * (Math.Max(0, PacketHeader.LongestPacket - SharesStart(fields)) / fields.Sum(field => field.Bits));

    public void Write(ReadOnlySpan<byte> more)
    {
        while (!more.IsEmpty)
        {
            int taken = Math.Min(more.Length, (pointsInPacket - waiting) * layout.Stride);
            more[..taken].CopyTo(Buffers.Reserve(ref records, waiting * layout.Stride + taken)[^taken..]);
            more = more[taken..];
            waiting += taken / layout.Stride;
            if (waiting == pointsInPacket)
            {
                WritePacket();
            }
        }
    }

    public void Finish()
    {
        bool isEmpty = pages.Position == DataStart;
        if (waiting > 0 || isEmpty)
        {
            WritePacket();
        }

        SectionHeader header = new(
            Id: 1,
            pages.Position - start,
            Page.ToPhysical(DataStart),
            Page.ToPhysical(IndexStart)
        );
        pages.Patch(start, MemoryMarshal.AsBytes([header]));
    }

    private static int SharesStart(E57Field[] fields) => PacketHeader.Size + sizeof(ushort) * fields.Length;

    private void WriteIndex()
    {
        Span<byte> index = stackalloc byte[IndexPacketSize];
        index.Clear();
        MemoryMarshal.Write(index, new PacketHeader(PacketType.Index, Flags: 0, IndexPacketSize - 1, Entries: 1));
        MemoryMarshal.Write(index[^sizeof(long)..], Page.ToPhysical(DataStart));
        pages.Write(index);
    }

    private void WritePacket()
    {
        int at = SharesStart(fields);
        int length = (at + fields.Sum(field => field.Length(waiting)) + 3) & ~3;
        Span<byte> bytes = Buffers.Reserve(ref packet, length);
        bytes.Clear();
        MemoryMarshal.Write(
            bytes,
            new PacketHeader(PacketType.Data, Flags: 0, (ushort)(length - 1), (ushort)fields.Length)
        );
        Span<ushort> lengths = MemoryMarshal.Cast<byte, ushort>(bytes[PacketHeader.Size..at]);
        for (int field = 0; field < fields.Length; field++)
        {
            lengths[field] = (ushort)fields[field].Length(waiting);
            BitPacking.Pack(layout.View(records, new Channel(field)), waiting, fields[field], packet, at);
            at += lengths[field];
        }

        pages.Write(bytes);
        waiting = 0;
    }
}
