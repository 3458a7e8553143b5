using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>Joins the shares of each field in a scan's packets, and hands them out for some points at a time.</summary>
/// <remarks>It throws <see cref="InvalidDataException"/> for packets that do not fit the scan.</remarks>
internal sealed class PacketReader
{
    /// <summary>The most by which some fields may run ahead of the others.</summary>
    private const int MostWaitingBytes = 256 << 20;

    /// <summary>Points whose fields are all constant take no bytes, so only this bounds them.</summary>
    private const int MostConstantPoints = 1 << 20;

    private readonly PageReader pages;
    private readonly E57Scan scan;
    private readonly ByteQueue[] queues;
    private readonly long end;
    private byte[] packet = [];
    private long position;
    private long waitingBytes;

    public PacketReader(PageReader pages, E57Scan scan)
    {
        this.pages = pages;
        this.scan = scan;
        queues = Array.ConvertAll(scan.Fields, _ => new ByteQueue());
        SectionHeader header = ReadSectionHeader(pages, scan);
        position = Page.ToLogical(header.DataOffset);

        // Some writers leave the header out of the length.
        end = Math.Min(scan.SectionStart + SectionHeader.Size + header.Length, pages.Length);
    }

    /// <summary>Reads a scan's section header, and checks that the section can hold its points.</summary>
    public static SectionHeader ReadSectionHeader(PageReader pages, E57Scan scan)
    {
        if (scan.SectionStart < E57Document.HeaderSize || scan.SectionStart > pages.Length - SectionHeader.Size)
        {
            throw new InvalidDataException("its points are declared to start outside the file");
        }

        Span<byte> bytes = stackalloc byte[SectionHeader.Size];
        pages.Read(scan.SectionStart, bytes);
        SectionHeader header = MemoryMarshal.Read<SectionHeader>(bytes);
        if ((byte)header.Id != 1 || header.Length < 0 || header.Length > pages.Length - scan.SectionStart)
        {
            throw new InvalidDataException(
                "its section of points is not at the declared offset, or runs past the end of the file"
            );
        }

        long bitsEach = scan.Fields.Sum(field => field.Bits);
        long room = bitsEach == 0 ? MostConstantPoints : 8 * header.Length / bitsEach;
        if (scan.Points > room)
        {
            throw new InvalidDataException($"it declares {scan.Points} points, but has room for {room}");
        }

        return header;
    }

    /// <summary>
    /// Takes the bytes of one field for the next points. Unless they are the last, their count is a multiple of 8.
    /// </summary>
    public ReadOnlySpan<byte> Take(int field, int count)
    {
        int length = scan.Fields[field].Length(count);
        while (queues[field].Count < length)
        {
            ReadPacket();
        }

        waitingBytes -= length;
        return queues[field].Take(length);
    }

    private void ReadPacket()
    {
        if (position < scan.SectionStart || position > end - PacketHeader.Size)
        {
            throw new InvalidDataException($"its packets end before all {scan.Points} points have been read");
        }

        Span<byte> start = Buffers.Reserve(ref packet, PacketHeader.Size);
        pages.Read(position, start);
        PacketHeader header = MemoryMarshal.Read<PacketHeader>(start);
        int length = header.LengthLessOne + 1;
        int sharesStart = PacketHeader.Size + sizeof(ushort) * header.Entries;
        bool holdsEachField = header.Entries == queues.Length && sharesStart <= length;
        bool isUnknown = header.Type > PacketType.Ignored;
        bool lacksFields = header.Type == PacketType.Data && !holdsEachField;
        if (isUnknown || lacksFields || length > end - position)
        {
            throw BadPacket();
        }

        if (header.Type == PacketType.Data)
        {
            Span<byte> bytes = Buffers.Reserve(ref packet, length);
            pages.Read(position, bytes);
            Distribute(MemoryMarshal.Cast<byte, ushort>(bytes[PacketHeader.Size..sharesStart]), bytes[sharesStart..]);
        }

        position += length;
    }

    private void Distribute(ReadOnlySpan<ushort> lengths, ReadOnlySpan<byte> shares)
    {
        for (int field = 0; field < lengths.Length; field++)
        {
            if (lengths[field] > shares.Length)
            {
                throw BadPacket();
            }

            if (scan.Fields[field].Bits > 0)
            {
                queues[field].Add(shares[..lengths[field]]);
                waitingBytes += lengths[field];
            }

            shares = shares[lengths[field]..];
        }

        if (waitingBytes > MostWaitingBytes)
        {
            throw new InvalidDataException(
                "some of its fields are stored more than 256 MiB ahead of the others, which exceeds the limit"
            );
        }
    }

    private InvalidDataException BadPacket() =>
        new(
            $"the packet at byte {Page.ToPhysical(position)} overruns its section or does not match the scan's "
                + "fields"
        );

    private sealed class ByteQueue
    {
        private byte[] bytes = [];
        private int start;

        public int Count { get; private set; }

        public void Add(ReadOnlySpan<byte> more)
        {
            if (start >= Count)
            {
                bytes.AsSpan(start, Count).CopyTo(bytes);
                start = 0;
            }

            more.CopyTo(Buffers.Reserve(ref bytes, start + Count + more.Length)[(start + Count)..]);
            Count += more.Length;
        }

        public ReadOnlySpan<byte> Take(int length)
        {
            start += length;
            Count -= length;
            return bytes.AsSpan(start - length, length);
        }
    }
}
