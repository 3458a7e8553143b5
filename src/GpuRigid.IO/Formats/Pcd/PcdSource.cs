namespace GpuRigid.IO;

/// <summary>A PCD file in any encoding.</summary>
internal sealed class PcdSource : CloudSource, IPatchable
{
    private PcdPlanes? planes;
    private Bookmark endOfPlanes;

    public PcdSource(CloudFormat format, ByteSource bytes, CloudOptions options)
        : base(format, bytes, options)
    {
        Header = new PcdHeader(bytes);
        Schema = new Schema(Path, Header.Fields);
        if (!IsCompressed)
        {
            bytes.Expect(Header.Points, IsText ? 1 : Schema.Layout.Stride, "points");
        }
    }

    public PcdHeader Header { get; }

    public override Schema Schema { get; }

    public override long? PointCount => Header.Points;

    public override double Progress => Header.Points == 0 ? 1 : (double)Loaded / Header.Points;

    private bool IsText => Header.Encoding == CloudEncoding.Ascii;

    private bool IsCompressed => Header.Encoding == CloudEncoding.Compressed;

    protected override RawBlock CreateRawBlock() =>
        IsText ? new TextBlock(Path, Schema, RowFormat.OfHeader, Bytes.Newline) : new BinaryBlock(Schema.Layout);

    public CloudSink CreatePatch(OutputRequest request, CloudFormat format)
    {
        CloudEncoding encoding = request.Options.Encoding ?? Header.Encoding;
        Field[] fields = new CoordinateTypes(request, prefersFloat: true).Retype(Schema);
        bool isReencoded = encoding != Header.Encoding;
        bool printsBinary = encoding == CloudEncoding.Ascii && (isReencoded || !request.Inputs.AreEncodedAlike);
        for (int i = 0; i < fields.Length; i++)
        {
            // PCL expects no padding in the other encodings, and text would print some colours as NaN.
            if (isReencoded && fields[i].Name == "_")
            {
                fields[i] = fields[i] with { Count = 0 };
            }
            else if (printsBinary && Quantities.IsPackedColour(fields[i]))
            {
                fields[i] = fields[i] with { Type = ScalarType.UInt32 };
            }
        }

        PcdViewpoint? viewpoint = request.IsWhole ? Header.Viewpoint.AfterMove(request) : PcdViewpoint.Identity;
        bool keepsRest = request.IsWhole && !isReencoded;
        return new PcdSink(fields, encoding, request, count =>
            Header.With(Changes(fields, encoding, viewpoint, request.IsWhole ? null : count), count > 0)
        )
        {
            CopyRest = keepsRest ? CopyRest : null,
            HasViewpoint = request is { IsWhole: true, MovedBy: not null },
            KeepsAllFields = !isReencoded && !(printsBinary && fields.Any(Quantities.IsPackedColour)),
        };
    }

    protected override CloudDescription Describe()
    {
        CloudMessage viewpointIsLost = new(
            MessageCode.OtherGeometry,
            IsWarning: true,
            "A scan has a VIEWPOINT that is not the identity. The VIEWPOINT is not applied to the points, and "
                + "the merged cloud does not keep it. If it is the scan's pose, put it in the pose file."
        );
        return new(Path, $"PCD, {PcdHeader.NameOf(Header.Encoding)}", Schema)
        {
            Metadata =
            [
                .. Header.Viewpoint.IsIdentity ? [] : (string[])["the VIEWPOINT"],
                .. Header.IsOrganised ? (string[])["the WIDTH and HEIGHT of the organised cloud"] : [],
            ],
            WarningIfMerged = Header.Viewpoint.IsIdentity ? null : viewpointIsLost,
            Details = Header.Encoding,
        };
    }

    protected override bool LoadNext(RawBlock block)
    {
        if (!IsCompressed)
        {
            return base.LoadNext(block);
        }

        if (planes is null)
        {
            planes = PcdPlanes.Read(Bytes, Schema.Layout, Header.Points);
            endOfPlanes = Bytes.Here;
        }

        var records = (BinaryBlock)block;
        int count = (int)Math.Min(Header.Points - Loaded, records.Capacity);
        planes.CopyTo(records.Load(count), (int)Loaded);
        Loaded += count;
        Bytes.Seek(endOfPlanes);
        return count > 0;
    }

    protected override void CheckEnd()
    {
        if (IsText)
        {
            CopyBlankLines(Stream.Null);
        }
        else
        {
            WarnOfUncounted(Bytes.Remaining);
        }
    }

    private void CopyRest(Stream output, CancellationToken cancellation) =>
        ReadAfterPoints(() => Bytes.CopyTo(output, Bytes.Remaining, cancellation));

    /// <summary>The header lines that differ. A count makes the cloud unorganised.</summary>
    private List<(string Key, string Values)> Changes(
        Field[] fields,
        CloudEncoding encoding,
        PcdViewpoint? viewpoint,
        long? count
    )
    {
        List<(string Key, string Values)> changes = [];
        if (!fields.SequenceEqual(Schema.Fields))
        {
            changes.AddRange(PcdHeader.FieldLines(fields));
        }

        List<(string Key, string Values)> ifPresent = [];
        if (count is not null)
        {
            ifPresent.AddRange(("WIDTH", $"{count}"), ("HEIGHT", "1"), ("POINTS", $"{count}"));
        }

        if (viewpoint is not null)
        {
            ifPresent.Add(("VIEWPOINT", $"{viewpoint}"));
        }

        if (encoding != Header.Encoding)
        {
            ifPresent.Add(("DATA", PcdHeader.NameOf(encoding)));
        }

        return [.. changes, .. ifPresent.Where(change => Header.Has(change.Key))];
    }
}
