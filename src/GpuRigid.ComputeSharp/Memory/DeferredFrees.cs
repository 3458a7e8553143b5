namespace GpuRigid.ComputeSharp;

/// <summary>
/// Keeps the buffers of a recorder or a device that was disposed before its contexts had run. ComputeSharp does not
/// keep a context's buffers alive, and running a context whose buffers are gone ends the process.
/// </summary>
/// <remarks>The list is static, because an entry may outlive the device that made it.</remarks>
internal static class DeferredFrees
{
    private static readonly List<Entry> Waiting = [];

    /// <summary>Frees now if the counters' contexts have finished, or else at a later <see cref="Retry"/>.</summary>
    public static void FreeAfter(RunCounter[] counters, Action free)
    {
        Retry();
        FreeOrKeep(new Entry(counters, free));
    }

    /// <summary>Frees every entry whose contexts have finished.</summary>
    public static void Retry()
    {
        Entry[] entries;
        lock (Waiting)
        {
            entries = [.. Waiting];
            Waiting.Clear();
        }

        Array.ForEach(entries, FreeOrKeep);
    }

    private static void FreeOrKeep(Entry entry)
    {
        if (entry.Counters.All(counter => counter.HasFinished()))
        {
            entry.Free();
            return;
        }

        lock (Waiting)
        {
            Waiting.Add(entry);
        }
    }

    private sealed record Entry(RunCounter[] Counters, Action Free);
}
