using System.Numerics;
using System.Runtime.InteropServices;

namespace GpuRigid.Gpu;

/// <summary>Records one chunk: its transfers from the host, its dispatches, and its transfers back.</summary>
internal readonly unsafe ref struct GpuChunk<T>(ref readonly Job whole, int start, int count, Recording recording)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly ref readonly Job job = ref whole;

    private Lane FirstLane => new(0, job.Chain is null ? Lane.KindFor(job.Source.Size) : BufferKind.Scalars);

    private Lane SecondLane => new(1, Lane.KindFor(job.Destination.Size));

    /// <summary>
    /// Elements that came from the host and go back there are moved in place, if they keep their size.
    /// </summary>
    private Lane ResultLane => job.Chain is null ? FirstLane : SecondLane;

    private GpuSlot Slot => recording.Slot!;

    private int NumbersInTableRow =>
        job.Workload switch
        {
            Workload.Trajectory => SegmentLayout.SizeOf(job.Representation),
            Workload.Chain => KinematicChain.RowSize,
            _ => PoseLayout.SizeOf(job.Representation),
        };

    private int TableRowSize => sizeof(T) * NumbersInTableRow;

    public void Record()
    {
        GpuSpan source = Input(job.Source, FirstLane);
        GpuSpan destination = Output(job.Destination, ResultLane);
        switch (job.Workload)
        {
            case Workload.Uniform:
                Run([source, destination], integers: []);
                break;
            case Workload.Compose:
                Run([source, Input(job.SecondInput, SecondLane), destination], integers: []);
                break;
            case Workload.Velocity:
                GpuSpan velocities = Output(job.SecondOutput, SecondLane);
                Run([source, destination, velocities], integers: [], outputs: 2);
                Deliver(velocities, job.SecondOutput, SecondLane);
                break;
            case Workload.Chain:
                Run([source, Table(first: 0, job.Chain!.RowCount), destination], [job.Chain.Joints.Length]);
                break;
            case Workload.Indexed:
                RunIndexed(source, destination);
                break;
            default:
                GpuSpan table = WholeTable();
                Run([source, PerPoint(out _), table, destination], [table.Count - 1]);
                break;
        }

        Deliver(destination, job.Destination, ResultLane);
    }

    private GpuSpan Input(in Column column, Lane lane)
    {
        GpuSpan span = Output(column, lane);
        if (column.Resident is null)
        {
            Slot.Send(lane, column.From(start), span);
        }

        return span;
    }

    private GpuSpan Output(in Column column, Lane lane) =>
        column.Resident is null ? Slot.Window(lane, count, column.Size) : recording.Use(column.From(start), count);

    private void Deliver(GpuSpan results, in Column column, Lane lane)
    {
        if (column.Resident is null)
        {
            Slot.Fetch(lane, results, column.From(start));
        }
    }

    private void Run(scoped ReadOnlySpan<GpuSpan> buffers, scoped ReadOnlySpan<int> integers, int outputs = 1)
    {
        Span<T> constants = stackalloc T[Job.MaxConstants];
        recording.Commands.Dispatch(
            new Dispatch
            {
                Shader = Shader.For(job),
                Buffers = buffers,
                Outputs = outputs,
                Reals = MemoryMarshal.AsBytes(constants[..job.PackConstants(constants)]),
                Integers = integers,
                Threads = job.Workload.MovesPoints() ? Dispatch.ThreadsFor(count) : count,
            }
        );
    }

    /// <summary>
    /// A table of many pages takes a pass for each that the chunk uses. A pass copies the others' points.
    /// </summary>
    private void RunIndexed(GpuSpan source, GpuSpan destination)
    {
        int pageLength = recording.Runner.Limits.PageLength;
        GpuSpan indices = PerPoint(out (int Min, int Max) range);
        for (int page = range.Min / pageLength; page <= range.Max / pageLength; page++)
        {
            int first = page * pageLength;
            GpuSpan poses = Table(first, Math.Min(pageLength, job.Table!.Count - first));
            Run([source, indices, poses, destination], [first, poses.Count]);
            source = destination;
        }
    }

    /// <summary>The chunk's indices, influences or instants.</summary>
    private GpuSpan PerPoint(out (int Min, int Max) indexRange)
    {
        if (PointData<T>.PartOf(job, start, count) is not { } part)
        {
            Lane lane = new(1, PointData<T>.KindOf(job.Workload));
            GpuSpan window = Slot.Window(lane, count, PointData<T>.SizeOf(job.Workload));
            PointData<T>.Write(job, start, count, Slot.BeginSend(lane, window));
            Slot.EndSend(lane, window);
            indexRange = job.Table?.Count > recording.Runner.Limits.PageLength ? IndexRange() : default;
            return window;
        }

        CacheEntry entry = new(recording, part);
        if (!entry.IsWritten)
        {
            entry.Copy.IndexRange = job.Workload == Workload.Indexed ? IndexRange() : default;
            PointData<T>.Write(job, start, count, entry.BeginWrite());
            entry.EndWrite();
        }

        indexRange = entry.Copy.IndexRange;
        return entry.Span;
    }

    private (int Min, int Max) IndexRange() => job.SecondInput.From(start).Range<int>(count);

    private GpuSpan WholeTable()
    {
        int length = job.Table?.Count ?? job.Trajectory!.Times.Length - 1;
        int most = GpuLimits.BindingBytes / TableRowSize / GpuSpan.Group * GpuSpan.Group;
        if (length > most)
        {
            throw new NotSupportedException(
                $"A GPU takes at most {most} bones or keyframes in this form, not {length}. "
                    + "Use the CPU, or only those that the points need."
            );
        }

        return Table(first: 0, length);
    }

    private GpuSpan Table(int first, int length)
    {
        int size = TableRowSize;
        int form = PackedForms.IndexOf(job.Representation, job.Kind == VectorKind.Point, job.IsDouble);
        BufferKind kind = NumbersInTableRow % 4 == 0 ? BufferKind.ReadOnlyQuads : BufferKind.ReadOnlyScalars;
        AlignedBlock rows = job.PackTable<T>()!;
        CachedPart part = new(job.TableRevision!, (int)(rows.Bytes / size), form, first, length, size, kind);
        CacheEntry entry = new(recording, part);
        if (!entry.IsWritten)
        {
            Column.Packed(rows.Pointer, size).From(first).CopyTo(entry.BeginWrite(), length);
            entry.EndWrite();
        }

        return entry.Span;
    }
}
