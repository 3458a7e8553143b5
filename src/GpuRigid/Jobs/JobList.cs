namespace GpuRigid;

/// <summary>Jobs that outlive their calls, so each has its own copy of its pose or motion.</summary>
internal sealed unsafe class JobList
{
    private readonly List<Entry> entries = [];
    private readonly AlignedBlock lent = AlignedBlock.Of<Arguments>(1);

    public int Count => entries.Count;

    /// <summary>The job, whose pose and motion are valid until another is asked for.</summary>
    public Job this[int index]
    {
        get
        {
            (Job job, Arguments arguments, _) = entries[index];
            var place = (Arguments*)lent.Pointer;
            *place = arguments;
            job.Pose = &place->Pose;
            job.Motion = &place->Motion;
            return job;
        }
    }

    public void Add(in Job job)
    {
        Arguments arguments = new()
        {
            Pose = job.Pose is null ? default : *job.Pose,
            Motion = job.Motion is null ? default : *job.Motion,
        };
        entries.Add(new Entry(job, arguments, RevisionsOf(job)));
    }

    /// <summary>Checks that all that the jobs refer to is still as it was when they were checked.</summary>
    public void CheckUnchanged()
    {
        foreach ((Job job, _, int revisions) in entries)
        {
            foreach (Column column in job.Columns)
            {
                column.Memory?.CheckOpen();
            }

            if (RevisionsOf(job) != revisions)
            {
                throw new InvalidOperationException(
                    "A table, a trajectory, or some part of a buffer of indices or times has changed "
                        + "since a call in the batch was given it. "
                        + "Change it before adding the call, or after submitting the batch."
                );
            }
        }
    }

    public void Clear() => entries.Clear();

    private static int RevisionsOf(in Job job)
    {
        int ofSecond = job.SecondInput.Memory is { HoldsIndicesOrTimes: true } memory ? memory.Revision.Number : 0;
        return ofSecond + (job.TableRevision?.Number ?? 0);
    }

    private readonly record struct Entry(Job Job, Arguments Arguments, int Revisions);

    private struct Arguments
    {
        public Pose Pose;
        public RigidMotion Motion;
    }
}
