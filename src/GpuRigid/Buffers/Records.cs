using System.Numerics;
using System.Runtime.InteropServices;

namespace GpuRigid;

/// <summary>
/// Lets a call read or write one field of interleaved records in host memory, such as the position in your own point
/// struct. The records' other bytes are never written.
/// </summary>
public static class Records
{
    /// <summary>
    /// Returns a view of the field at a byte offset in each of your structs, for a call to read or write.
    /// </summary>
    /// <typeparam name="TRecord">Your struct.</typeparam>
    /// <typeparam name="T">The field's type.</typeparam>
    public static Output<T> Field<TRecord, T>(Span<TRecord> records, int offsetInBytes)
        where TRecord : unmanaged
        where T : unmanaged => new(ReadOnlyField<TRecord, T>(records, offsetInBytes));

    /// <summary>
    /// Returns a view of the field at a byte offset in each record of a byte buffer, for a call to read or write. The
    /// field need not be aligned.
    /// </summary>
    /// <typeparam name="T">The field's type.</typeparam>
    public static Output<T> Field<T>(Span<byte> records, int offsetInBytes, int strideInBytes)
        where T : unmanaged => new(ReadOnlyField<T>(records, offsetInBytes, strideInBytes));

    /// <summary>Returns a view of the field at a byte offset in each of your structs, for a call to read.</summary>
    /// <typeparam name="TRecord">Your struct.</typeparam>
    /// <typeparam name="T">The field's type.</typeparam>
    public static Input<T> ReadOnlyField<TRecord, T>(ReadOnlySpan<TRecord> records, int offsetInBytes)
        where TRecord : unmanaged
        where T : unmanaged =>
        View<T>(
            ref Unsafe.As<TRecord, byte>(ref MemoryMarshal.GetReference(records)),
            records.Length,
            offsetInBytes,
            Unsafe.SizeOf<TRecord>()
        );

    /// <summary>
    /// Returns a view of the field at a byte offset in each record of a byte buffer, for a call to read. The field need
    /// not be aligned.
    /// </summary>
    /// <typeparam name="T">The field's type.</typeparam>
    public static Input<T> ReadOnlyField<T>(ReadOnlySpan<byte> records, int offsetInBytes, int strideInBytes)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(strideInBytes);
        if (records.Length % strideInBytes != 0)
        {
            throw new ArgumentException(
                $"{records.Length} bytes are not a whole number of {strideInBytes}-byte records.",
                nameof(records)
            );
        }

        int count = records.Length / strideInBytes;
        return View<T>(ref MemoryMarshal.GetReference(records), count, offsetInBytes, strideInBytes);
    }

    /// <summary>
    /// Returns a view of the X, Y and Z of points that are padded to four floats, for a call to read or write. W is
    /// never written.
    /// </summary>
    public static Output<Vector3> Xyz(Span<Vector4> points) => Field<Vector4, Vector3>(points, offsetInBytes: 0);

    /// <summary>
    /// Returns a view of the X, Y and Z of points that are padded to four floats, for a call to read.
    /// </summary>
    public static Input<Vector3> ReadOnlyXyz(ReadOnlySpan<Vector4> points) =>
        ReadOnlyField<Vector4, Vector3>(points, offsetInBytes: 0);

    internal static void CheckFits<T>(int offsetInBytes, int stride)
        where T : unmanaged
    {
        if (offsetInBytes < 0 || offsetInBytes > stride - Unsafe.SizeOf<T>())
        {
            throw new ArgumentOutOfRangeException(
                nameof(offsetInBytes),
                offsetInBytes,
                $"A {Unsafe.SizeOf<T>()}-byte field at this offset does not fit in a {stride}-byte record."
            );
        }
    }

    private static Input<T> View<T>(ref byte records, int count, int offsetInBytes, int stride)
        where T : unmanaged
    {
        CheckFits<T>(offsetInBytes, stride);
        return new Input<T>(ref Unsafe.Add(ref records, count == 0 ? 0 : offsetInBytes), count, stride);
    }
}
