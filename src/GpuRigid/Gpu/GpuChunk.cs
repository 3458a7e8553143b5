using System.Numerics;
using System.Runtime.InteropServices;

namespace GpuRigid.Gpu;

/// <summary>Records one chunk: its transfers from the host, its dispatches, and its transfers back.</summary>
/// <typeparam name="T">The numbers that the shader computes with.</typeparam>
internal unsafe ref struct GpuChunk<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly ref readonly Job job;
    private readonly int start;
    private readonly int count;
    private readonly Recording recording;
    private readonly Shader shader;

    /// <summary>
    /// The buffers that every shader for this kind of job has. The last two are empty if the job does not use them.
    /// </summary>
    private GpuSpan source;
    private GpuSpan destination;
    private GpuSpan normals;
    private GpuSpan secondOutput;

    public GpuChunk(ref readonly Job job, int start, int count, Recording recording)
    {
        this.job = ref job;
        this.start = start;
        this.count = count;
        this.recording = recording;
        shader = job.IsRelative
            ? Shader.Relative
            : Shader.For(job.Workload, job.Formula, job.IsDouble, job.HasNormals, recording.Runner.Limits);
    }

    private readonly Lane SourceLane => new(0, job.Workload == Workload.Compose ? KindOfResults : BufferKind.Scalars);

    /// <summary>
    /// Elements that came from the host and go back there are moved in place, if they keep their size.
    /// </summary>
    private readonly Lane ResultLane => job.Chain is null && !job.IsRelative ? SourceLane : new(1, KindOfResults);

    /// <summary>For normals, which are moved in place, or for velocities.</summary>
    private readonly Lane SecondOutputLane => new(job.HasNormals ? 2 : 1, BufferKind.Scalars);

    private readonly BufferKind KindOfResults => Lane.KindOfPoses(job.Destination.Size / sizeof(T));

    private readonly GpuSlot Slot => recording.Slot!;

    public void Record()
    {
        source = Input(job.Source, SourceLane);
        normals = Input(job.Normals, SecondOutputLane);
        destination = Output(job.Destination, ResultLane);
        secondOutput = Output(job.SecondOutput, SecondOutputLane);
        switch (job.Workload)
        {
            case Workload.Uniform when job.IsRelative:
                RunRelative();
                break;
            case Workload.Uniform or Workload.Velocity:
                Run(ownBuffers: [], integers: []);
                break;
            case Workload.Compose:
                Run([Input(job.SecondInput, new Lane(1, KindOfResults))], integers: []);
                break;
            case Workload.Chain:
                Run([CachedTables<T>.Rows(job, recording, first: 0, job.Chain!.RowCount)], [job.Chain.MovingJoints]);
                break;
            case Workload.Indexed:
                RunIndexed();
                break;
            case Workload.Trajectory when shader.Layout == ThreadLayout.OnePoint:
                RunSearching();
                break;
            default:
                GpuSpan table = CachedTables<T>.Whole(job, recording);
                Run([PerPoint(), table], [table.Count - 1]);
                break;
        }

        Deliver(destination, job.Destination, ResultLane);
        Deliver(secondOutput, job.SecondOutput, SecondOutputLane);
    }

    private static int LowWord(double value) => (int)BitConverter.DoubleToInt64Bits(value);

    private static int HighWord(double value) => (int)(BitConverter.DoubleToInt64Bits(value) >> 32);

    private readonly GpuSpan Input(in Column column, Lane lane)
    {
        GpuSpan span = Output(column, lane);
        if (column is { Size: > 0, Resident: null })
        {
            Slot.Send(lane, column.From(start), span);
        }

        return span;
    }

    private readonly GpuSpan Output(in Column column, Lane lane)
    {
        if (column.Size == 0)
        {
            return default;
        }

        GpuSpan span = column.Resident is null
            ? Slot.Window(lane, count, column.Size)
            : recording.Use(column.From(start), count);
        return shader.Layout == ThreadLayout.OnePoint ? span.ViewedIn(sizeof(T)) : span;
    }

    private readonly void Deliver(GpuSpan results, in Column column, Lane lane)
    {
        if (column is { Size: > 0, Resident: null })
        {
            Slot.Fetch(lane, results, column.From(start));
        }
    }

    /// <summary>Dispatches with the job's pose or motion, if it has one, as the floating-point constants.</summary>
    private readonly void Run(scoped ReadOnlySpan<GpuSpan> ownBuffers, scoped ReadOnlySpan<int> integers)
    {
        Span<T> constants = stackalloc T[Job.MaxConstants];
        Run(ownBuffers, constants[..job.PackConstants(constants)], integers);
    }

    /// <summary>A workload's own buffers are bound between the vectors that go in and those that come out.</summary>
    private readonly void Run(
        scoped ReadOnlySpan<GpuSpan> ownBuffers,
        scoped ReadOnlySpan<T> floatConstants,
        scoped ReadOnlySpan<int> integers
    )
    {
        ReadOnlySpan<GpuSpan> inputs = job.HasNormals ? [source, normals] : [source];
        ReadOnlySpan<GpuSpan> outputs = job.SecondOutput.Size > 0 ? [destination, secondOutput] : [destination];
        BufferList buffers = default;
        inputs.CopyTo(buffers);
        ownBuffers.CopyTo(buffers[inputs.Length..]);
        outputs.CopyTo(buffers[(inputs.Length + ownBuffers.Length)..]);
        recording.Commands.Dispatch(
            new Dispatch
            {
                Shader = shader,
                Buffers = buffers[..(inputs.Length + ownBuffers.Length + outputs.Length)],
                Outputs = outputs.Length,
                FloatConstants = MemoryMarshal.AsBytes(floatConstants),
                Integers = integers,
                Threads = shader.ThreadsFor(count),
                ContinuesCall = start > 0,
            }
        );
    }

    /// <summary>
    /// The shader subtracts the point that the pose takes to the origin, and then moves what is left.
    /// </summary>
    private readonly void RunRelative()
    {
        AffineTransform pose = job.Pose->Matrix;
        Vector3d centre = pose.Inverse().Translation;
        Span<T> rows = stackalloc T[PoseLayout.SizeOf(Representation.Matrix)];
        PoseLayout.Write(new AffineTransform(pose.Linear, pose.TransformPoint(centre)), rows);
        Run(ownBuffers: [], rows, MemoryMarshal.Cast<Vector3d, int>([centre]));
    }

    /// <summary>
    /// A table of several pages takes one pass for each page that the chunk uses. A pass copies the points of other
    /// pages unchanged.
    /// </summary>
    private void RunIndexed()
    {
        int pageLength = recording.Runner.Limits.PageLength;
        GpuSpan indices = PerPoint();
        bool hasManyPages = job.Table!.Count > pageLength;
        (int Min, int Max) range = hasManyPages ? job.SecondInput.From(start).KnownRange<int>(count) : default;
        for (int page = range.Min / pageLength; page <= range.Max / pageLength; page++)
        {
            int first = page * pageLength;
            GpuSpan poses = CachedTables<T>.Rows(job, recording, first, Math.Min(pageLength, job.Table.Count - first));
            Run([indices, poses], [first, poses.Count]);
            source = destination;
            normals = secondOutput;
        }
    }

    /// <summary>The shader gets the times as they are, and searches the keyframes that they may need.</summary>
    private readonly void RunSearching()
    {
        Trajectory trajectory = job.Trajectory!;
        ScanClock clock = job.Times.Clock;
        GpuSpan segments = CachedTables<T>.Whole(job, recording);
        (int first, int length) = trajectory.SegmentsDuring(job.Times.Range, clock);
        GpuSpan intervals = CachedTables<T>.Intervals(job, recording, first, length);
        GpuSpan times = PerPoint().ViewedIn(ElementTypes.WordSize);

        // The shader orders −0 before 0, so a range that includes either must include both.
        (double earliest, double latest) = trajectory.Accepted(job.Times.OutOfRange, clock);
        earliest = earliest == 0 ? -0.0 : earliest;
        latest = latest == 0 ? 0.0 : latest;
        T most = T.BitDecrement(T.PositiveInfinity);
        ReadOnlySpan<T> floatConstants =
            job.Times.OutOfRange == OutOfRangeTime.Clamp ? [T.Zero, T.One, T.NaN] : [-most, most, T.NaN];
        Run(
            [times, intervals, segments],
            floatConstants,
            [
                (int)clock.Format,
                first,
                length - 1,
                LowWord(earliest),
                HighWord(earliest),
                LowWord(latest),
                HighWord(latest),
                segments.Count - 1,
            ]
        );
    }

    /// <summary>The chunk's indices, influences, times or instants.</summary>
    private readonly GpuSpan PerPoint()
    {
        PointData<T> data = new(in job, shader);
        if (job.SecondInput.Resident is not null)
        {
            return data.HoldsInstants ? throw TooFewBindings() : recording.Use(job.SecondInput.From(start), count);
        }

        if (data.PartAt(start, count) is not { } part)
        {
            Lane lane = new(1, data.Kind);
            GpuSpan window = Slot.Window(lane, count, data.Size);
            data.Write(start, count, Slot.BeginSend(lane, window));
            Slot.EndSend(lane, window);
            return window;
        }

        CacheEntry entry = new(recording, part);
        if (!entry.IsWritten)
        {
            data.Write(start, count, entry.BeginWrite());
            entry.EndWrite();
        }

        return entry.Span;
    }

    private static NotSupportedException TooFewBindings() =>
        new(
            "This GPU allows too few storage buffers for a shader to search a trajectory, "
                + "so the host has to read the times. Give them in an array, or in a buffer that holds only times."
        );

    [InlineArray(Dispatch.MostBuffers)]
    private struct BufferList
    {
        private GpuSpan first;
    }
}
