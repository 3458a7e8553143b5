using System.Numerics;

namespace GpuRigid.Gpu;

/// <summary>Finds or makes the GPU's copies of what all the points of a job share.</summary>
internal static unsafe class CachedTables<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The GPU's copy of all the job's bones, or of all the segments of its trajectory.</summary>
    public static GpuSpan Whole(in Job job, Recording recording)
    {
        int length = job.Table?.Count ?? job.Trajectory!.Times.Length - 1;
        int most = GpuLimits.BindingBytes / (sizeof(T) * NumbersInRow(job)) / GpuSpan.Group * GpuSpan.Group;
        if (length > most)
        {
            throw new NotSupportedException(
                $"A GPU takes at most {most} bones or keyframes in this form, not {length}. "
                    + "Use the CPU, or pass only the bones or keyframes that the points need."
            );
        }

        return Rows(job, recording, first: 0, length);
    }

    /// <summary>The GPU's copy of a range of the job's poses, segments or links.</summary>
    public static GpuSpan Rows(in Job job, Recording recording, int first, int length)
    {
        int numbers = NumbersInRow(job);
        int size = sizeof(T) * numbers;
        int form = PackedForms.IndexOf(job.Representation, job.Kind == VectorKind.Point, job.IsDouble);
        BufferKind kind = numbers % 4 == 0 ? BufferKind.ReadOnlyQuads : BufferKind.ReadOnlyScalars;
        AlignedBlock rows = job.PackTable<T>()!;
        CacheEntry entry = new(
            recording,
            new CachedPart(job.TableRevision!, (int)(rows.Bytes / size), form, first, length, size, kind)
        );
        if (!entry.IsWritten)
        {
            Column.Packed(rows.Pointer, size).From(first).CopyTo(entry.BeginWrite(), length);
            entry.EndWrite();
        }

        return entry.Span;
    }

    /// <summary>The GPU's copy of the times of a range of segments, converted to the points' clock.</summary>
    public static GpuSpan Intervals(in Job job, Recording recording, int first, int length)
    {
        Trajectory trajectory = job.Trajectory!;
        ScanClock clock = job.Times.Clock;

        // A negative form cannot clash with the forms of the segments themselves.
        int form = -1 - (int)clock.Format;
        CachedPart part = new(
            trajectory.Revision,
            trajectory.Capacity,
            form,
            first,
            length,
            sizeof(SegmentIndex.Interval),
            BufferKind.Intervals
        )
        {
            Variant = BitConverter.DoubleToInt64Bits(clock.Start),
        };
        CacheEntry entry = new(recording, part);
        if (!entry.IsWritten)
        {
            var target = (SegmentIndex.Interval*)entry.BeginWrite().Pointer;
            SegmentIndex.WriteIntervals(trajectory.Times.Slice(first, length + 1), clock, target);
            entry.EndWrite();
        }

        return entry.Span;
    }

    private static int NumbersInRow(in Job job) =>
        job.Workload switch
        {
            Workload.Trajectory => SegmentLayout.SizeOf(job.Representation),
            Workload.Chain => KinematicChain.RowSize,
            _ => PoseLayout.SizeOf(job.Representation),
        };
}
