namespace GpuRigid;

/// <summary>A joint of a <see cref="KinematicChain"/>, described by an origin and an axis as in a URDF file.</summary>
public sealed class Joint
{
    private Joint(RigidTransform origin, Vector3d unitAxis, bool slides)
    {
        Origin = origin.Checked();
        Axis = unitAxis;
        Slides = slides;
    }

    /// <summary>The pose of the joint's frame in the previous joint's frame, when the joint's position is 0.</summary>
    public RigidTransform Origin { get; }

    /// <summary>
    /// The unit vector that the joint rotates about or slides along, in the joint's own frame. It is zero for a fixed
    /// joint.
    /// </summary>
    public Vector3d Axis { get; }

    /// <summary>Whether the joint is prismatic: it slides along its axis instead of rotating about it.</summary>
    public bool Slides { get; }

    /// <summary>Whether the joint cannot move. A fixed joint has no entry in a state.</summary>
    public bool IsFixed => Axis == Vector3d.Zero;

    /// <summary>Creates a joint that rotates about an axis. Its position is an angle in radians.</summary>
    /// <exception cref="ArgumentException">The axis is zero or not finite.</exception>
    public static Joint Revolute(RigidTransform origin, Vector3d axis) => new(origin, UnitAxis(axis), slides: false);

    /// <summary>Creates a joint that slides along an axis. Its position is a length.</summary>
    /// <exception cref="ArgumentException">The axis is zero or not finite.</exception>
    public static Joint Prismatic(RigidTransform origin, Vector3d axis) => new(origin, UnitAxis(axis), slides: true);

    /// <summary>
    /// Creates a joint that cannot move, such as a tool's flange. It has no entry in a state, and adds no time to
    /// forward kinematics.
    /// </summary>
    public static Joint Fixed(RigidTransform origin) => new(origin, Vector3d.Zero, slides: false);

    private static Vector3d UnitAxis(Vector3d axis)
    {
        if (Components.Finite(axis) == Vector3d.Zero)
        {
            throw new ArgumentException("A joint's axis cannot be zero.", nameof(axis));
        }

        return axis.DirectionOrZero();
    }
}
