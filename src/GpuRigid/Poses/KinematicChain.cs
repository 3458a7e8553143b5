using System.Numerics;

namespace GpuRigid;

/// <summary>A series of joints from a base to a tip, such as a robot's arm or a limb.</summary>
public sealed class KinematicChain
{
    /// <summary>
    /// The size of a row of the packed chain. A row holds 1 if its joint rotates, 1 if it slides, two zeros, and then
    /// the link that follows the joint. The first row has no joint.
    /// </summary>
    internal const int RowSize = 16;

    /// <summary>Where in a row its link starts.</summary>
    internal const int LinkOffset = 4;

    private const int MostJoints = 64;

    private readonly Joint[] joints;
    private readonly PackedForms forms;

    /// <summary>Creates a chain from its joints.</summary>
    /// <param name="joints">
    /// The joints in order from the base: 1 to 64 moving joints, and any number of fixed ones.
    /// </param>
    /// <param name="tip">The pose of the tip in the last joint's frame, or null for the identity.</param>
    /// <exception cref="ArgumentException">There are no moving joints, or more than 64.</exception>
    public KinematicChain(ReadOnlySpan<Joint> joints, RigidTransform? tip = null)
    {
        foreach (Joint joint in joints)
        {
            ArgumentNullException.ThrowIfNull(joint, nameof(joints));
        }

        this.joints = [.. joints];
        MovingJoints = this.joints.Count(joint => !joint.IsFixed);
        if (MovingJoints is 0 or > MostJoints)
        {
            throw new ArgumentException(
                $"A chain must have 1 to {MostJoints} joints that move, not {MovingJoints}.",
                nameof(joints)
            );
        }

        Tip = tip?.Checked() ?? RigidTransform.Identity;
        forms = new PackedForms(Revision);
    }

    /// <summary>The joints in order from the base, including the fixed ones.</summary>
    public ReadOnlySpan<Joint> Joints => joints;

    /// <summary>The pose of the tip in the last joint's frame.</summary>
    public RigidTransform Tip { get; }

    /// <summary>
    /// How many numbers one state takes. A state has the positions of all the moving joints, followed by their
    /// velocities.
    /// </summary>
    public int StateSize => 2 * MovingJoints;

    internal int MovingJoints { get; }

    internal Revision Revision { get; } = new();

    internal int RowCount => MovingJoints + 1;

    /// <summary>A link has no rate, so a hyper-dual one is a dual quaternion.</summary>
    internal static Representation LinkForm(Representation representation) =>
        representation == Representation.HyperDualQuaternion ? Representation.DualQuaternion : representation;

    internal AlignedBlock Packed<T>(Representation representation)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        forms.Get<T, KinematicChain>(this, representation, translate: true, static (chain, form, _, _) =>
            chain.Pack<T>(form)
        );

    /// <summary>
    /// Rotates each joint's frame so that its axis is z, which saves a kernel most of a product. Fixed joints become
    /// part of the links.
    /// </summary>
    private AlignedBlock Pack<T>(Representation representation)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Representation form = LinkForm(representation);
        AlignedBlock block = AlignedBlock.Of<T>(RowCount * RowSize);
        Span<T> row = block.AsSpan<T>();
        RigidTransform link = RigidTransform.Identity;
        foreach (Joint joint in joints)
        {
            if (joint.IsFixed)
            {
                link *= joint.Origin;
                continue;
            }

            RigidTransform frame = AxisFrame.Along(joint.Axis);
            PoseLayout.Write(link * joint.Origin * frame, form, row[LinkOffset..]);
            link = frame.Inverse();

            row = row[RowSize..];
            row[joint.Slides ? 1 : 0] = T.One;
        }

        PoseLayout.Write(link * Tip, form, row[LinkOffset..]);
        return block;
    }
}
