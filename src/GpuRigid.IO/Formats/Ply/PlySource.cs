namespace GpuRigid.IO;

/// <summary>A PLY file, with its elements in any order.</summary>
internal sealed class PlySource : CloudSource, IPatchable
{
    private readonly Bookmark endOfHeader;

    public PlySource(CloudFormat format, ByteSource bytes, CloudOptions options)
        : base(format, bytes, options)
    {
        Header = new PlyHeader(bytes);
        if (Header.Vertex.Properties.Any(property => property.Name == "packed_position"))
        {
            throw bytes.Fault(
                "the file holds Gaussian splats in SuperSplat's compressed layout, which is not supported. "
                    + "Export them as a plain PLY."
            );
        }

        Schema = new Schema(Path, GridComment.Apply(Header.FormerGrids, Header.Vertex.Properties));
        endOfHeader = bytes.Here;
        Copy(Header.BeforeVertices, Discard(cancellation: default));
        bytes.Expect(Header.Vertex.Count, Header.Encoding.IsText ? 1 : Schema.Layout.Stride, "vertices");
    }

    public PlyHeader Header { get; }

    public override Schema Schema { get; }

    public override long? PointCount => Header.Vertex.Count;

    protected override CloudDescription Describe() =>
        new(Path, $"PLY, {Header.Encoding.Name}", Schema)
        {
            Metadata = [.. Header.Others.Select(element => element.Description)],
            CanShareHeader = Header.Others.All(element => element.Name == "camera"),
            Details = Header.Encoding,
        };

    protected override RawBlock CreateRawBlock()
    {
        if (Header.Encoding.IsText)
        {
            return new TextBlock(Path, Schema, RowFormat.OfHeader, Bytes.Newline);
        }

        bool isBigEndian = Header.Encoding.IsBigEndian;
        return Header.Vertex.HasLists
            ? new ListBlock(Schema.Layout, isBigEndian)
            : new BinaryBlock(Schema.Layout, isBigEndian);
    }

    public CloudSink CreatePatch(OutputRequest request, CloudFormat format) => PlySink.For(this, request);

    public void CopyBeforeVertices(PlyTarget target) => ReadAt(endOfHeader, () => Copy(Header.BeforeVertices, target));

    /// <param name="target">Where the later elements go.</param>
    /// <param name="keepsRest">Whether what follows the last of them goes there too.</param>
    public void CopyAfterVertices(PlyTarget target, bool keepsRest) =>
        ReadAfterPoints(() =>
        {
            Copy(Header.AfterVertices, target);
            if (Header.Encoding.IsText)
            {
                CopyBlankLines(keepsRest ? target.Output : Stream.Null);
                return;
            }

            WarnOfUncounted(Bytes.Remaining);
            Bytes.CopyTo(target.Output, keepsRest ? Bytes.Remaining : 0, target.Cancellation);
        });

    protected override void CheckRest(CancellationToken cancellation) =>
        CopyAfterVertices(Discard(cancellation), keepsRest: false);

    private PlyTarget Discard(CancellationToken cancellation) =>
        new(Stream.Null, Header.Encoding, AffineTransform.Identity, cancellation);

    private void Copy(IEnumerable<PlyElement> elements, PlyTarget target)
    {
        foreach (PlyElement element in elements.Where(element => element.Properties.Count > 0))
        {
            new PlyElementCopy(Bytes, Header.Encoding, element, target).Run();
        }
    }
}
