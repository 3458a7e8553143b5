using System.Numerics;
using System.Runtime.InteropServices;

namespace GpuRigid.Cpu;

internal static unsafe class RowOffsets
{
    /// <summary>The offsets of consecutive rows of four numbers, for the widest vector. The JIT folds them.</summary>
    public static uint* OfFours
    {
        [MethodImpl(AggressiveInlining)]
        get => Constants([0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 60]);
    }

    /// <summary>The offsets of consecutive rows of eight numbers.</summary>
    public static uint* OfEights
    {
        [MethodImpl(AggressiveInlining)]
        get => Constants([0, 8, 16, 24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120]);
    }

    /// <summary>The offsets of consecutive rows of twelve numbers.</summary>
    public static uint* OfTwelves
    {
        [MethodImpl(AggressiveInlining)]
        get => Constants([0, 12, 24, 36, 48, 60, 72, 84, 96, 108, 120, 132, 144, 156, 168, 180]);
    }

    /// <summary>
    /// Converts indices to offsets in a table. The indices were checked, but another thread could change the caller's
    /// memory. So they are also clamped, and no index ever reads outside the table.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static void Write(uint* indices, nint count, PoseTable table, int rowSize, uint* offsets)
    {
        uint last = (uint)table.Count - 1;
        nint i = 0;
        for (; i <= count - Vector<uint>.Count; i += Vector<uint>.Count)
        {
            (Vector.Min(Vector.Load(indices + i), new Vector<uint>(last)) * (uint)rowSize).Store(offsets + i);
        }

        for (; i < count; i++)
        {
            offsets[i] = Math.Min(indices[i], last) * (uint)rowSize;
        }
    }

    /// <summary>A span of constants lies in the assembly's image, and never moves.</summary>
    [MethodImpl(AggressiveInlining)]
    private static uint* Constants(ReadOnlySpan<uint> values) =>
        (uint*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(values));
}
