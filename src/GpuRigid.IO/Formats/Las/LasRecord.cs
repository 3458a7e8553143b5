using System.Buffers.Binary;
using System.Text;

namespace GpuRigid.IO;

/// <summary>A variable-length record, from before the points or, if extended, after them.</summary>
/// <param name="User">Who defined it.</param>
/// <param name="Id">Which of theirs it is.</param>
/// <param name="Position">Where its content starts in the file.</param>
/// <param name="Content">Its content, if it is of a kind that we read.</param>
internal sealed record LasRecord(string User, int Id, long Position, byte[] Content)
{
    public const int WktId = 2112;
    public const int GeoKeysId = 34735;
    public const int GeoKeyTextId = 34737;
    private const string ProjectionUser = "LASF_Projection";
    private const int HeaderSize = 54;
    private const int ExtendedHeaderSize = 60;
    private const int UserAt = 2;
    private const int UserLength = 16;
    private const int IdAt = 18;
    private const int LengthAt = 20;
    private const int MostKept = 256;
    private const string CompressionUser = "laszip encoded";
    private const int CompressionId = 22204;

    public bool IsExtended { get; private init; }

    /// <summary>Where its header starts in the file.</summary>
    public long Start => Position - (IsExtended ? ExtendedHeaderSize : HeaderSize);

    public long End { get; private init; }

    public bool IsCompression => User == CompressionUser && Id == CompressionId;

    /// <summary>Whether it is part of the octree of a Cloud Optimized Point Cloud.</summary>
    public bool IsCopc => User == "copc";

    public bool IsExtraBytes => this is { User: "LASF_Spec", Id: 4 };

    public bool IsCoordinateSystem => User == ProjectionUser;

    /// <summary>libLAS and PDAL keep a copy of the well-known text under a name of their own.</summary>
    public bool IsCopyOfWkt => this is { User: "liblas", Id: WktId };

    public bool IsWkt => IsCoordinateSystem && Id == WktId;

    /// <summary>True if a conversion interprets this record, rather than dropping it.</summary>
    public bool IsUnderstood => IsExtraBytes || IsCompression || IsCopc || IsCoordinateSystem || IsCopyOfWkt;

    public static LasRecord OfExtraBytes(IEnumerable<Field> fields) =>
        new("LASF_Spec", 4, Position: 0, [.. fields.SelectMany(field => LasExtraBytes.For(field).Bytes.ToArray())]);

    public static LasRecord OfCoordinateSystem(int id, byte[] content) => new(ProjectionUser, id, Position: 0, content);

    public static LasRecord OfCompression(byte[] content) => new(CompressionUser, CompressionId, Position: 0, content);

    /// <summary>The bytes of some records as a string, by which they can be compared.</summary>
    public static string? AsText(LasRecord[]? records) =>
        records is null ? null : Convert.ToBase64String([.. records.SelectMany(record => record.ToBytes())]);

    /// <summary>Text that is padded with zero bytes.</summary>
    public static string Text(ReadOnlySpan<byte> padded) =>
        Encoding.UTF8.GetString(padded.Contains((byte)0) ? padded[..padded.IndexOf((byte)0)] : padded);

    /// <summary>
    /// Reads records, which must end by <paramref name="end"/>, and adds the first of each kind to a list. All
    /// coordinate system records are added, so that all can be replaced.
    /// </summary>
    /// <returns>The number of records read.</returns>
    public static long ReadAll(ByteSource source, long count, bool areExtended, long end, List<LasRecord> records)
    {
        long walked = 0;
        for (; walked < count && source.Position < end; walked++)
        {
            LasRecord record = Read(source, areExtended, end);
            bool isNewKind = !records.Exists(other =>
                other.User == record.User && other.Id == record.Id && other.IsExtended == areExtended
            );
            if ((isNewKind || record.IsCoordinateSystem) && (records.Count < MostKept || record.IsCompression))
            {
                records.Add(record);
            }
        }

        // Some writers count more ordinary records than they wrote; missing extended ones mean a cut file.
        bool lacksRecords = areExtended && walked < count;
        bool overruns = source.Position > end || end > source.Length;
        if (lacksRecords || overruns)
        {
            throw source.Truncated();
        }

        return walked;
    }

    /// <summary>As an ordinary record, with its header.</summary>
    public byte[] ToBytes()
    {
        byte[] header = new byte[HeaderSize];
        Encoding.ASCII.GetBytes(User, header.AsSpan(UserAt, UserLength));
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(IdAt), (ushort)Id);
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(LengthAt), checked((ushort)Content.Length));
        return [.. header, .. Content];
    }

    private static LasRecord Read(ByteSource source, bool isExtended, long end)
    {
        long start = source.Position;
        Span<byte> header = source.Take(isExtended ? ExtendedHeaderSize : HeaderSize);
        long length = isExtended
            ? BinaryPrimitives.ReadInt64LittleEndian(header[LengthAt..])
            : BinaryPrimitives.ReadUInt16LittleEndian(header[LengthAt..]);
        if (length < 0 || length > end - source.Position)
        {
            throw source.Fault(
                $"the variable-length record at byte {start} runs past the space available for it. Either the "
                    + "file is truncated or the header is wrong."
            );
        }

        LasRecord record = new(
            Text(header.Slice(UserAt, UserLength)),
            BinaryPrimitives.ReadUInt16LittleEndian(header[IdAt..]),
            source.Position,
            []
        );
        int longest = record.IsExtraBytes ? ByteSource.Limit : ushort.MaxValue;
        bool isRead = (record.IsExtraBytes || record.IsCoordinateSystem || record.IsCompression) && length <= longest;
        byte[] content = isRead ? source.Take((int)length).ToArray() : [];
        source.Seek(record.Position + length);
        return record with { Content = content, IsExtended = isExtended, End = source.Position };
    }
}
