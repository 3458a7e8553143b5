using System.Text;

namespace GpuRigid.IO;

/// <summary>The Stanford polygon format, as text or in either byte order.</summary>
internal sealed class PlyFormat() : CloudFormat(".ply", "PLY")
{
    internal override bool HasEncodings => true;

    /// <summary>The encoding that was asked for, or else the one that the file has.</summary>
    public static PlyEncoding EncodingFor(OutputRequest request, PlyEncoding present) =>
        request.Options.Encoding switch
        {
            null => present,
            CloudEncoding.Ascii => PlyEncoding.Ascii,
            CloudEncoding.Binary => present.IsText ? PlyEncoding.LittleEndian : present,
            _ => throw request.Refusal("PLY has no compressed encoding. Choose ascii or binary."),
        };

    internal override bool Recognises(ReadOnlySpan<byte> start) =>
        start.StartsWith("ply\n"u8) || start.StartsWith("ply\r"u8);

    internal override CloudSource Open(ByteSource bytes, CloudOptions options) => new PlySource(this, bytes, options);

    internal override bool NeedsRange(Quantity quantity) => quantity.Type.IsLongInteger();

    internal override CloudSink Create(OutputRequest request)
    {
        PlyEncoding usual = request.Inputs.SharedDetails as PlyEncoding ?? PlyEncoding.LittleEndian;
        PlyEncoding encoding = EncodingFor(request, usual);
        ScalarType coordinates = new CoordinateTypes(request).ForNewFile();
        OutputFields output = new(request);
        foreach (Quantity quantity in request.Quantities.Where(quantity => quantity.Type != ScalarType.Text))
        {
            output.Add(
                quantity,
                OutputFields.UsualName(quantity),
                quantity.IsPosition ? coordinates : TypeFor(quantity, output)
            );
        }

        Field[] fields = output.Fields;
        string? gridComment = GridComment.For(request);
        return new PlainSink(fields, count => Header(encoding, gridComment, fields, count))
        {
            Slots = output.Slots,
            Settings = (encoding, gridComment),
            Dialect = encoding.Dialect,
            IsBigEndian = encoding.IsBigEndian,
        };
    }

    private static ScalarType TypeFor(Quantity quantity, OutputFields output) =>
        quantity.Type.IsLongInteger()
            ? output.AsDouble(quantity, "PLY has no 64-bit integers")
            : OutputFields.UsualType(quantity);

    private static byte[] Header(PlyEncoding encoding, string? comment, Field[] fields, long count)
    {
        string[] lines =
        [
            "ply",
            encoding.FormatLine,
            .. comment is null ? [] : (string[])[$"comment {comment}"],
            $"element vertex {count}",
            .. fields.Select(PlyHeader.PropertyLine),
            "end_header\n",
        ];
        return Encoding.ASCII.GetBytes(string.Join('\n', lines));
    }
}
