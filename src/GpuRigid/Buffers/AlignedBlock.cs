using System.Runtime.InteropServices;

namespace GpuRigid;

/// <summary>Zeroed memory that starts on a cache line, never moves, and lives as long as this object.</summary>
internal sealed unsafe class AlignedBlock
{
    public const int CacheLine = 64;

    private readonly long[] memory;
    private readonly int skip;

    public AlignedBlock(long bytes)
    {
        Bytes = bytes;
        memory = GC.AllocateArray<long>(checked((int)((bytes + 2 * CacheLine) / sizeof(long))), pinned: true);
        skip = BytesToNextLine(Pointer);
    }

    public long Bytes { get; }

    public byte* Pointer => (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(memory)) + skip;

    public static AlignedBlock Of<T>(long count)
        where T : unmanaged => new(count * sizeof(T));

    /// <summary>Returns the earlier block if it is large enough, and otherwise a new one with room to grow.</summary>
    public static AlignedBlock AtLeast<T>(long count, AlignedBlock? earlier)
        where T : unmanaged
    {
        long bytes = count * sizeof(T);
        return earlier?.Bytes >= bytes ? earlier : new AlignedBlock(Math.Max(bytes, 2 * (earlier?.Bytes ?? 0)));
    }

    public static int BytesToNextLine(void* place) => (int)(-(nint)place & (CacheLine - 1));

    public Span<T> AsSpan<T>()
        where T : unmanaged => new(Pointer, checked((int)(Bytes / sizeof(T))));
}
