using System.Runtime.Intrinsics;

namespace GpuRigid.Cpu;

/// <summary>Stores the points of one 128-bit piece of a vector into records.</summary>
internal static unsafe class RecordPiece
{
    /// <summary>Stores four points of floats, or two of doubles.</summary>
    /// <param name="lowXy">The x and y of the first half of the points.</param>
    /// <param name="highXy">The x and y of the second half of the points.</param>
    /// <param name="z">The z of all the points.</param>
    /// <param name="first">Where the first point goes.</param>
    /// <param name="stride">The number of bytes from one point to the next.</param>
    [MethodImpl(AggressiveInlining)]
    public static void Store<T>(Vector128<T> lowXy, Vector128<T> highXy, Vector128<T> z, byte* first, nint stride)
        where T : unmanaged
    {
        if (typeof(T) == typeof(double))
        {
            lowXy.Store((T*)first);
            *(double*)(first + 16) = z.AsDouble().ToScalar();
            highXy.Store((T*)(first + stride));
            *(double*)(first + stride + 16) = z.AsDouble().GetElement(1);
            return;
        }

        // Vector stores are the bottleneck here, so each z is stored through an integer register.
        long lowZ = z.AsInt64().ToScalar();
        long highZ = z.AsInt64().GetElement(1);
        *(double*)first = lowXy.AsDouble().ToScalar();
        *(int*)(first + 8) = (int)lowZ;
        *(double*)(first + stride) = lowXy.AsDouble().GetElement(1);
        *(int*)(first + stride + 8) = (int)(lowZ >> 32);
        *(double*)(first + 2 * stride) = highXy.AsDouble().ToScalar();
        *(int*)(first + 2 * stride + 8) = (int)highZ;
        *(double*)(first + 3 * stride) = highXy.AsDouble().GetElement(1);
        *(int*)(first + 3 * stride + 8) = (int)(highZ >> 32);
    }
}
