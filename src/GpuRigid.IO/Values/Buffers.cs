using System.Buffers;
using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>Arrays that are kept from block to block.</summary>
internal static class Buffers
{
    /// <summary>
    /// Returns the first <paramref name="length"/> elements of a buffer, growing the buffer if needed and keeping its
    /// contents.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Span<T> Reserve<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            int doubled = (int)Math.Min(2L * buffer.Length, Array.MaxLength);
            Array.Resize(ref buffer, Math.Max(length, doubled));
        }

        return buffer.AsSpan(0, length);
    }

    /// <summary>
    /// Like <see cref="Reserve"/>, but uses the shared pool. A merge would otherwise allocate and clear buffers for
    /// every file.
    /// </summary>
    public static Span<byte> Rent(ref byte[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            byte[] larger = ArrayPool<byte>.Shared.Rent(length);
            buffer.CopyTo(larger, 0);
            buffer = larger;
        }

        return buffer.AsSpan(0, length);
    }

    public static void Return(ref byte[] buffer)
    {
        ArrayPool<byte>.Shared.Return(buffer);
        buffer = [];
    }

    /// <summary>Like <see cref="Reserve"/>, for bytes that hold another type.</summary>
    public static Span<T> ReserveAs<T>(ref byte[] buffer, int length)
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Reserve(ref buffer, checked(length * Unsafe.SizeOf<T>())));
}
