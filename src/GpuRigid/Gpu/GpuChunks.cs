namespace GpuRigid.Gpu;

/// <summary>Cuts jobs into chunks, each of which fits one binding of each column.</summary>
internal static class GpuChunks
{
    public static bool IsResident(in Job job)
    {
        // Buffers of indices and times lie on the host, but the GPU has a cached copy.
        bool isSecondOnGpu =
            job.Workload == Workload.Compose
                ? job.SecondInput.Resident is not null
                : job.SecondInput.Buffer is not null;
        bool sends = job.Source.Resident is null || (job.SecondInput.Size > 0 && !isSecondOnGpu);
        bool fetches = job.Destination.Resident is null || job.SecondOutput is { Size: > 0, Resident: null };
        return !sends && !fetches;
    }

    /// <summary>The length of the chunk that starts at an element.</summary>
    public static int LengthAt(in Job job, int start, GpuLimits limits)
    {
        int elementSize = Math.Max(job.Source.Size, job.Destination.Size);
        int pageLength = limits.PageLengthFor(elementSize);

        // Host data go in about eight chunks, so that the overlap starts soon, of no more than some 32 MB each.
        int longestFromHost = elementSize > 32 ? pageLength / 4 : pageLength;
        bool isOnHost = job.Source.Resident is null && job.Destination.Resident is null;
        int length = isOnHost ? Math.Clamp(job.Count / 32 * 4, pageLength / 4, longestFromHost) : pageLength;

        length = Math.Min(length, job.Count - start);
        length = Fit(job.Source.From(start), length);
        length = Fit(job.SecondInput.From(start), length);
        length = Fit(job.Destination.From(start), length);
        return Fit(job.SecondOutput.From(start), length);
    }

    /// <summary>How many of so many elements of a resident column one copy takes.</summary>
    public static int TransferLength(in Column resident, int count, GpuLimits limits) =>
        Fit(resident, Math.Min(limits.PageLengthFor(resident.Size), count));

    /// <summary>
    /// As many of so many elements as lie in one buffer, and within one binding wherever that starts.
    /// </summary>
    private static int Fit(in Column column, int count)
    {
        if (GpuStorage.Of(column) is not { } storage)
        {
            return count;
        }

        const int WidestAlignment = 256;
        int inBinding = (GpuLimits.BindingBytes - WidestAlignment) / column.Stride / GpuSpan.Group * GpuSpan.Group;
        return (int)Math.Min(Math.Min(count, inBinding), storage.RunLength(column));
    }
}
