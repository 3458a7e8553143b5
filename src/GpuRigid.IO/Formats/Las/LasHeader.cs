using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>
/// The public header block of LAS 1.0 to 1.5, as bytes, with the places of the fields that we read or change.
/// </summary>
internal sealed class LasHeader
{
    public const int MostReturns = 15;

    private const int LegacyReturns = 5;
    private const int GlobalEncodingAt = 6;
    private const int MajorAt = 24;
    private const int MinorAt = 25;
    private const int SystemAt = 26;
    private const int SoftwareAt = 58;
    private const int DayAt = 90;
    private const int YearAt = 92;
    private const int SizeAt = 94;
    private const int PointsStartAt = 96;
    private const int RecordCountAt = 100;
    private const int FormatAt = 104;
    private const int StrideAt = 105;
    private const int LegacyCountAt = 107;
    private const int LegacyReturnsAt = 111;
    private const int ScalesAt = 131;
    private const int OffsetsAt = 155;
    private const int BoundsAt = 179;
    private const int WaveformsAt = 227;
    private const int ExtendedRecordsAt = 235;
    private const int ExtendedCountAt = 243;
    private const int CountAt = 247;
    private const int ReturnsAt = 255;
    private const int TimesAt = 375;
    private const int TimeOffsetAt = 391;

    private const int CompressedBit = 128;
    private const int CompressionBits = CompressedBit | 64;
    private const int StandardTimeBit = 1;
    private const int WktBit = 16;
    private const int TimeOffsetBit = 64;

    /// <summary>
    /// The minimum header size of each minor version. Many 1.3 files lack that version's one new field.
    /// </summary>
    private static readonly int[] Sizes = [227, 227, 227, 227, 375, 393];

    private readonly byte[] bytes;

    private LasHeader(byte[] bytes) => this.bytes = bytes;

    public int Minor => bytes[MinorAt];

    public ReadOnlySpan<byte> Bytes => bytes;

    /// <summary>From which moment GPS times count. Before LAS 1.2 that was always the start of the week.</summary>
    public PointClock Clock => Minor >= 2 && Has(StandardTimeBit) ? PointClock.GpsStandard : PointClock.GpsWeek;

    /// <summary>
    /// The offset that converts stored times to adjusted standard time. LAS 1.5 may subtract a value other than 1,000
    /// million seconds.
    /// </summary>
    public double ClockOffset =>
        Minor >= 5 && Has(StandardTimeBit) && Has(TimeOffsetBit)
            ? 1e6 * Get<ushort>(TimeOffsetAt) - GpsTime.Adjustment
            : 0;

    public bool UsesWkt => Has(WktBit);

    /// <summary>The box that it claims.</summary>
    public Bounds Bounds => new(Points, Corner(BoundsAt + 8), Corner(BoundsAt));

    public long PointsStart => Get<uint>(PointsStartAt);

    public long RecordCount => Get<uint>(RecordCountAt);

    public int Format => bytes[FormatAt] & ~CompressionBits;

    public bool IsCompressed => (bytes[FormatAt] & CompressionBits) != 0;

    public int Stride => Get<ushort>(StrideAt);

    /// <summary>
    /// The number of points. From LAS 1.4 on, the 64-bit count takes precedence, and the legacy count may be 0.
    /// </summary>
    public long Points =>
        Minor >= 4 && Get<ulong>(CountAt) != 0 ? long.CreateSaturating(Get<ulong>(CountAt)) : Get<uint>(LegacyCountAt);

    public (long Start, long Count) ExtendedRecords =>
        Minor >= 4 && !CountsMissingRecords ? (Get<long>(ExtendedRecordsAt), Get<uint>(ExtendedCountAt)) : default;

    /// <summary>
    /// True if the header counts extended records but gives no offset for them, as PDAL did before 2.1.
    /// </summary>
    public bool CountsMissingRecords =>
        Minor >= 4 && Get<long>(ExtendedRecordsAt) == 0 && Get<uint>(ExtendedCountAt) > 0;

    public long WaveformsStart => Minor >= 3 && bytes.Length >= ExtendedRecordsAt ? Get<long>(WaveformsAt) : 0;

    public bool HasWaveformData => WaveformsStart != 0;

    public Grid[] Grids =>
        [
            .. Enumerable
                .Range(0, 3)
                .Select(axis => new Grid(Get<double>(ScalesAt + 8 * axis), Get<double>(OffsetsAt + 8 * axis))),
        ];

    public static LasHeader Read(ByteSource source)
    {
        if (!source.Peek(4).SequenceEqual("LASF"u8))
        {
            throw source.Fault("this is not a LAS file: it does not start with 'LASF'.");
        }

        LasHeader start = new(source.Take(Sizes[0]).ToArray());
        int size = start.Get<ushort>(SizeAt);
        int major = start.bytes[MajorAt];
        if (major != 1 || start.Minor >= Sizes.Length)
        {
            throw source.Fault(
                $"the header declares version {major}.{start.Minor}, but only LAS 1.0 to 1.5 are supported."
            );
        }

        if (size < Sizes[start.Minor])
        {
            throw source.Fault(
                $"the header has {size} bytes, but a LAS 1.{start.Minor} header needs {Sizes[start.Minor]}."
            );
        }

        return new([.. start.bytes, .. source.Take(size - Sizes[0])]);
    }

