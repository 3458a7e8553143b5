using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.Intrinsics;

namespace GpuRigid.IO;

/// <summary>The loops over a column, for each type. Each checks its bounds once, and then runs on pointers.</summary>
internal abstract unsafe class ColumnLoops
{
    public static ColumnLoops Of(ScalarType type) =>
        type switch
        {
            ScalarType.Int8 => Integers<sbyte>.Instance,
            ScalarType.UInt8 => Integers<byte>.Instance,
            ScalarType.Int16 => Integers<short>.Instance,
            ScalarType.UInt16 => Integers<ushort>.Instance,
            ScalarType.Int32 => Integers<int>.Instance,
            ScalarType.UInt32 => Integers<uint>.Instance,
            ScalarType.Int64 => Integers<long>.Instance,
            ScalarType.UInt64 => Integers<ulong>.Instance,
            ScalarType.Float32 => FloatingPoint<float>.Instance,
            _ => FloatingPoint<double>.Instance,
        };

    /// <summary>Copies bytes between columns of one type.</summary>
    public static void Copy(in ColumnView source, in ColumnView target, int count) =>
        Of(source.Type).CopyValues(source, target, count);

    /// <returns>Whether the target's bits hold every value.</returns>
    [MethodImpl(AggressiveOptimization)]
    public static bool CopyBits(in ColumnView source, in ColumnView target, int count)
    {
        BitRange taken = source.Bits ?? BitRange.WholeByte;
        BitRange given = target.Bits ?? BitRange.WholeByte;
        int takenMask = taken.Greatest;
        int givenMask = given.Greatest << given.Shift;
        nint fromStride = source.Stride;
        nint toStride = target.Stride;
        int allBits = 0;
        fixed (byte* from = Checked(source, count))
        fixed (byte* to = Checked(target, count))
        {
            if (target.Bits is null)
            {
                TakeBits(from, fromStride, to, toStride, count, taken);
                return true;
            }

            for (nint i = 0; i < count; i++)
            {
                int value = (from[i * fromStride] >> taken.Shift) & takenMask;
                int others = to[i * toStride] & ~givenMask;
                to[i * toStride] = (byte)(others | ((value << given.Shift) & givenMask));
                allBits |= value;
            }
        }

        return allBits <= given.Greatest;
    }

    [MethodImpl(AggressiveOptimization)]
    public static void ReverseByteOrder(in ColumnView column, int count)
    {
        int size = column.Type.Size();
        fixed (byte* first = Checked(column, count))
        {
            for (nint i = 0; i < count && size > 1; i++)
            {
                byte* value = first + i * column.Stride;
                switch (size)
                {
                    case 2:
                        Store(value, BinaryPrimitives.ReverseEndianness(Load<ushort>(value)));
                        break;
                    case 4:
                        Store(value, BinaryPrimitives.ReverseEndianness(Load<uint>(value)));
                        break;
                    default:
                        Store(value, BinaryPrimitives.ReverseEndianness(Load<ulong>(value)));
                        break;
                }
            }
        }
    }

    public abstract void ToDoubles(in ColumnView source, in ColumnView doubles, int count);

    /// <inheritdoc cref="ColumnView.CopyTo"/>
    public abstract bool FromDoubles(in ColumnView doubles, in ColumnView target, int count);

    protected abstract void CopyValues(in ColumnView source, in ColumnView target, int count);

    [MethodImpl(AggressiveOptimization)]
    private static void TakeBits(byte* from, nint fromStride, byte* to, nint toStride, int count, BitRange bits)
    {
        int shift = bits.Shift;
        int mask = bits.Greatest;
        for (; count > 0; count--, from += fromStride, to += toStride)
        {
            *to = (byte)((*from >> shift) & mask);
        }
    }

    private static Span<byte> Checked(in ColumnView column, int count) =>
        count == 0 ? [] : column.Bytes.AsSpan(column.Offset, checked((count - 1) * column.Stride + column.Type.Size()));

    [MethodImpl(AggressiveInlining)]
    private static T Load<T>(byte* place)
        where T : unmanaged => Unsafe.ReadUnaligned<T>(place);

    [MethodImpl(AggressiveInlining)]
    private static void Store<T>(byte* place, T value)
        where T : unmanaged => Unsafe.WriteUnaligned(place, value);

    /// <summary>
    /// The scalar conversion instruction has a false dependency on its destination register. A vector conversion has
    /// none, and nor does adding a small integer into the low bits of a large double.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static double Widened<T>(T value)
        where T : unmanaged, INumber<T> =>
        value switch
        {
            float single => Vector128.WidenLower(Vector128.CreateScalar(single)).ToScalar(),
            double or long or ulong => double.CreateTruncating(value),
            _ => BitConverter.Int64BitsToDouble(
                BitConverter.DoubleToInt64Bits(Triple.Rounder) + long.CreateTruncating(value)
            ) - Triple.Rounder,
        };

