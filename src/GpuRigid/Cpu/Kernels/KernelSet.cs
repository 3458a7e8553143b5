using System.Numerics;

namespace GpuRigid.Cpu;

/// <summary>Every kernel of one vector width and precision.</summary>
internal abstract class KernelSet(int lanes)
{
    public int Lanes => lanes;

    public static KernelSet For<T>(int vectorBits)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        vectorBits switch
        {
            512 => new KernelSet<Lanes512<T>, T>(),
            256 => new KernelSet<Lanes256<T>, T>(),
            _ => new KernelSet<Lanes128<T>, T>(),
        };

    public abstract void Run(in Job job, in Batch batch);
}

internal sealed class KernelSet<TLanes, T>() : KernelSet(TLanes.Count)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public override void Run(in Job job, in Batch batch)
    {
        switch (job.Workload, job.Formula)
        {
            case (Workload.Uniform, Formula.Matrix) when typeof(TLanes) == typeof(Lanes512<T>) && IsPacked(job):
                PointLoop.RunPacked<Lanes512<T>, T, PackedMatrixKernel<T>>(batch);
                break;
            case (Workload.Uniform, Formula.Matrix):
                Uniform<MatrixPose<TLanes>>(batch);
                break;
            case (Workload.Uniform, Formula.NormalMatrix):
                Uniform<NormalMatrixPose<TLanes>>(batch);
                break;
            case (Workload.Uniform, Formula.Quaternion):
                Uniform<QuaternionPose<TLanes>>(batch);
                break;
            case (Workload.Uniform, Formula.DualQuaternion):
                Uniform<DualQuaternionPose<TLanes>>(batch);
                break;
            case (Workload.Uniform, Formula.HyperDualQuaternion):
                Uniform<HyperDualPose<TLanes>>(batch);
                break;
            case (Workload.Indexed, Formula.Matrix):
                IndexedKernel<TLanes, T, MatrixPose<TLanes>>.Run(job, batch);
                break;
            case (Workload.Indexed, Formula.NormalMatrix):
                IndexedKernel<TLanes, T, NormalMatrixPose<TLanes>>.Run(job, batch);
                break;
            case (Workload.Indexed, Formula.Quaternion):
                IndexedKernel<TLanes, T, QuaternionPose<TLanes>>.Run(job, batch);
                break;
            case (Workload.Indexed, Formula.DualQuaternion):
                IndexedKernel<TLanes, T, DualQuaternionPose<TLanes>>.Run(job, batch);
                break;
            case (Workload.Indexed, Formula.HyperDualQuaternion):
                IndexedKernel<TLanes, T, HyperDualPose<TLanes>>.Run(job, batch);
                break;
            case (Workload.Blend, Formula.Matrix) when typeof(T) == typeof(float) && !job.HasNormals:
                WholeMatrixBlend<TLanes, T>.Run(job, batch);
                break;
            case (Workload.Blend, Formula.Matrix):
                BlendMatrices<MatrixPose<TLanes>>(job, batch);
                break;
            case (Workload.Blend, Formula.NormalMatrix):
                BlendMatrices<NormalMatrixPose<TLanes>>(job, batch);
                break;
            case (Workload.Blend, Formula.Quaternion):
                BlendRotations<QuaternionPose<TLanes>>(job, batch);
                break;
            case (Workload.Blend, Formula.DualQuaternion):
                BlendRotations<DualQuaternionPose<TLanes>>(job, batch);
                break;
            case (Workload.Trajectory, Formula.Matrix):
                TrajectoryKernel<TLanes, T, MatrixScrewSegment<TLanes>>.Run(job, batch);
                break;
            case (Workload.Trajectory, Formula.Quaternion):
                TrajectoryKernel<TLanes, T, SlerpSegment<TLanes>>.Run(job, batch);
                break;
            case (Workload.Trajectory, Formula.DualQuaternion):
                TrajectoryKernel<TLanes, T, ScrewSegment<TLanes>>.Run(job, batch);
                break;
            case (Workload.Compose, Formula.Matrix):
                ComposeLoop<TLanes, T, MatrixPose<TLanes>>.Run(batch);
                break;
            case (Workload.Compose, Formula.Quaternion):
                ComposeLoop<TLanes, T, QuaternionPose<TLanes>>.Run(batch);
                break;
            case (Workload.Compose, Formula.DualQuaternion):
                ComposeLoop<TLanes, T, DualQuaternionPose<TLanes>>.Run(batch);
                break;
            case (Workload.Compose, Formula.HyperDualQuaternion):
                ComposeLoop<TLanes, T, HyperDualPose<TLanes>>.Run(batch);
                break;
            case (Workload.Velocity, Formula.HyperDualQuaternion):
                PointLoop.Run<TLanes, T, HyperDualVelocityKernel<TLanes, T>>(batch);
                break;
            case (Workload.Velocity, Formula.Matrix):
                PointLoop.Run<TLanes, T, MatrixVelocityKernel<TLanes, T>>(batch);
                break;
            case (Workload.Chain, Formula.Matrix):
                ChainLoop<TLanes, T, MatrixMotion<TLanes>>.Run(job, batch);
                break;
            case (Workload.Chain, Formula.Quaternion):
                ChainLoop<TLanes, T, QuaternionMotion<TLanes>>.Run(job, batch);
                break;
            case (Workload.Chain, Formula.HyperDualQuaternion):
                ChainLoop<TLanes, T, HyperDualMotion<TLanes>>.Run(job, batch);
                break;
            default:
                throw new System.Diagnostics.UnreachableException();
        }
    }

    /// <summary>
    /// Decided for the job, not for the batch. The last few records are copied into a packed batch, but must use the
    /// same kernel as the others so that they round in the same way.
    /// </summary>
    private static bool IsPacked(in Job job) => job.Source.IsPacked && job.Destination.IsPacked;

    private static unsafe void BlendMatrices<TPose>(in Job job, in Batch batch)
        where TPose : struct, IBlendable<TPose, TLanes> =>
        WholeBoneBlend<TLanes, T, TPose, MatrixBones<T>>.Run(new MatrixBones<T>((T*)batch.Poses), job.Weights!, batch);

    private static void BlendRotations<TPose>(in Job job, in Batch batch)
        where TPose : struct, IBlendable<TPose, TLanes>
    {
        if (AlignedBones<TLanes, T>.AreWorthMaking(job))
        {
            AlignedBones<TLanes, T> skeleton = AlignedBones<TLanes, T>.Of(job);
            WholeBoneBlend<TLanes, T, TPose, AlignedBones<TLanes, T>>.Run(skeleton, job.Weights!, batch);
        }
        else
        {
            BlendKernel<TLanes, T, TPose>.Run(job, batch);
        }
    }

    private static void Uniform<TPose>(in Batch batch)
        where TPose : struct, IPose<TPose, TLanes> => PointLoop.Run<TLanes, T, UniformKernel<TLanes, T, TPose>>(batch);
}
