namespace GpuRigid.IO;

/// <summary>Gathers values into an array. If their count is known beforehand, they are never copied again.</summary>
/// <param name="expected">How many a header claims, or null.</param>
internal sealed class GrowingArray<T>(long? expected)
    where T : unmanaged
{
    /// <summary>
    /// A damaged header may declare any count, so no more than this is allocated before the data confirms it.
    /// </summary>
    private const long MostTrustedBytes = 1 << 28;

    private T[] values = [];
    private int count;

    public void Add(ReadOnlySpan<T> more)
    {
        long needed = (long)count + more.Length;
        if (needed > values.Length)
        {
            long trusted = Math.Max(MostTrustedBytes / Unsafe.SizeOf<T>(), 8 * needed);
            long length = expected >= needed ? Math.Min(expected.Value, trusted) : 2 * needed;
            Array.Resize(ref values, checked((int)Math.Max(needed, Math.Min(length, Array.MaxLength))));
        }

        more.CopyTo(values.AsSpan(count));
        count += more.Length;
    }

    public T[] ToArray() => count == values.Length ? values : values[..count];
}
