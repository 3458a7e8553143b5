using System.Numerics;
using System.Runtime.Intrinsics;

namespace GpuRigid;

/// <summary>
/// Finds the minimum and maximum of a column's indices or times. The native minimum is twice as fast as the standard
/// one, but may drop a NaN, so NaNs are detected separately with x − x.
/// </summary>
internal static unsafe class ColumnRange
{
    /// <summary>Like <see cref="Range"/>, but uses the stored block ranges if the column is a device buffer.</summary>
    public static (T Min, T Max) KnownRange<T>(this in Column column, int count)
        where T : unmanaged, INumber<T> =>
        column.Memory?.Storage is CheckedStorage<T> storage ? storage.Range(column, count) : column.Range<T>(count);

    /// <summary>
    /// The minimum and maximum. Both are NaN if any value is NaN, and may be NaN if a value is infinite.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static (T Min, T Max) Range<T>(this in Column column, int count)
        where T : unmanaged, INumber<T>
    {
        int inVectors = count & -(2 * Vector<T>.Count);
        (T min, T max) = column.IsPacked
            ? OfPacked((T*)column.Pointer, inVectors)
            : OfFields<T>(column.Pointer, column.Stride, inVectors);
        for (int i = inVectors; i < count; i++)
        {
            min = T.Min(min, column.Read<T>(i));
            max = T.Max(max, column.Read<T>(i));
        }

        return (min, max);
    }

    /// <summary>
    /// The range of an even number of vectors. A copy made in the same loop is limited by memory, so the range costs it
    /// nothing.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static (T Min, T Max) OfPacked<T>(T* values, int count, T* copy = null)
        where T : unmanaged, INumber<T>
    {
        Vector<T> low = new(Unsafe.ReadUnaligned<T>(values));
        Vector<T> high = low;
        Vector<T> poison = default;
        for (T* end = values + count; values < end; values += 2 * Vector<T>.Count)
        {
            Vector<T> a = Vector.Load(values);
            Vector<T> b = Vector.Load(values + Vector<T>.Count);
            low = Vector.MinNative(low, Vector.MinNative(a, b));
            high = Vector.MaxNative(high, Vector.MaxNative(a, b));
            poison |= (a - a) | (b - b);
            if (copy is not null)
            {
                a.Store(copy);
                b.Store(copy + Vector<T>.Count);
                copy += 2 * Vector<T>.Count;
            }
        }

        return OfLanes<T, Vector<T>>(low + poison, high + poison);
    }

    [MethodImpl(AggressiveOptimization)]
    private static (T Min, T Max) OfFields<T>(byte* field, nint stride, int count)
        where T : unmanaged, INumber<T>
    {
        Vector128<T> low = Vector128.Create(Unsafe.ReadUnaligned<T>(field));
        Vector128<T> high = low;
        Vector128<T> poison = default;
        nint vectorStride = Vector128<T>.Count * stride;
        for (byte* end = field + count * stride; field < end; field += 2 * vectorStride)
        {
            Vector128<T> a = Column.Gather<T>(field, stride);
            Vector128<T> b = Column.Gather<T>(field + vectorStride, stride);
            low = Vector128.MinNative(low, Vector128.MinNative(a, b));
            high = Vector128.MaxNative(high, Vector128.MaxNative(a, b));
            poison |= (a - a) | (b - b);
        }

        return OfLanes<T, Vector128<T>>(low + poison, high + poison);
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private static (T Min, T Max) OfLanes<T, TVector>(TVector low, TVector high)
        where T : unmanaged, INumber<T>
        where TVector : struct
    {
        T min = Unsafe.As<TVector, T>(ref low);
        T max = Unsafe.As<TVector, T>(ref high);
        for (int lane = 1; lane < Unsafe.SizeOf<TVector>() / sizeof(T); lane++)
        {
            min = T.Min(min, Unsafe.Add(ref Unsafe.As<TVector, T>(ref low), lane));
            max = T.Max(max, Unsafe.Add(ref Unsafe.As<TVector, T>(ref high), lane));
        }

        return (min, max);
    }
}
