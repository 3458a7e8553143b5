using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>Some records, one after another.</summary>
internal readonly ref struct RecordRun(Span<byte> bytes, int stride)
{
    private readonly Span<byte> bytes = bytes;

    public int Count { get; } = bytes.Length / stride;

    public Span<byte> this[int point] => bytes.Slice(point * stride, stride);

    public RecordRun AfterFirst => new(bytes[stride..], stride);

    /// <summary>One field of one record, in place.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref T At<T>(int point, int offset)
        where T : unmanaged =>
        ref Unsafe.As<byte, T>(
            ref MemoryMarshal.GetReference(bytes.Slice(point * stride + offset, Unsafe.SizeOf<T>()))
        );

    public void Fill(ReadOnlySpan<byte> record)
    {
        if (bytes.IsEmpty)
        {
            return;
        }

        record.CopyTo(bytes);
        for (int filled = stride; filled < bytes.Length; filled *= 2)
        {
            bytes[..Math.Min(filled, bytes.Length - filled)].CopyTo(bytes[filled..]);
        }
    }

    /// <summary>Whether some bytes of each record are the same in another run.</summary>
    [MethodImpl(AggressiveOptimization)]
    public bool Matches(RecordRun other, int offset, int size)
    {
        for (int at = offset; at < bytes.Length; at += stride)
        {
            if (!bytes.Slice(at, size).SequenceEqual(other.bytes.Slice(at, size)))
            {
                return false;
            }
        }

        return true;
    }
}
