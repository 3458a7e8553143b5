using System.Numerics;
using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>
/// A .bin scan. The file does not say how many floats a point has, so the assumed number is checked against its values.
/// </summary>
internal sealed class BinSource : CloudSource, IPatchable
{
    private const int SampleBytes = 64 << 10;

    /// <summary>Fewer floats than these can look like another layout by chance.</summary>
    private const int FewestTellingFloats = 96;

    private readonly bool hasGivenColumns;

    public BinSource(CloudFormat format, ByteSource bytes, CloudOptions options)
        : base(format, bytes, options)
    {
        if (bytes.Peek(4).SequenceEqual("CCB2"u8))
        {
            throw bytes.Fault(
                "this is CloudCompare's own BIN format, which is not supported. Save the cloud as PLY, PCD or " + "LAS."
            );
        }

        hasGivenColumns = options.Columns is not null;
        Schema = BinFormat.SchemaOf(Path, options.Columns ?? BinFormat.UsualColumns(Path));
        if (bytes.Length % Schema.Layout.Stride != 0)
        {
            throw bytes.Fault(
                $"the file's size, {bytes.Length} bytes, is not a whole number of points with "
                    + $"{Schema.Fields.Length} floats each. Either the file is truncated, or its points have a "
                    + $"different number of floats. In that case, name them all, as in {OptionNames.Columns} = "
                    + "x,y,z,intensity,ring."
            );
        }

        if (!hasGivenColumns)
        {
            CheckFloatsPerPoint();
        }
    }

    public override Schema Schema { get; }

    public override long? PointCount => Bytes.Length / Schema.Layout.Stride;

    protected override CloudDescription Describe()
    {
        string format =
            Schema.Fields.Length == 4 && !hasGivenColumns ? "KITTI" : $".bin, {Schema.Fields.Length} floats per point";
        return new CloudDescription(Path, format, Schema) { UsesColumns = true };
    }

    protected override RawBlock CreateRawBlock() => new BinaryBlock(Schema.Layout);

    /// <summary>
    /// A move keeps the floats that the scan has. A conversion gives it those that the output's name implies.
    /// </summary>
    public CloudSink? CreatePatch(OutputRequest request, CloudFormat format)
    {
        bool matchesName = Schema.Fields.Length == BinFormat.UsualColumns(request.Name).Count;
        bool keepsFloats = !BinFormat.IsNuScenes(request.Name) && (hasGivenColumns || request.MovedBy is not null);
        if (!matchesName && !keepsFloats)
        {
            return null;
        }

        if (!matchesName && !hasGivenColumns)
        {
            request.Messages.Warn(
                MessageCode.LayoutInDoubt,
                "The output has five floats per point, as in nuScenes. End its name in .pcd.bin, or it will be "
                    + "read back as a KITTI scan with four."
            );
        }

        Field[] fields = new CoordinateTypes(request, prefersFloat: true).Retype(Schema);
        BinFormat.RequireFloats(request, fields.Select(field => field.Type));
        return new PlainSink(fields, _ => []);
    }

    /// <summary>
    /// The mean difference between floats that are <paramref name="lag"/> apart. It is smallest when that is the number
    /// of floats in a point, because x is then compared with x.
    /// </summary>
    private static double Roughness(ReadOnlySpan<float> values, int lag)
    {
        Vector<double> sums = Vector<double>.Zero;
        int next = lag;
        for (; next + Vector<float>.Count <= values.Length; next += Vector<float>.Count)
        {
            Vector<float> differences = Vector.Abs(
                new Vector<float>(values[next..]) - new Vector<float>(values[(next - lag)..])
            );
            Vector.Widen(differences & Vector.IsFinite(differences), out Vector<double> low, out Vector<double> high);
            sums += low + high;
        }

        double sum = Vector.Sum(sums);
        for (int i = next; i < values.Length; i++)
        {
            double difference = Math.Abs((double)values[i] - values[i - lag]);
            sum += double.IsFinite(difference) ? difference : 0;
        }

        return sum / (values.Length - lag);
    }

    private void CheckFloatsPerPoint()
    {
        ReadOnlySpan<float> values = MemoryMarshal.Cast<byte, float>(
            Bytes.Peek((int)Math.Min(Bytes.Length, SampleBytes))
        );
        int assumed = Schema.Fields.Length;
        int likeliest = assumed;
        double least = Roughness(values, assumed) * (values.Length < 10 * FewestTellingFloats ? 0.5 : 0.8);

        // A multiple of the true count can legitimately be smoother, since lidars interleave their beams.
        for (int floats = 3; floats <= 12 && 2 * floats <= values.Length; floats++)
        {
            bool isCandidate =
                floats % assumed != 0
                && Bytes.Length % (4 * floats) == 0
                && (floats % likeliest != 0 || likeliest == assumed);
            if (isCandidate && Roughness(values, floats) is var roughness && roughness < least)
            {
                least = roughness;
                likeliest = floats;
            }
        }

        if (likeliest == assumed)
        {
            return;
        }

        string example = string.Join(
            ',',
            BinFormat.KittiColumns.Concat("abcdefgh".Select(letter => $"{letter}")).Take(likeliest)
        );
        string doubt =
            $"its values look like {likeliest} floats per point rather than {assumed}. Name all the floats, as "
            + $"in {OptionNames.Columns} = {example}.";
        if (values.Length >= FewestTellingFloats)
        {
            throw Bytes.Fault(doubt);
        }

        Messages.Warn(MessageCode.LayoutInDoubt, $"{Path} is read as {assumed} floats per point, but {doubt}");
    }
}
