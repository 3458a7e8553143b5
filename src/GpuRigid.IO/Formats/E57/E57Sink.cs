using System.Xml.Linq;

namespace GpuRigid.IO;

/// <summary>A new E57 file. Each input file, and each scan of one, becomes a scan.</summary>
/// <param name="fields">x, y, z and the invalid state come first.</param>
/// <param name="prototype">How each of them is stored.</param>
internal sealed class E57Sink(Field[] fields, E57Field[] prototype) : CloudSink(fields)
{
    private readonly RecordLayout layout = new(fields);
    private readonly List<E57WrittenScan> scans = [];
    private PageWriter? pages;
    private E57Images? images;
    private E57ScanWriter? scan;

    /// <summary>Empty, because the header lies inside a checksummed page and is filled in at the end.</summary>
    public override byte[] Header(long count, OutputRequest known) => [];

    public override void WriteBeforePoints(Stream output, CancellationToken cancellation)
    {
        pages = new PageWriter(output);
        pages.Write(new byte[E57Document.HeaderSize]);
        images = new E57Images(pages, Messages, cancellation);
    }

    public override void WritePoints(Stream output, EncodedBlock points)
    {
        if (points.Count == 0 && points.Block.LeftOut.Total > 0)
        {
            return;
        }

        ScanOrigin origin = new(
            points.Block.Input.IsFile ? points.Block.Input : null,
            points.Block.Raw.Scan,
            points.Block.Frame
        );
        if (scan?.Origin != origin)
        {
            FinishScan();
            bool hasLostPose =
                points.Block is { Scan: { } own, Input.Access.Options.KeepsScanFrames: false }
                && own.Pose != AffineTransform.Identity
                && origin.Frame == RigidTransform.Identity;
            if (hasLostPose)
            {
                Messages.Warn(
                    MessageCode.Dropped,
                    "The scanners' poses are applied to the points, so the scans in the output have no poses "
                        + "of their own."
                );
            }

            string guid = E57Xml.NewGuid().Value;
            images!.CopyThoseOf(points.Block, guid);
            scan = new E57ScanWriter(pages!, layout, prototype, origin, guid) { StartTime = StartTimeOf(points.Input) };
        }

        scan.Write(points);
    }

    public override void WriteAfterPoints(Stream output, OutputRequest known, CancellationToken cancellation)
    {
        scan ??= new E57ScanWriter(
            pages!,
            layout,
            prototype,
            new ScanOrigin(Input: null, Index: 0, RigidTransform.Identity),
            E57Xml.NewGuid().Value
        );
        FinishScan();
        Interval? intensities = IntensityLimits(known);
        string? system = E57Format.TextOf(known.CoordinateSystem);
        XStreamingElement root = new(
            E57Xml.Standard + "e57Root",
            new XAttribute("type", "Structure"),
            new XAttribute("xmlns", E57Xml.Standard),
            Prefix("nor", E57Format.Normals),
            Prefix("gpurigid", E57Format.OtherFields),
            E57Document.RequiredElements(),
            E57Xml.Text("e57LibraryVersion", "GpuRigid"),
            system is null ? null : E57Xml.Text("coordinateMetadata", system),
            E57Xml.LongList("data3D", scans.Select(each => each.ToXml(prototype, intensities))),
            E57Xml.List("images2D", images!.Elements)
        );
        E57Document.Finish(pages!, root.Save, isIndented: true, known.Name);
    }

    /// <summary>A scan that has a start of its own keeps it among its details.</summary>
    private double? StartTimeOf(InputFile input) =>
        input is { HasStandardTime: true, HasScanStarts: false }
        && Slots.Any(slot => slot.Times == TimeOrigin.ScanStart)
            ? UnitConversion.StartOfTimes(input, input.Find(FieldMeaning.Time)!)
                + input.ClockOffset
                + GpsTime.Adjustment
            : null;

    /// <summary>One pair of limits for all scans, since readers scale each scan by its own.</summary>
    private static Interval? IntensityLimits(OutputRequest known)
    {
        if (known.Find(FieldMeaning.Intensity) is not { } intensity)
        {
            return null;
        }

        IntensityRanges ranges = known.Intensities;
        bool areSixteenBitCounts = intensity.Type == ScalarType.UInt16 && ranges.AreCounts;
        if (!ranges.Agree || areSixteenBitCounts)
        {
            return Interval.SixteenBits;
        }

        Interval limits = ranges.Common ?? (intensity.Type.IsInteger() ? Interval.EightBits : Interval.Unit);
        ValueRange values = known.RangeOf(intensity);
        bool areSomeLacking = known.InputsWith(FieldMeaning.Intensity).Count() < known.Inputs.Contributing.Count();
        if (areSomeLacking)
        {
            values = values.With(ValueRange.Of([0]));
        }

        Interval widened = new(Math.Min(limits.Low, values.Min), Math.Max(limits.High, values.Max));
        return widened.IsUsable ? widened : limits;
    }

    private XAttribute? Prefix(string prefix, XNamespace space) =>
        Array.Exists(prototype, field => field.Name.Namespace == space)
            ? new XAttribute(XNamespace.Xmlns + prefix, space)
            : null;

    private void FinishScan()
    {
        if (scan is not null)
        {
            scans.Add(scan.Finish());
        }
    }
}
