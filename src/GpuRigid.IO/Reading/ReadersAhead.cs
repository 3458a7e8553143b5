namespace GpuRigid.IO;

/// <summary>
/// Opens the inputs of a merge in advance, on another core, because a small text cloud takes as long to open as to
/// read. If a file cannot be opened, <see cref="Take"/> throws when it reaches that file.
/// </summary>
/// <param name="open">Opens the file with an index.</param>
/// <param name="first">The index of the first that will be taken.</param>
/// <param name="end">One past the index of the last.</param>
/// <param name="bytesEach">The most memory that one open reader uses.</param>
internal sealed class ReadersAhead(Func<int, CloudReader> open, int first, int end, long bytesEach) : IDisposable
{
    private const long MostBytes = 24 << 20;

    private readonly long mostOpen = Math.Clamp(MostBytes / Math.Max(1, bytesEach), 2, 8);

    private readonly Queue<Task<CloudReader>> opening = [];
    private int next = first;

    /// <summary>The next file, which the caller disposes.</summary>
    public CloudReader Take()
    {
        while (next < end && opening.Count < mostOpen)
        {
            int index = next++;
            opening.Enqueue(Task.Run(() => open(index)));
        }

        return opening.Dequeue().GetAwaiter().GetResult();
    }

    public void Dispose()
    {
        while (opening.TryDequeue(out Task<CloudReader>? unused))
        {
            ((Task)unused).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
            if (unused.IsCompletedSuccessfully)
            {
                unused.Result.Dispose();
            }
        }
    }
}
