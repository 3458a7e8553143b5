namespace GpuRigid.IO;

/// <summary>The parts of a record that LAZ codes separately, which it calls items.</summary>
internal sealed class LazItems
{
    /// <summary>Each extra byte has a model of its own, of about a kilobyte.</summary>
    public const int LongestRecord = 4096;

    private readonly List<LazItem> all = [];
    private readonly int version;

    /// <param name="pointFormat">From 0 to 10.</param>
    /// <param name="stride">The size of a record, with its extra bytes.</param>
    /// <param name="layeredVersion">3 or 4, for the formats that have layers.</param>
    public LazItems(int pointFormat, int stride, int layeredVersion = 3)
    {
        Stride = stride;
        IsLayered = pointFormat >= LasFields.FirstExtendedFormat;
        version = IsLayered ? layeredVersion : 2;
        bool hasInfrared = pointFormat is 8 or 10;
        Add(IsLayered ? LazItemType.Point14 : LazItemType.Point10, IsLayered ? 30 : 20);
        if (!IsLayered && LasFields.HasTime(pointFormat))
        {
            TimeAt = Add(LazItemType.GpsTime11, sizeof(double));
        }

        if (LasFields.HasColour(pointFormat))
        {
            LazItemType rgb = IsLayered ? LazItemType.Rgb14 : LazItemType.Rgb12;
            ColourAt = hasInfrared ? Add(LazItemType.RgbNir14, 8) : Add(rgb, 6);
        }

        if (LasFields.HasWaveforms(pointFormat))
        {
            WavePacketAt = Add(
                IsLayered ? LazItemType.WavePacket14 : LazItemType.WavePacket13,
                Unsafe.SizeOf<WavePacket>()
            );
        }

        ExtraBytesAt = all.Sum(item => item.Size);
        if (stride > ExtraBytesAt)
        {
            Add(IsLayered ? LazItemType.Byte14 : LazItemType.Byte, stride - ExtraBytesAt);
        }

        Layers = IsLayered ? [.. ListLayers(hasInfrared)] : [];
    }

    public IReadOnlyList<LazItem> All => all;

    public int Stride { get; }

    public bool IsLayered { get; }

    /// <summary>In the order that a chunk stores them.</summary>
    public Layer[] Layers { get; }

    /// <summary>Where the time is, if that is an item.</summary>
    public int? TimeAt { get; }

    public int? ColourAt { get; }

    public int? WavePacketAt { get; }

    public int ExtraBytesAt { get; }

    /// <summary>Writes some records as one chunk, into an empty buffer.</summary>
    public void Encode(RecordRun records, KeptLayers? kept, MemoryStream output)
    {
        if (IsLayered)
        {
            LayerEncoder.Encode(this, records, kept, output);
        }
        else
        {
            PointwiseCoder.Encode(this, records, output);
        }
    }

    /// <returns>Its place in a record.</returns>
    private int Add(LazItemType type, int size)
    {
        int offset = all.Sum(item => item.Size);
        all.Add(new LazItem(type, size, type == LazItemType.WavePacket13 ? 1 : version));
        return offset;
    }

    private IEnumerable<Layer> ListLayers(bool hasInfrared)
    {
        yield return new PlanLayer();
        yield return new FieldLayer<HeightField, int>(offset: 8);
        yield return new FieldLayer<ClassField, byte>(offset: 16);
        yield return new FieldLayer<FlagsField, byte>(PlanLayer.FlagsAt) { IsAnnounced = true };
        yield return new FieldLayer<IntensityField, ushort>(offset: 12);
        yield return new FieldLayer<ScanAngleField, ushort>(PlanLayer.ScanAngleAt) { IsAnnounced = true };
        yield return new FieldLayer<UserDataField, byte>(offset: 17);
        yield return new FieldLayer<PointSourceField, ushort>(PlanLayer.PointSourceAt) { IsAnnounced = true };
        yield return new FieldLayer<TimeField, long>(PlanLayer.TimeAt) { IsAnnounced = true };

        bool hasChannelQuirks = version == 3;
        if (ColourAt is { } colourAt)
        {
            yield return new FieldLayer<ColourCoder, Rgb>(colourAt, hasChannelQuirks);
            if (hasInfrared)
            {
                yield return new FieldLayer<InfraredCoder, ushort>(colourAt + Unsafe.SizeOf<Rgb>(), hasChannelQuirks);
            }
        }

        if (WavePacketAt is { } packetAt)
        {
            yield return new FieldLayer<WavePacketCoder, WavePacket>(packetAt, hasChannelQuirks);
        }

        for (int at = ExtraBytesAt; at < Stride; at++)
        {
            yield return new FieldLayer<ByteCoder, byte>(at, hasChannelQuirks);
        }
    }
}

internal sealed record LazItem(LazItemType Type, int Size, int Version);

/// <summary>As the specification names and numbers them.</summary>
internal enum LazItemType
{
    Byte = 0,
    Point10 = 6,
    GpsTime11,
    Rgb12,
    WavePacket13,
    Point14,
    Rgb14,
    RgbNir14,
    WavePacket14,
    Byte14,
}