    private abstract class Numbers<T> : ColumnLoops
        where T : unmanaged, INumber<T>
    {
        [MethodImpl(AggressiveOptimization)]
        public sealed override void ToDoubles(in ColumnView source, in ColumnView doubles, int count)
        {
            bool isPlain = source.Coding.IsPlain;
            (double scale, double offset) = source.Coding.Grid ?? Grid.Unit;
            double noData = source.Coding.NoData ?? double.NaN;
            nint fromStride = source.Stride;
            nint toStride = doubles.Stride;
            fixed (byte* from = Checked(source, count))
            fixed (byte* to = Checked(doubles, count))
            {
                for (nint i = 0; i < count; i++)
                {
                    double value = Widened(Load<T>(from + i * fromStride));
                    if (!isPlain)
                    {
                        value = value == noData ? double.NaN : value * scale + offset;
                    }

                    Store(to + i * toStride, value);
                }
            }
        }

        [MethodImpl(AggressiveOptimization)]
        protected sealed override void CopyValues(in ColumnView source, in ColumnView target, int count)
        {
            nint fromStride = source.Stride;
            nint toStride = target.Stride;
            fixed (byte* from = Checked(source, count))
            fixed (byte* to = Checked(target, count))
            {
                for (nint i = 0; i < count; i++)
                {
                    Store(to + i * toStride, Load<T>(from + i * fromStride));
                }
            }
        }
    }

    private sealed class FloatingPoint<T> : Numbers<T>
        where T : unmanaged, INumber<T>
    {
        public static readonly FloatingPoint<T> Instance = new();

        [MethodImpl(AggressiveOptimization)]
        public override bool FromDoubles(in ColumnView doubles, in ColumnView target, int count)
        {
            bool isPlain = target.Coding.IsPlain;
            (double scale, double offset) = target.Coding.Grid ?? Grid.Unit;
            double noData = target.Coding.NoData ?? double.NaN;
            nint fromStride = doubles.Stride;
            nint toStride = target.Stride;
            fixed (byte* from = Checked(doubles, count))
            fixed (byte* to = Checked(target, count))
            {
                for (nint i = 0; i < count; i++)
                {
                    double value = Load<double>(from + i * fromStride);
                    if (!isPlain)
                    {
                        value = double.IsNaN(value) ? noData : (value - offset) / scale;
                    }

                    T next = T.CreateTruncating(value);
                    if (!next.Equals(Load<T>(to + i * toStride)))
                    {
                        Store(to + i * toStride, next);
                    }
                }
            }

            return true;
        }
    }

    private sealed class Integers<T> : Numbers<T>
        where T : unmanaged, IBinaryInteger<T>
    {
        public static readonly Integers<T> Instance = new();

        [MethodImpl(AggressiveOptimization)]
        public override bool FromDoubles(in ColumnView doubles, in ColumnView target, int count)
        {
            bool hasGrid = target.Coding.Grid is not null;
            (double scale, double offset) = target.Coding.Grid ?? Grid.Unit;
            double noData = target.Coding.NoData ?? double.NaN;
            (double least, double beyond) = target.Type.Limits();
            nint fromStride = doubles.Stride;
            nint toStride = target.Stride;
            bool isHeld = true;
            fixed (byte* from = Checked(doubles, count))
            fixed (byte* to = Checked(target, count))
            {
                bool suitsVectors = !hasGrid && fromStride == sizeof(double) && sizeof(T) < sizeof(long);
                nint done = suitsVectors ? StoreWhileTheyFit((double*)from, to, toStride, count, least, beyond) : 0;
                for (nint i = done; i < count; i++)
                {
                    double value = Load<double>(from + i * fromStride);
                    double whole = Math.Round(hasGrid ? (value - offset) / scale : value);
                    bool fits = whole >= least && whole < beyond && (hasGrid || whole == value);
                    if (!fits)
                    {
                        bool isMissing = double.IsNaN(value) && !double.IsNaN(noData);
                        whole = isMissing ? noData : 0;
                        isHeld &= isMissing;
                    }

                    StoreWhole(to + i * toStride, whole);
                }
            }

            return isHeld;
        }

        /// <summary>
        /// Stores four values at a time, stopping at the first group with a value that does not fit. Returns the number
        /// stored.
        /// </summary>
        [MethodImpl(AggressiveOptimization)]
        private static nint StoreWhileTheyFit(
            double* from,
            byte* to,
            nint stride,
            int count,
            double least,
            double beyond
        )
        {
            nint done = 0;
            for (; done + Vector256<double>.Count <= count; done += Vector256<double>.Count)
            {
                Vector256<double> values = Vector256.Load(from + done);
                Vector256<double> rounded = values + Vector256.Create(Triple.Rounder);
                Vector256<double> fit =
                    Vector256.Equals(rounded - Vector256.Create(Triple.Rounder), values)
                    & Vector256.GreaterThanOrEqual(values, Vector256.Create(least))
                    & Vector256.LessThan(values, Vector256.Create(beyond));
                if (!Vector256.AllWhereAllBitsSet(fit))
                {
                    break;
                }

                Vector256<int> wholes = rounded.AsInt32();
                byte* first = to + done * stride;
                Store(first, T.CreateTruncating(wholes[0]));
                Store(first + stride, T.CreateTruncating(wholes[2]));
                Store(first + 2 * stride, T.CreateTruncating(wholes[4]));
                Store(first + 3 * stride, T.CreateTruncating(wholes[6]));
            }

            return done;
        }

        /// <summary>
        /// If the value is unchanged, a 64-bit integer keeps the low digits that its double cannot hold.
        /// </summary>
        [MethodImpl(AggressiveInlining)]
        private static void StoreWhole(byte* place, double whole)
        {
            if (sizeof(T) < sizeof(long))
            {
                Store(place, T.CreateTruncating(double.ConvertToIntegerNative<long>(whole)));
            }
            else if (double.CreateTruncating(Load<T>(place)) != whole)
            {
                Store(place, T.CreateSaturating(whole));
            }
        }
    }
}
