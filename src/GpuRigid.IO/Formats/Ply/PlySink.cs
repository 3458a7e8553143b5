namespace GpuRigid.IO;

/// <summary>A new version of a PLY file, with its own header, comments and other elements.</summary>
internal sealed class PlySink(PlySource source, OutputRequest request, Field[] fields, PlyEncoding encoding)
    : CloudSink(fields)
{
    private readonly PlyHeader header = source.Header;

    public static PlySink For(PlySource source, OutputRequest request)
    {
        PlyEncoding encoding = PlyFormat.EncodingFor(request, source.Header.Encoding);
        Field[] fields = new CoordinateTypes(request).Retype(source.Schema);

        // The lists of a vertex are carried as bytes, which mean nothing in another encoding.
        bool dropsLists =
            source.Header.Vertex.HasLists && (encoding != source.Header.Encoding || !request.Inputs.AreEncodedAlike);
        for (int i = 0; dropsLists && i < fields.Length; i++)
        {
            if (fields[i].LengthType is not null)
            {
                request.Drop(fields[i].Name);
                fields[i] = fields[i] with { LengthType = null, Count = 0 };
            }
        }

        // PCL's camera element repeats the point count as its viewport size, so it too is dropped if the points change.
        foreach (string element in request.IsWhole ? [] : request.Inputs.Metadata)
        {
            request.Drop(element);
        }

        foreach (
            PlyElement element in request.Pose == AffineTransform.Identity || !request.IsWhole
                ? []
                : source.Header.Others
        )
        {
            PlyElementCopy.AddWarnings(source.Path, element, request);
        }

        return new PlySink(source, request, fields, encoding)
        {
            Dialect = encoding.Dialect,
            IsBigEndian = encoding.IsBigEndian,
            KeepsAllFields = !dropsLists,
        };
    }

    public override byte[] Header(long count, OutputRequest known)
    {
        Dictionary<int, string?> replacements = [];
        if (encoding != header.Encoding)
        {
            replacements[header.FormatLine] = encoding.FormatLine;
        }

        if (!request.IsWhole)
        {
            replacements[header.Vertex.Line] = $"element vertex {count}";
            foreach (int line in header.Others.SelectMany(element => element.PropertyLines.Append(element.Line)))
            {
                replacements[line] = null;
            }
        }

        foreach ((int index, Field field) in Fields.Index())
        {
            if (field.Count == 0 || field.Type != source.Schema.Fields[index].Type)
            {
                replacements[header.Vertex.PropertyLines[index]] =
                    field.Count == 0 ? null : PlyHeader.PropertyLine(field);
            }
        }

        return header.Lines.With(replacements, endsLastLine: count > 0);
    }

    public override void WriteBeforePoints(Stream output, CancellationToken cancellation) =>
        source.CopyBeforeVertices(Target(output, cancellation));

    public override void WriteAfterPoints(Stream output, OutputRequest known, CancellationToken cancellation) =>
        source.CopyAfterVertices(
            Target(output, cancellation),
            keepsRest: request.IsWhole && encoding == header.Encoding
        );

    /// <summary>
    /// The other elements refer to the file's own points. Unless all of those are kept, the elements are validated but
    /// not written.
    /// </summary>
    private PlyTarget Target(Stream output, CancellationToken cancellation) =>
        new(request.IsWhole ? output : Stream.Null, encoding, request.Pose, cancellation);
}
