using System.Numerics;
using GpuRigid.Gpu;

namespace GpuRigid;

/// <summary>The checks on every call's buffers. They run once, before any device writes.</summary>
internal static class JobChecks
{
    /// <summary>A host buffer may be longer than the batch. A device buffer is always written whole.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void OutputLength<T>(in Input<T> output, int length, string name)
        where T : unmanaged
    {
        bool fits = output.Length == length || (output.Length > length && output.Buffer is null);
        if (!fits)
        {
            ThrowLength(name, output.Length, length);
        }
    }

    public static void Length(int actual, int expected, string name)
    {
        if (actual != expected)
        {
            ThrowLength(name, actual, expected);
        }
    }

    /// <summary>Checks that the states are whole, and that each has room for its tip.</summary>
    public static int CountStates<T>(KinematicChain chain, in Input<T> states, in Input<T> tips, int motionSize)
        where T : unmanaged
    {
        (int count, int spare) = Math.DivRem(states.Length, chain.StateSize);
        if (spare != 0)
        {
            throw new ArgumentException(
                $"{states.Length} numbers are not a whole number of states, which take {chain.StateSize} each: "
                    + "every moving joint's position, and then every moving joint's velocity.",
                nameof(states)
            );
        }

        if (states.Buffer?.Elements.Memory.Storage is GpuStorage { Kind: not BufferKind.Scalars })
        {
            throw new ArgumentException("A buffer of states must be created with AllocateStates.", nameof(states));
        }

        long needed = (long)count * motionSize;
        bool fits = tips.Buffer is null ? tips.Length >= needed : tips.Length == needed;
        if (!fits)
        {
            throw new ArgumentException(
                $"The length of 'tips' is {tips.Length}, but {count} motions take {needed}.",
                nameof(tips)
            );
        }

        return count;
    }

    /// <summary>An output must be exactly the same memory as an input, or not overlap it at all.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void SameOrApart(in Column input, in Column output, int count, string name)
    {
        if (!input.IsSameAs(output) && input.Overlaps(output, count))
        {
            ThrowOverlap(name);
        }
    }

    /// <summary>
    /// Checks the columns other than source and destination for overlap, and checks the values of indices.
    /// </summary>
    public static void OtherColumns(in Job job)
    {
        if (job.HasNormals)
        {
            SameOrApart(job.Normals, job.SecondOutput, job.Count, "movedNormals");
            Apart(job.Normals, job.Destination, job.Count, "normals");
            Apart(job.SecondOutput, job.Destination, job.Count, "movedNormals");
            Apart(job.SecondOutput, job.Source, job.Count, "movedNormals", other: "source");
            Apart(job.SecondOutput, job.SecondInput, job.Count, "movedNormals", other: "indices or times");
        }

        switch (job.Workload)
        {
            case Workload.Velocity:
                SameOrApart(job.Source, job.SecondOutput, job.Count, "velocities");
                Apart(job.Destination, job.SecondOutput, job.Count, "velocities");
                break;
            case Workload.Compose:
                SameOrApart(job.SecondInput, job.Destination, job.Count, "right");
                break;
            case Workload.Indexed:
                Apart(job.SecondInput, job.Destination, job.Count, "indices");
                Indices(job);
                break;
            case Workload.Chain:
                Apart(job.Source, job.Destination, job.Count, "states");
                break;
            case Workload.Blend:
                Index(job.Weights!.LargestIndex, job.Table!, "weights");
                break;
            case Workload.Trajectory:
                Apart(job.SecondInput, job.Destination, job.Count, "times");
                break;
        }
    }

    /// <summary>Throws if a buffer is on a GPU other than <paramref name="runner"/>'s.</summary>
    public static void Ownership(in Column column, GpuRunner? runner)
    {
        if (column.Resident is GpuStorage storage && storage.Owner != runner)
        {
            throw new ArgumentException("A buffer belongs to another device. Read it to the host first.");
        }
    }

    /// <summary>
    /// Checks a job that will run after its call has returned, for errors that would otherwise appear only then.
    /// </summary>
    public static void Deferrable(in Job job)
    {
        foreach (Column column in job.Columns)
        {
            if (column is { Size: > 0, Memory: null })
            {
                throw new ArgumentException(
                    "A call on a batch or a recorder takes only its device's buffers, "
                        + "because an array or a span may be gone by the time that the call runs. Upload it first."
                );
            }
        }

        if (job.IsDouble)
        {
            Packable<double>(job);
        }
        else
        {
            Packable<float>(job);
        }
    }

    private static void Packable<T>(in Job job)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        job.PackConstants(stackalloc T[Job.MaxConstants]);
        job.PackTable<T>();
    }

    private static void Apart(in Column a, in Column b, int count, string name, string other = "destination")
    {
        if (b.Size > 0 && a.Overlaps(b, count))
        {
            throw new ArgumentException($"The {name} share memory with the {other}.", name);
        }
    }

    private static void Indices(in Job job)
    {
        (int least, int greatest) = job.SecondInput.KnownRange<int>(job.Count);
        Index(least < 0 ? least : greatest, job.Table!, "indices");
    }

    private static void Index(int index, PoseTable table, string name)
    {
        if ((uint)index >= table.Count)
        {
            throw new ArgumentOutOfRangeException(
                name,
                $"The index {index} is outside the table of {table.Count} poses."
            );
        }
    }

    private static void ThrowLength(string name, int actual, int expected) =>
        throw new ArgumentException($"The length of '{name}' is {actual}, but the source's is {expected}.", name);

    private static void ThrowOverlap(string name) =>
        throw new ArgumentException(
            $"'{name}' partly overlaps another buffer of the call. Work exactly in place, or in separate memory.",
            name
        );
}
