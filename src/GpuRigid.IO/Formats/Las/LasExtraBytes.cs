using System.Buffers.Binary;
using System.Text;

namespace GpuRigid.IO;

/// <summary>One descriptor of an Extra Bytes record: a field that follows the standard ones of each point.</summary>
internal sealed class LasExtraBytes(byte[] bytes)
{
    public const int Size = 192;
    public const int LongestName = 32;

    private const int TypeAt = 2;
    private const int OptionsAt = 3;
    private const int NameAt = 4;
    private const int NoDataAt = 40;
    private const int MinAt = 64;
    private const int MaxAt = 88;
    private const int ScaleAt = 112;
    private const int OffsetAt = 136;

    /// <summary>
    /// Data types 1 to 10. Types 11 to 30 are pairs and triples of these, and type 0 is a given number of untyped
    /// bytes.
    /// </summary>
    private static readonly ScalarType[] Types =
    [
        ScalarType.UInt8,
        ScalarType.Int8,
        ScalarType.UInt16,
        ScalarType.Int16,
        ScalarType.UInt32,
        ScalarType.Int32,
        ScalarType.UInt64,
        ScalarType.Int64,
        ScalarType.Float32,
        ScalarType.Float64,
    ];

    [Flags]
    private enum Options
    {
        NoData = 1,
        Min = 2,
        Max = 4,
        Scale = 8,
        Offset = 16,
    }

    public ReadOnlySpan<byte> Bytes => bytes;

    public bool HasLimits => Has(Options.Min) || Has(Options.Max);

    private ScalarType Type => bytes[TypeAt] == 0 ? ScalarType.UInt8 : Types[(bytes[TypeAt] - 1) % Types.Length];

    public static LasExtraBytes For(Field field)
    {
        byte[] bytes = new byte[Size];
        bytes[TypeAt] = (byte)(Array.IndexOf(Types, field.Type) + 1);
        Encoding.ASCII.GetBytes(field.Name, bytes.AsSpan(NameAt, LongestName));
        return new(bytes);
    }

    /// <summary>
    /// Parses a record's descriptors, stopping at the first that is unknown or does not fit in <paramref name="room"/>
    /// bytes.
    /// </summary>
    public static List<LasExtraBytes> Parse(byte[] record, int room)
    {
        List<LasExtraBytes> descriptors = [];
        foreach (byte[] bytes in record.Chunk(Size).Where(chunk => chunk.Length == Size))
        {
            LasExtraBytes descriptor = new(bytes);
            room -= descriptor.ToField().Size;
            if (bytes[TypeAt] > 3 * Types.Length || room < 0)
            {
                break;
            }

            descriptors.Add(descriptor);
        }

        return descriptors;
    }

    public Field ToField()
    {
        string name = LasRecord.Text(bytes.AsSpan(NameAt, LongestName));
        if (bytes[TypeAt] == 0)
        {
            return new Field(name, Type, Count: bytes[OptionsAt]);
        }

        int count = (bytes[TypeAt] - 1) / Types.Length + 1;
        bool codesLaterValues = count > 1 && !CodingOf(0).IsPlain;
        return new Field(name, Type, count)
        {
            Coding = CodingOf(0),
            LaterCodings = codesLaterValues ? (CodingOf(1), CodingOf(2)) : null,
        };
    }

    /// <summary>The least and greatest stored number that it gives for one of its values.</summary>
    public ValueRange Limits(int component) =>
        ValueRange.Empty with
        {
            Min = Read(bytes.AsSpan(MinAt + 8 * component)),
            Max = Read(bytes.AsSpan(MaxAt + 8 * component)),
        };

    /// <summary>
    /// The descriptor with the least and greatest of the numbers that are stored for each of its values.
    /// </summary>
    public LasExtraBytes WithLimits(ValueRange[] ranges)
    {
        byte[] changed = [.. bytes];
        foreach ((int component, ValueRange range) in ranges.Index().Where(each => each.Item.Min <= each.Item.Max))
        {
            Write(Options.Min, changed.AsSpan(MinAt + 8 * component), range.Min);
            Write(Options.Max, changed.AsSpan(MaxAt + 8 * component), range.Max);
        }

        return new(changed);
    }

    private bool Has(Options option) => bytes[TypeAt] != 0 && ((Options)bytes[OptionsAt]).HasFlag(option);

    private Coding CodingOf(int component)
    {
        double scale = BinaryPrimitives.ReadDoubleLittleEndian(bytes.AsSpan(ScaleAt + 8 * component));
        double offset = BinaryPrimitives.ReadDoubleLittleEndian(bytes.AsSpan(OffsetAt + 8 * component));
        Grid grid = new(Has(Options.Scale) && scale != 0 ? scale : 1, Has(Options.Offset) ? offset : 0);
        bool isScaled = (Has(Options.Scale) || Has(Options.Offset)) && double.IsFinite(grid.Scale + grid.Offset);
        return new(isScaled ? grid : null, Has(Options.NoData) ? Read(bytes.AsSpan(NoDataAt + 8 * component)) : null);
    }

    /// <summary>Reads a limit or a no-data value, which is stored as the 8-byte version of the field's type.</summary>
    private double Read(ReadOnlySpan<byte> value) =>
        Type switch
        {
            ScalarType.Float32 => (float)BinaryPrimitives.ReadDoubleLittleEndian(value),
            ScalarType.Float64 => BinaryPrimitives.ReadDoubleLittleEndian(value),
            _ when Type.IsUnsigned() => BinaryPrimitives.ReadUInt64LittleEndian(value),
            _ => BinaryPrimitives.ReadInt64LittleEndian(value),
        };

    private void Write(Options option, Span<byte> place, double value)
    {
        if (!Has(option))
        {
            return;
        }

        long whole = Type.IsUnsigned() ? (long)(ulong)value : (long)value;
        BinaryPrimitives.WriteInt64LittleEndian(
            place,
            Type.IsInteger() ? whole : BitConverter.DoubleToInt64Bits(value)
        );
    }
}