    /// <summary>The header of a new file, which does not yet count its records or points.</summary>
    public static LasHeader Create(int minor, int format, int stride)
    {
        LasHeader header = new(new byte[Sizes[minor]]);
        "LASF"u8.CopyTo(header.bytes);
        "OTHER"u8.CopyTo(header.bytes.AsSpan(SystemAt));
        "GpuRigid"u8.CopyTo(header.bytes.AsSpan(SoftwareAt));
        header.bytes[MajorAt] = 1;
        header.bytes[MinorAt] = (byte)minor;
        header.bytes[FormatAt] = (byte)format;
        DateTime today = DateTime.UtcNow;
        header.Set(DayAt, (ushort)today.DayOfYear);
        header.Set(YearAt, (ushort)today.Year);
        header.Set(SizeAt, (ushort)Sizes[minor]);

        header.Set(StrideAt, (ushort)stride);
        return header;
    }

    public LasHeader Copy() => new([.. bytes]);

    /// <summary>
    /// A copy as LAS 1.4, which well-known text needs. A header of that version or later stays as it is.
    /// </summary>
    public LasHeader AsVersion4()
    {
        if (Minor >= 4)
        {
            return Copy();
        }

        int ownSize = Math.Min(bytes.Length, Minor == 3 ? ExtendedRecordsAt : WaveformsAt);
        LasHeader header = new([.. bytes[..ownSize], .. new byte[Sizes[4] - ownSize], .. bytes[ownSize..]]);
        header.bytes[MinorAt] = 4;
        header.Set(SizeAt, checked((ushort)header.bytes.Length));
        header.Set(GlobalEncodingAt, Minor < 2 ? default : Get<ushort>(GlobalEncodingAt));
        long[] byReturn =
        [
            .. Enumerable
                .Range(0, MostReturns)
                .Select(index => index < LegacyReturns ? Get<uint>(LegacyReturnsAt + 4 * index) : 0),
        ];
        header.SetCounts(Points, byReturn);
        return header;
    }

    /// <summary>The extended point formats must say that they use well-known text, even if they have none.</summary>
    public void SetCoordinateSystem(LasRecord[] records)
    {
        bool usesWkt = Format >= LasFields.FirstExtendedFormat || records.Any(record => record.IsWkt);
        bytes[GlobalEncodingAt] = (byte)(
            usesWkt ? bytes[GlobalEncodingAt] | WktBit : bytes[GlobalEncodingAt] & ~WktBit
        );
    }

    public void SetCompressed(bool isCompressed) =>
        bytes[FormatAt] = (byte)(Format | (isCompressed ? CompressedBit : 0));

    public void SetRecords(long count, long pointsStart)
    {
        Set(RecordCountAt, (uint)count);
        Set(PointsStartAt, checked((uint)pointsStart));
    }

    public void SetExtendedRecords(long start, long count)
    {
        Set(ExtendedRecordsAt, start);
        Set(ExtendedCountAt, (uint)count);
    }

    public void SetWaveformsStart(long start) => Set(WaveformsAt, start);

    public void SetStandardTime() => bytes[GlobalEncodingAt] |= StandardTimeBit;

    /// <summary>Sets the grids, and the true bounds of the points as they are stored.</summary>
    public void SetExtent(Grid[] grids, Bounds bounds)
    {
        foreach ((int axis, Grid grid) in grids.Index())
        {
            Set(ScalesAt + 8 * axis, grid.Scale);
            Set(OffsetsAt + 8 * axis, grid.Offset);
            if (bounds.Count > 0)
            {
                Set(BoundsAt + 16 * axis, grid.Nearest(bounds.Max[axis]));
                Set(BoundsAt + 16 * axis + 8, grid.Nearest(bounds.Min[axis]));
            }
        }
    }

    public void SetCounts(long points, ReadOnlySpan<long> byReturn)
    {
        bool hasLegacyCounts = Format < LasFields.FirstExtendedFormat && points <= uint.MaxValue;
        Set(LegacyCountAt, hasLegacyCounts ? (uint)points : 0);
        for (int index = 0; index < LegacyReturns; index++)
        {
            Set(LegacyReturnsAt + 4 * index, hasLegacyCounts ? (uint)byReturn[index] : 0);
        }

        if (Minor >= 4)
        {
            Set(CountAt, points);
            MemoryMarshal.AsBytes(byReturn).CopyTo(bytes.AsSpan(ReturnsAt));
        }
    }

    /// <summary>LAS 1.5 gives the latest and the earliest time.</summary>
    public void SetTimes(ValueRange times)
    {
        if (Minor >= 5 && times.Min <= times.Max)
        {
            Set(TimesAt, times.Max);
            Set(TimesAt + 8, times.Min);
        }
    }

    private bool Has(int encodingBit) => (bytes[GlobalEncodingAt] & encodingBit) != 0;

    private Vector3d Corner(int at) => new(Get<double>(at), Get<double>(at + 16), Get<double>(at + 32));

    private T Get<T>(int at)
        where T : unmanaged => MemoryMarshal.Read<T>(bytes.AsSpan(at));

    private void Set<T>(int at, T value)
        where T : unmanaged => MemoryMarshal.Write(bytes.AsSpan(at), value);
}
