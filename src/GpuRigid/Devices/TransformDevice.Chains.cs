using System.Numerics;
using GpuRigid.Gpu;

namespace GpuRigid;

public abstract unsafe partial class TransformDevice
{
    /// <summary>
    /// Computes the pose and velocity of a chain's tip, in the frame of the chain's base, for each of many joint
    /// states.
    /// </summary>
    /// <param name="chain">The chain of joints.</param>
    /// <param name="states">
    /// The states, one after another. Each has the positions of all the moving joints, followed by their velocities.
    /// </param>
    /// <param name="tips">
    /// Receives one motion for each state, in the layout that <see cref="MotionLayout"/> describes.
    /// </param>
    /// <param name="representation">
    /// The form in which the motions are computed and written. The dual quaternion is not supported.
    /// </param>
    /// <param name="cancellationToken">Cancels a long call, which may leave some results written.</param>
    /// <exception cref="ArgumentException">
    /// The length of <paramref name="states"/> is not a multiple of <see cref="KinematicChain.StateSize"/>, or
    /// <paramref name="tips"/> has the wrong length or overlaps <paramref name="states"/>.
    /// </exception>
    public void ForwardKinematics(
        KinematicChain chain,
        Input<float> states,
        Output<float> tips,
        Representation representation = Representation.Quaternion,
        CancellationToken cancellationToken = default
    ) => Chains(chain, states, tips.View, representation, cancellationToken);

    /// <inheritdoc cref="ForwardKinematics(KinematicChain, Input{float}, Output{float}, Representation,
    /// CancellationToken)"/>
    public void ForwardKinematics(
        KinematicChain chain,
        Input<double> states,
        Output<double> tips,
        Representation representation = Representation.Quaternion,
        CancellationToken cancellationToken = default
    ) => Chains(chain, states, tips.View, representation, cancellationToken);

    /// <summary>
    /// Allocates a buffer for <paramref name="count"/> joint states of a chain. Each state takes
    /// <see cref="KinematicChain.StateSize"/> numbers.
    /// </summary>
    /// <typeparam name="T"><see cref="float"/> or <see cref="double"/>.</typeparam>
    public DeviceBuffer<T> AllocateStates<T>(int count, KinematicChain chain)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        ArgumentNullException.ThrowIfNull(chain);
        return AllocateNumbers<T>(count, chain.StateSize, BufferKind.Scalars);
    }

    /// <summary>
    /// Allocates a buffer for <paramref name="count"/> motions, in the layout that <see cref="MotionLayout"/>
    /// describes. The buffer's length counts numbers, not motions.
    /// </summary>
    /// <typeparam name="T"><see cref="float"/> or <see cref="double"/>.</typeparam>
    public DeviceBuffer<T> AllocateMotions<T>(int count, Representation representation = Representation.Quaternion)
        where T : unmanaged, IFloatingPointIeee754<T> => AllocateNumbers<T>(count, MotionLayout.SizeOf(representation));

    internal void Chains<T>(
        KinematicChain chain,
        Input<T> states,
        Input<T> tips,
        Representation representation,
        CancellationToken cancellation
    )
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(chain);
        int motionSize = MotionLayout.SizeOf(representation);
        CheckGroup(states, chain.StateSize, nameof(states));
        CheckGroup(tips, motionSize, nameof(tips));
        Job job = new()
        {
            Workload = Workload.Chain,
            Representation = representation,
            IsDouble = typeof(T) == typeof(double),
            Count = JobChecks.CountStates(chain, states, tips, motionSize),
            Chain = chain,
            Cancellation = cancellation,
        };
        CheckOpen(job.IsDouble);
        Launch(ref job, states, chain.StateSize, tips, motionSize);
    }
}
