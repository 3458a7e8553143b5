using GpuRigid.Reference;

namespace GpuRigid;

/// <summary>
/// Runs each call on another device, and then checks every result against the <see cref="ReferenceDevice"/>.
/// </summary>
/// <remarks>
/// The error bound for each coordinate is 16 · 2⁻²⁴ (s|p| + |t|) in float, and 32 · 2⁻⁵³ (s|p| + |t|) in double. Here p
/// is the point, s is the pose's scale and t is its translation. The bound is four times as large for blends,
/// trajectories and velocities.
/// </remarks>
/// <param name="device">The device to check. Disposing the verified device does not dispose it.</param>
/// <param name="throwIfOutOfBound">
/// If true, a result outside its bound throws <see cref="ParityException"/>. If false, the error is only recorded in
/// <see cref="Report"/>.
/// </param>
public sealed unsafe class VerifiedDevice(TransformDevice device, bool throwIfOutOfBound = true) : DeviceWrapper(device)
{
    private readonly Lock gate = new();
    private ParityReport report;

    /// <inheritdoc/>
    public override string Name => base.Name;

    /// <inheritdoc/>
    public override bool IsSoftware => base.IsSoftware;

    /// <inheritdoc/>
    public override bool SupportsDouble => base.SupportsDouble;

    /// <summary>The total number of results checked, and the largest errors, over all calls so far.</summary>
    public ParityReport Report
    {
        get
        {
            lock (gate)
            {
                return report;
            }
        }
    }

    internal override void Execute(in Job job)
    {
        Inner.CheckOpen();
        bool overwritesSource = job.Source.IsSameAs(job.Destination) || job.Source.IsSameAs(job.SecondOutput);
        using HostColumn source = new(job.Source, job.Count, mustCopy: overwritesSource);
        using HostColumn second = new(job.SecondInput, job.Count, mustCopy: job.SecondInput.IsSameAs(job.Destination));
        using HostColumn normals = new(
            job.Normals,
            job.Count,
            mustCopy: job.HasNormals && job.Normals.IsSameAs(job.SecondOutput)
        );
        Inner.Execute(job);
        using HostColumn destination = new(job.Destination, job.Count);
        using HostColumn secondOutput = new(job.SecondOutput, job.Count);
        Job host = job with
        {
            Source = source.Column,
            SecondInput = second.Column,
            Normals = normals.Column,
            Destination = destination.Column,
            SecondOutput = secondOutput.Column,
        };

        // A point and its normal count as one.
        ParityReport call = job.HasNormals
            ? CompareAll(host.OnlyPositions).And(CompareAll(host.OnlyNormals) with { Checked = 0 })
            : CompareAll(host);
        lock (gate)
        {
            report = report.And(call);
        }

        if (throwIfOutOfBound && !call.WithinBound)
        {
            throw new ParityException(
                Invariant($"{Name} is out of bound for {job.Workload} by {job.Representation}: ")
                    + Invariant($"the worst error is {call.MaxError:G3}, {call.MaxShareOfBound:G3} times its bound.")
            );
        }
    }

    private ParityReport CompareAll(Job job)
    {
        const int ChunkLength = 8192;
        ReferenceJob reference = new(job, followsSigns: true);
        ParityReport call = default;
        Chunks.Run(job.Count, ChunkLength, Environment.ProcessorCount, CompareChunk, job.Cancellation);
        return call;

        void CompareChunk(int start, int count)
        {
            ParityReport part = Compare(job, reference, start, count);
            lock (gate)
            {
                call = call.And(part);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static ParityReport Compare(in Job job, ReferenceJob reference, int start, int count)
    {
        bool hasManyRoundings = job.Workload is Workload.Blend or Workload.Trajectory or Workload.Velocity;
        double unit = (job.WritesDoubles ? Math.ScaleB(32, -53) : Math.ScaleB(16, -24)) * (hasManyRoundings ? 4 : 1);

        // Below the smallest normal number no format keeps relative precision, and GPUs flush to zero.
        double floor = Math.ScaleB(1, job.WritesDoubles ? -1022 : -126);
        double worst = 0;
        double share = 0;
        Span<double> expected = stackalloc double[reference.Width];
        Span<double> magnitudes = stackalloc double[reference.Width];
        for (int i = start; i < start + count; i++)
        {
            reference.Evaluate(i, expected, magnitudes);
            for (int k = 0; k < expected.Length; k++)
            {
                byte* slot = ReferenceJob.Slot(job, i, k);
                double actual = job.WritesDoubles
                    ? Unsafe.ReadUnaligned<double>(slot)
                    : Unsafe.ReadUnaligned<float>(slot);
                if (double.IsFinite(actual) && double.IsFinite(expected[k]))
                {
                    double error = Math.Abs(actual - expected[k]);
                    worst = Math.Max(worst, error);
                    share = Math.Max(share, error / Math.Max(unit * magnitudes[k], floor));
                }
                else if (double.IsFinite(actual) || double.IsFinite(expected[k]))
                {
                    worst = double.PositiveInfinity;
                    share = double.PositiveInfinity;
                }
            }
        }

        return new(count, worst, share);
    }
}
