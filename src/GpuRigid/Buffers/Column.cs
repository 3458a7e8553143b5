using System.Numerics;
using System.Runtime.Intrinsics;

namespace GpuRigid;

/// <summary>
/// One input or output of a job: pinned host memory with a stride, or elements on a GPU, whose pointer is an offset.
/// </summary>
internal readonly unsafe struct Column(byte* pointer, int stride, int size, BufferMemory? memory = null)
{
    public readonly byte* Pointer = pointer;
    public readonly int Stride = stride;

    /// <summary>The bytes of one element, or 0 if the job has no such column.</summary>
    public readonly int Size = size;

    /// <summary>The device buffer's memory, or null if the column is the caller's own memory.</summary>
    public readonly BufferMemory? Memory = memory;

    /// <summary>The storage on a GPU, or null if the column is in host memory.</summary>
    public BufferStorage? Resident => Memory?.Resident;

    public bool IsPacked => Stride == Size;

    public static Column Packed(byte* pointer, int size) => new(pointer, size, size);

    /// <summary>As many fields of four or eight bytes as fill a vector.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<T> Gather<T>(byte* first, nint stride)
        where T : unmanaged =>
        sizeof(T) == sizeof(long)
            ? Vector128.Create(*(double*)first, *(double*)(first + stride)).As<double, T>()
            : Vector128
                .Create(
                    *(float*)first,
                    *(float*)(first + stride),
                    *(float*)(first + 2 * stride),
                    *(float*)(first + 3 * stride)
                )
                .As<float, T>();

    public byte* At(nint index) => Pointer + index * Stride;

    public Column From(nint index) => new(At(index), Stride, Size, Memory);

    /// <summary>
    /// The range of the buffer that the column's first <paramref name="count"/> elements occupy. Null if the column is
    /// the caller's own memory.
    /// </summary>
    public ElementRange? Elements(int count) =>
        Memory is null
            ? null
            : new ElementRange(Memory, (int)((Pointer - Memory.Storage.Elements.Pointer) / Stride), count);

    public T Read<T>(nint index)
        where T : unmanaged => Unsafe.ReadUnaligned<T>(At(index));

    public bool IsSameAs(in Column other) =>
        Pointer == other.Pointer && Stride == other.Stride && Size == other.Size && IsInSameMemoryAs(other);

    /// <summary>Whether the two share a byte. Different fields of the same records do not.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool Overlaps(in Column other, int count)
    {
        bool areApart = At(count - 1) + Size <= other.Pointer || other.At(count - 1) + other.Size <= Pointer;
        if (areApart || !IsInSameMemoryAs(other))
        {
            return false;
        }

        long gap = ((other.Pointer - Pointer) % Stride + Stride) % Stride;
        bool areInterleaved = Stride == other.Stride && gap >= Size && gap + other.Size <= Stride;
        return !areInterleaved;
    }

    public void CopyTo(in Column target, int count)
    {
        if (IsPacked && target.IsPacked)
        {
            Buffer.MemoryCopy(Pointer, target.Pointer, (long)count * Size, (long)count * Size);
            return;
        }

        switch (Size)
        {
            case sizeof(int) when target.IsPacked:
                Pack((int*)target.Pointer, count);
                break;
            case sizeof(long) when target.IsPacked:
                Pack((long*)target.Pointer, count);
                break;
            case sizeof(int):
                CopyEach<int>(target, count);
                break;
            case sizeof(long):
                CopyEach<long>(target, count);
                break;
            case 3 * sizeof(float):
                CopyEach<Vector3>(target, count);
                break;
            case 3 * sizeof(double):
                CopyEach<Vector3d>(target, count);
                break;
            default:
                CopyEachAsBytes(target, count);
                break;
        }
    }

    private bool IsInSameMemoryAs(in Column other) =>
        Resident is { } storage && other.Resident is { } otherStorage
            ? storage.IsSameMemoryAs(otherStorage)
            : Resident == other.Resident;

    [MethodImpl(AggressiveOptimization)]
    private void CopyEach<T>(Column target, int count)
        where T : unmanaged
    {
        Column source = this;
        for (int i = 0; i < count; i++)
        {
            Unsafe.WriteUnaligned(target.At(i), source.Read<T>(i));
        }
    }

    /// <summary>Stores whole vectors, because a processor can do more loads than stores in a cycle.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void Pack<T>(T* target, int count)
        where T : unmanaged
    {
        byte* field = Pointer;
        nint stride = Stride;
        nint vectorStride = Vector128<T>.Count * stride;
        T* end = target + count;
        for (; target + 2 * Vector128<T>.Count <= end; target += 2 * Vector128<T>.Count)
        {
            Gather<T>(field, stride).Store(target);
            Gather<T>(field + vectorStride, stride).Store(target + Vector128<T>.Count);
            field += 2 * vectorStride;
        }

        for (; target < end; target++)
        {
            Unsafe.WriteUnaligned(target, Unsafe.ReadUnaligned<T>(field));
            field += stride;
        }
    }

    private void CopyEachAsBytes(Column target, int count)
    {
        for (int i = 0; i < count; i++)
        {
            Buffer.MemoryCopy(At(i), target.At(i), Size, Size);
        }
    }
}
