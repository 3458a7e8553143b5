using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>
/// A chunk of point formats 0 to 5: its first record as it is, and then one code for all fields of the rest.
/// </summary>
internal sealed class PointwiseCoder
{
    private readonly LazItems items;
    private readonly LegacyPointCoder points;
    private readonly TimeCoder? times;
    private readonly ColourCoder colours;
    private readonly ByteCoder[] extraBytes;

    /// <summary>The last record, but for its first 20 bytes and its time.</summary>
    private readonly byte[] last;
    private WavePacketCoder wavePackets;

    public PointwiseCoder(LazItems items, ReadOnlySpan<byte> first)
    {
        this.items = items;
        last = first.ToArray();
        points = new LegacyPointCoder(MemoryMarshal.Read<LegacyPoint>(first));
        times = items.TimeAt is { } at
            ? new TimeCoder(MemoryMarshal.Read<long>(first[at..]), codesRepeats: true)
            : null;
        colours = items.ColourAt is null ? default : new ColourCoder();
        wavePackets = items.WavePacketAt is null ? default : new WavePacketCoder();
        extraBytes = new ByteCoder[items.Stride - items.ExtraBytesAt];
        foreach (ref ByteCoder extra in extraBytes.AsSpan())
        {
            extra = new ByteCoder();
        }
    }

    public static void Encode(LazItems items, RecordRun records, Stream output)
    {
        output.Write(records[0]);
        RangeEncoder encoder = new();
        new PointwiseCoder(items, records[0]).Code(ref encoder, records.AfterFirst);
        encoder.Finish(output);
    }

    [MethodImpl(AggressiveOptimization)]
    public void Code<TCoder>(ref TCoder coder, RecordRun records)
        where TCoder : struct, IRangeCoder
    {
        RecordRun previous = new(last, items.Stride);
        for (int point = 0; point < records.Count; point++)
        {
            points.Code(ref coder, ref records.At<LegacyPoint>(point, 0));
            if (times is not null)
            {
                ref long time = ref records.At<long>(point, Unsafe.SizeOf<LegacyPoint>());
                time = times.Code(ref coder, time);
            }

            if (items.ColourAt is { } colourAt)
            {
                ref Rgb colour = ref records.At<Rgb>(point, colourAt);
                ref Rgb lastColour = ref previous.At<Rgb>(0, colourAt);
                lastColour = colours.Code(ref coder, lastColour, colour, default);
                colour = lastColour;
            }

            if (items.WavePacketAt is { } packetAt)
            {
                ref WavePacket packet = ref records.At<WavePacket>(point, packetAt);
                ref WavePacket lastPacket = ref previous.At<WavePacket>(0, packetAt);
                lastPacket = wavePackets.Code(ref coder, lastPacket, packet, default);
                packet = lastPacket;
            }

            for (int extra = 0; extra < extraBytes.Length; extra++)
            {
                int at = items.ExtraBytesAt + extra;
                last[at] = extraBytes[extra].Code(ref coder, last[at], records.At<byte>(point, at), default);
                records.At<byte>(point, at) = last[at];
            }
        }
    }
}
