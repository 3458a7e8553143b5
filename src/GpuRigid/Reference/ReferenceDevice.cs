using GpuRigid.Reference;

namespace GpuRigid;

/// <summary>
/// A slow, simple device whose results the other devices are checked against. It evaluates the textbook formulas in
/// scalar double precision, on one thread. Float results are rounded once, at the end.
/// </summary>
public sealed unsafe class ReferenceDevice : TransformDevice
{
    /// <inheritdoc/>
    public override string Name => "scalar reference";

    internal override void Execute(in Job job)
    {
        if (job.HasNormals)
        {
            Execute(job.OnlyPositions);
            Execute(job.OnlyNormals);
            return;
        }

        ReferenceJob reference = new(job);
        Span<double> values = stackalloc double[reference.Width];
        Span<double> magnitudes = stackalloc double[reference.Width];
        for (int i = 0; i < job.Count; i++)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            reference.Evaluate(i, values, magnitudes);
            for (int k = 0; k < values.Length; k++)
            {
                if (job.WritesDoubles)
                {
                    Unsafe.WriteUnaligned(ReferenceJob.Slot(job, i, k), values[k]);
                }
                else
                {
                    Unsafe.WriteUnaligned(ReferenceJob.Slot(job, i, k), (float)values[k]);
                }
            }
        }
    }
}
