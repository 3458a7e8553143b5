namespace GpuRigid.Gpu;

/// <summary>Cuts jobs into chunks, each of which fits one binding of each column.</summary>
internal static unsafe class GpuChunks
{
    /// <summary>
    /// Whether all the job's columns are on the GPU, so that nothing has to be uploaded or downloaded.
    /// </summary>
    public static bool IsResident(in Job job)
    {
        Job.ColumnList columns = HasCachedSecondInput(job) ? (job with { SecondInput = default }).Columns : job.Columns;
        foreach (Column column in columns)
        {
            if (column is { Size: > 0, Resident: null })
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Whether the job's indices or times are in a buffer on the host, of which the GPU caches a copy.
    /// </summary>
    public static bool HasCachedSecondInput(in Job job) => job.SecondInput.Memory is { HoldsIndicesOrTimes: true };

    /// <summary>Whether the job's positions and normals need separate shaders.</summary>
    public static bool TakesHalves(in Job job, GpuLimits limits)
    {
        if (!job.HasNormals)
        {
            return false;
        }

        // Transforming a normal multiplies the matrix's entries together, which can overflow or underflow. In a
        // separate dispatch, normals get a matrix that is scaled to prevent that.
        const int MostBinaryDigits = 24;
        bool isByOneMatrix = job is { Workload: Workload.Uniform, Representation: Representation.Matrix };
        bool hasExtremeScale =
            isByOneMatrix && Math.Abs(Math.ILogB(job.Pose->Matrix.Linear.Stretch)) > MostBinaryDigits;
        return hasExtremeScale || !limits.HasManyBindings;
    }

    /// <summary>The length of the chunk that starts at an element.</summary>
    public static int LengthAt(in Job job, int start, GpuLimits limits)
    {
        int elementSize = Math.Max(job.Source.Size, job.Destination.Size);
        int pageLength = limits.PageLengthFor(elementSize);

        // Host data is split into about eight chunks, so that transfers and shaders overlap early. Each chunk is at
        // most about 32 MB.
        int longestFromHost = elementSize > 32 ? pageLength / 4 : pageLength;
        bool isOnHost = job.Source.Resident is null && job.Destination.Resident is null;
        int length = isOnHost ? Math.Clamp(job.Count / 32 * 4, pageLength / 4, longestFromHost) : pageLength;

        length = Math.Min(length, job.Count - start);
        foreach (Column column in job.Columns)
        {
            length = Fit(column.From(start), length);
        }

        return length;
    }

    /// <summary>How many of a resident column's <paramref name="count"/> elements fit in one copy.</summary>
    public static int TransferLength(in Column resident, int count, GpuLimits limits)
    {
        // A shader that copies has a thread for each word.
        int inDispatch = GpuLimits.MostThreads / (resident.Size / ElementTypes.WordSize);
        int longest = Math.Min(limits.PageLengthFor(resident.Size), 1 << int.Log2(inDispatch));
        return Fit(resident, Math.Min(longest, count));
    }

    /// <summary>
    /// How many of <paramref name="count"/> elements are in one buffer and fit in one binding, whatever the binding's
    /// alignment.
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
