using System.Numerics;

namespace GpuRigid.Gpu;

/// <summary>
/// A queue, with the buffers that host data passes through. Each column of a job has its own set of buffers, called a
/// lane. The buffers are reused from call to call, whatever the workload, and only grow.
/// </summary>
internal sealed unsafe class GpuSlot : IDisposable
{
    private readonly GpuRunner runner;
    private readonly Dictionary<Place, GpuBuffer> buffers = [];
    private readonly List<(GpuSpan From, Column To)> awaited = [];

    public GpuSlot(GpuRunner runner, IGpuQueue queue, SlotRing? tableUploads)
    {
        this.runner = runner;
        Queue = queue;
        Recording = new Recording(runner, queue, this);
        TableUploads = tableUploads;
    }

    public IGpuQueue Queue { get; }

    public Recording Recording { get; }

    /// <summary>
    /// The ring that uploads the tables which this slot's commands read. Null for a slot of that ring itself.
    /// </summary>
    public SlotRing? TableUploads { get; }

    /// <summary>Space on the device for elements that are being transferred from or to the host.</summary>
    public GpuSpan Window(Lane lane, int count, int elementSize) =>
        Reserve(lane, BufferRole.Device, count, elementSize);

    /// <summary>Where the host is to write what <see cref="EndSend"/> then takes to the device.</summary>
    public Column BeginSend(Lane lane, GpuSpan target)
    {
        GpuSpan landing = target.AllowsTransfers ? target : Window(lane, target.Count, target.ElementSize);
        GpuSpan visible = Visible(lane, landing, BufferRole.Upload);

        // A cache line at either end may include neighbouring data that the device has since written.
        visible.Buffer.Invalidate(visible.Offset, 1);
        visible.Buffer.Invalidate(visible.Offset + visible.Bytes - 1, 1);
        return Column.Packed(visible.Buffer.Mapped + visible.Offset, target.ElementSize);
    }

    public void EndSend(Lane lane, GpuSpan target)
    {
        GpuSpan landing = target.AllowsTransfers ? target : Window(lane, target.Count, target.ElementSize);
        GpuSpan visible = Visible(lane, landing, BufferRole.Upload);
        visible.Buffer.Flush(visible.Offset, visible.Bytes);
        if (visible != landing)
        {
            Queue.Upload(visible.Buffer, landing);
        }

        if (landing != target)
        {
            Recording.CopyByShader(landing, target);
        }
    }

    public void Send(Lane lane, Column source, GpuSpan target)
    {
        source.CopyTo(BeginSend(lane, target), target.Count);
        EndSend(lane, target);
    }

    /// <summary>
    /// Starts a download. The elements are copied to <paramref name="target"/> in <see cref="Finish"/>.
    /// </summary>
    public void Fetch(Lane lane, GpuSpan source, Column target)
    {
        GpuSpan packed = source.AllowsTransfers ? source : Window(lane, source.Count, source.ElementSize);
        if (packed != source)
        {
            Recording.CopyByShader(source, packed);
        }

        GpuSpan visible = Visible(lane, packed, BufferRole.Download);
        if (visible != packed)
        {
            Queue.Download(packed, visible.Buffer);
        }

        awaited.Add((visible, target));
    }

    /// <summary>Waits for the queue and delivers what was fetched. Returns the time in shaders.</summary>
    public TimeSpan? Finish()
    {
        TimeSpan? time = Queue.Wait();
        Recording.Release();
        foreach ((GpuSpan from, Column to) in awaited)
        {
            from.Buffer.Invalidate(from.Offset, from.Bytes);
            Column.Packed(from.Buffer.Mapped + from.Offset, to.Size).CopyTo(to, from.Count);
        }

        awaited.Clear();
        return time;
    }

    /// <summary>Waits for whatever is still running, and delivers nothing.</summary>
    public void Dispose()
    {
        Recording.Dispose();
        foreach (GpuBuffer buffer in buffers.Values)
        {
            buffer.Dispose();
        }
    }

    /// <summary>The span itself if the host can see it, and otherwise a staging buffer for it.</summary>
    private GpuSpan Visible(Lane lane, GpuSpan span, BufferRole role) =>
        span.Buffer.Mapped is null ? Reserve(lane, role, span.Count, span.ElementSize) : span;

    private GpuSpan Reserve(Lane lane, BufferRole role, int count, int elementSize)
    {
        Place place = new(lane.Index, runner.Limits.HasTypedBuffers ? lane.Kind : default, role);
        long bytes = GpuSpan.BytesFor(count, elementSize);
        if (!buffers.TryGetValue(place, out GpuBuffer? buffer) || buffer.Bytes < bytes)
        {
            buffers.Remove(place);
            buffer?.Dispose();
            buffer = runner.AllocateBuffer((long)BitOperations.RoundUpToPowerOf2((ulong)bytes), lane.Kind, role);
            buffers[place] = buffer;
        }

        return GpuSpan.Packed(buffer, count, elementSize);
    }

    private readonly record struct Place(int Lane, BufferKind Kind, BufferRole Role);
}

/// <summary>Which of a slot's sets of buffers a column passes through, and the kind of buffer that it needs.</summary>
internal readonly record struct Lane(int Index, BufferKind Kind)
{
    /// <summary>
    /// Shaders read poses and motions four numbers at a time, except a quaternion pose (7 numbers) and a quaternion
    /// motion (13).
    /// </summary>
    public static BufferKind KindOfPoses(int numbers) => numbers % 4 == 0 ? BufferKind.Quads : BufferKind.Scalars;
}
