using System.Text;

namespace GpuRigid.IO;

/// <summary>The Point Cloud Library's format. New files get the names and types of PCL's own point types.</summary>
internal sealed class PcdFormat() : CloudFormat(".pcd", "PCD")
{
    internal override bool HasEncodings => true;

    internal override bool PrefersFloats => true;

    internal override bool Recognises(ReadOnlySpan<byte> start) =>
        start.StartsWith("# .PCD"u8) || start.StartsWith("VERSION"u8);

    /// <summary>
    /// PCD's readers expect NaN for missing returns. Those of E57 and PTX only fill a grid that is not kept, so they
    /// are dropped.
    /// </summary>
    internal override bool KeepsMissingPointsOf(CloudDescription input) => input.Scans.Count == 0;

    internal override CloudSource Open(ByteSource bytes, CloudOptions options) => new PcdSource(this, bytes, options);

    internal override CloudSink Create(OutputRequest request)
    {
        CloudEncoding usual = request.Inputs.SharedDetails as CloudEncoding? ?? CloudEncoding.Binary;
        CloudEncoding encoding = request.Options.Encoding ?? usual;
        ScalarType coordinates = new CoordinateTypes(request, prefersFloat: true).ForNewFile();
        OutputFields output = new(request);
        foreach (Quantity quantity in request.Quantities.Where(quantity => quantity.Type != ScalarType.Text))
        {
            if (quantity.Meaning == FieldMeaning.Red)
            {
                AddColour(output, hasAlpha: request.Find(FieldMeaning.Alpha) is not null);
            }
            else if (!quantity.IsColour)
            {
                (string name, ScalarType type) = FieldFor(quantity);
                output.Add(quantity, name, quantity.IsPosition ? coordinates : type);
            }
        }

        Field[] fields = output.Fields;
        string? gridComment = GridComment.For(request);
        return new PcdSink(fields, encoding, request, count => Header(gridComment, fields, count, encoding))
        {
            Slots = output.Slots,
            Settings = (encoding, gridComment),
        };
    }

    private static (string Name, ScalarType Type) FieldFor(Quantity quantity) =>
        quantity.Meaning switch
        {
            FieldMeaning.NormalX => ("normal_x", ScalarType.Float32),
            FieldMeaning.NormalY => ("normal_y", ScalarType.Float32),
            FieldMeaning.NormalZ => ("normal_z", ScalarType.Float32),
            FieldMeaning.Intensity => ("intensity", ScalarType.Float32),
            FieldMeaning.Classification => ("label", ScalarType.UInt32),
            FieldMeaning.Ring => ("ring", ScalarType.UInt16),
            _ => (OutputFields.UsualName(quantity), quantity.Type),
        };

    /// <summary>
    /// PCL's tools unpack an rgb only from a float, and an rgba only from an integer. With a fourth byte of zero, no
    /// colour is a NaN.
    /// </summary>
    private static void AddColour(OutputFields output, bool hasAlpha)
    {
        int field = output.Add(hasAlpha ? new Field("rgba", ScalarType.UInt32) : new Field("rgb", ScalarType.Float32));
        FieldMeaning[] bytes = [FieldMeaning.Blue, FieldMeaning.Green, FieldMeaning.Red, FieldMeaning.Alpha];
        foreach ((int index, FieldMeaning colour) in bytes.Index())
        {
            Slot slot = new(Quantity.KeyOf(colour), new Channel(field, Byte: index)) { Interval = Interval.EightBits };
            output.Feed(hasAlpha && colour == FieldMeaning.Alpha ? slot with { Default = byte.MaxValue } : slot);
        }
    }

    private static byte[] Header(string? comment, Field[] fields, long count, CloudEncoding encoding)
    {
        string[] lines =
        [
            "# .PCD v0.7 - Point Cloud Data file format",
            .. comment is null ? [] : (string[])[$"# {comment}"],
            "VERSION 0.7",
            .. PcdHeader.FieldLines(fields).Select(line => $"{line.Key} {line.Values}"),
            $"WIDTH {count}",
            "HEIGHT 1",
            $"VIEWPOINT {PcdViewpoint.Identity}",
            $"POINTS {count}",
            $"DATA {PcdHeader.NameOf(encoding)}\n",
        ];
        return Encoding.ASCII.GetBytes(string.Join('\n', lines));
    }
}
