using System.Buffers;
using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>A strided view of one number per point, in this machine's byte order.</summary>
internal readonly record struct ColumnView(byte[] Bytes, int Offset, int Stride, ScalarType Type)
{
    public Coding Coding { get; init; }

    public BitRange? Bits { get; init; }

    public bool IsPlainDouble => Type == ScalarType.Float64 && Coding.IsPlain;

    /// <summary>Values one after another, from the start of a buffer.</summary>
    public static ColumnView Packed(byte[] bytes, ScalarType type) => new(bytes, 0, type.Size(), type);

    /// <summary>One coordinate of the vectors in a buffer.</summary>
    public static ColumnView Axis(byte[] vectors, int axis) =>
        new(vectors, axis * sizeof(double), 3 * sizeof(double), ScalarType.Float64);

    /// <summary>One byte of each value.</summary>
    public ColumnView Byte(int index) => new(Bytes, Offset + index, Stride, ScalarType.UInt8);

    /// <summary>
    /// Returns the decoded values as doubles: in place if they are packed doubles, and otherwise copied to the buffer.
    /// </summary>
    public ReadOnlySpan<double> AsDoubles(int count, ref byte[] buffer) =>
        IsPlainDouble && Stride == sizeof(double)
            ? MemoryMarshal.Cast<byte, double>(Bytes.AsSpan(Offset, count * Stride))
            : ToDoubles(count, ref buffer);

    /// <summary>Copies the decoded values as doubles into a buffer that the caller owns.</summary>
    public Span<double> ToDoubles(int count, ref byte[] buffer)
    {
        Span<double> values = Buffers.ReserveAs<double>(ref buffer, count);
        if (IsPlainDouble)
        {
            ColumnLoops.Copy(this, Packed(buffer, Type), count);
        }
        else
        {
            CopyTo(Packed(buffer, ScalarType.Float64), count);
        }

        return values;
    }

    /// <summary>
    /// Converts values into another column. Floating-point numbers are rounded to its type or grid. A floating-point
    /// number that equals the one already there leaves those bytes alone, so that −0 and the payload of a NaN survive.
    /// </summary>
    /// <returns>False if the target is an integer that cannot hold one of the values.</returns>
    public bool CopyTo(ColumnView target, int count)
    {
        if (count == 0)
        {
            return true;
        }

        if (Bits is not null || target.Bits is not null)
        {
            bool areBytes = IsPlainByte(this) && IsPlainByte(target);
            return areBytes ? ColumnLoops.CopyBits(this, target, count) : CopyThrough(ScalarType.UInt8, target, count);
        }

        if (IsPlainDouble)
        {
            return ColumnLoops.Of(target.Type).FromDoubles(this, target, count);
        }

        if (Type == target.Type && Coding == target.Coding)
        {
            ColumnLoops.Copy(this, target, count);
            return true;
        }

        if (target.IsPlainDouble)
        {
            ColumnLoops.Of(Type).ToDoubles(this, target, count);
            return true;
        }

        return CopyThrough(ScalarType.Float64, target, count);
    }

    private static bool IsPlainByte(ColumnView column) => column.Type == ScalarType.UInt8 && column.Coding.IsPlain;

    private bool CopyThrough(ScalarType type, ColumnView target, int count)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(count * type.Size());
        ColumnView between = Packed(buffer, type);
        bool isHeldBetween = CopyTo(between, count);
        bool isHeld = between.CopyTo(target, count);
        ArrayPool<byte>.Shared.Return(buffer);
        return isHeldBetween && isHeld;
    }
}
