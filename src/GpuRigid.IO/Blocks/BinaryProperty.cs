using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>Single values and lists in a binary PLY record, in either byte order.</summary>
internal static class BinaryProperty
{
    /// <summary>The next value, or the next list with its length.</summary>
    public static Span<byte> Take(ByteSource source, Field property, bool isBigEndian)
    {
        if (property.LengthType is not { } lengthType)
        {
            return source.Take(property.Size);
        }

        Span<byte> prefix = source.Peek(lengthType.Size());
        if (prefix.Length < lengthType.Size())
        {
            throw source.Truncated();
        }

        double size = SizeOf(prefix, property, isBigEndian);
        if (size < prefix.Length || size > ByteSource.Limit)
        {
            double length = Read(prefix, lengthType, isBigEndian);
            throw source.Fault(
                Invariant($"the '{property.Name}' list at byte {source.Position} declares {length} values, ")
                    + "which is negative or exceeds the limit of 1 MiB."
            );
        }

        return source.Take((int)size);
    }

    /// <summary>The size of the value or list that these bytes start with.</summary>
    public static double SizeOf(ReadOnlySpan<byte> bytes, Field property, bool isBigEndian) =>
        property.LengthType is { } lengthType
            ? lengthType.Size() + Read(bytes, lengthType, isBigEndian) * property.Type.Size()
            : property.Size;

    public static double Read(ReadOnlySpan<byte> bytes, ScalarType type, bool isBigEndian)
    {
        if (type == ScalarType.UInt8)
        {
            return bytes[0];
        }

        Span<byte> value = stackalloc byte[type.Size()];
        bytes[..value.Length].CopyTo(value);
        if (isBigEndian)
        {
            value.Reverse();
        }

        return type switch
        {
            ScalarType.Int8 => (sbyte)value[0],
            ScalarType.Int16 => MemoryMarshal.Read<short>(value),
            ScalarType.UInt16 => MemoryMarshal.Read<ushort>(value),
            ScalarType.Int32 => MemoryMarshal.Read<int>(value),
            ScalarType.UInt32 => MemoryMarshal.Read<uint>(value),
            ScalarType.Int64 => MemoryMarshal.Read<long>(value),
            ScalarType.UInt64 => MemoryMarshal.Read<ulong>(value),
            ScalarType.Float32 => MemoryMarshal.Read<float>(value),
            _ => MemoryMarshal.Read<double>(value),
        };
    }

    /// <summary>Writes a value that its type can hold.</summary>
    public static void Write(Stream output, double value, ScalarType type, bool isBigEndian)
    {
        long bits = type switch
        {
            ScalarType.Float32 => BitConverter.SingleToInt32Bits((float)value),
            ScalarType.Float64 => BitConverter.DoubleToInt64Bits(value),
            ScalarType.UInt64 => (long)(ulong)value,
            _ => (long)value,
        };
        Span<byte> bytes = MemoryMarshal.AsBytes(new Span<long>(ref bits))[..type.Size()];
        if (isBigEndian)
        {
            bytes.Reverse();
        }

        output.Write(bytes);
    }
}
