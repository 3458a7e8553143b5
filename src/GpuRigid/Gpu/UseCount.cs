namespace GpuRigid.Gpu;

/// <summary>
/// Counts the threads or recordings that use something, so that it is freed only after the last. It takes no lock.
/// </summary>
internal sealed class UseCount
{
    private const int Closed = 1 << 30;

    private int state;

    /// <summary>Whether it has been closed, and all its users have left.</summary>
    public bool HasEnded => Volatile.Read(ref state) == Closed;

    /// <returns>False if it has been closed.</returns>
    public bool TryEnter()
    {
        int seen = Volatile.Read(ref state);
        while (seen < Closed)
        {
            int found = Interlocked.CompareExchange(ref state, seen + 1, seen);
            if (found == seen)
            {
                return true;
            }

            seen = found;
        }

        return false;
    }

    /// <returns>Whether the caller was the last user of something that has been closed.</returns>
    public bool Leave() => Interlocked.Decrement(ref state) == Closed;

    /// <summary>Admits no more users.</summary>
    /// <returns>False if it was closed already.</returns>
    public bool Close() => Interlocked.Or(ref state, Closed) < Closed;
}
