namespace GpuRigid.Study;

/// <summary>
/// The kinematic chain for <see cref="UnitFormulas"/>. Every joint rotates about z, but also pays the cost of being
/// able to slide, as in the shaders.
/// </summary>
internal sealed class UnitChains(VectorMachine machine)
{
    private Vector3d translation;
    private Vector3d angular;
    private Vector3d linear;

    /// <param name="form">A matrix or a quaternion.</param>
    /// <param name="links">The base, and the link after each joint.</param>
    /// <param name="state">The angle of every joint, and also its rate.</param>
    public Vector3d TipVelocity(Representation form, RigidTransform[] links, double state)
    {
        translation = links[0].Translation;
        if (form == Representation.Matrix)
        {
            ByMatrix(links, state);
        }
        else
        {
            ByQuaternion(links, state);
        }

        return linear;
    }

    private static Quaterniond[] Columns(RigidTransform pose) =>
        [
            .. new[] { Vector3d.UnitX, Vector3d.UnitY, Vector3d.UnitZ }.Select(axis => new Quaterniond(
                pose.Rotation.Rotate(axis),
                0
            )),
        ];

    private void ByQuaternion(RigidTransform[] links, double state)
    {
        Quaterniond rotation = links[0].Rotation;
        foreach (RigidTransform link in links[1..])
        {
            (double sin, double cos) = machine.SinCosPi(machine.Scalar(state / Math.Tau));
            Quaterniond turned = machine.Product(rotation, new(0, 0, sin, cos));
            Advance(Rotate(rotation, Vector3d.UnitZ), Rotate(turned, WithSlide(link)), state);
            rotation = machine.Product(turned, link.Rotation);
        }

        Vector3d Rotate(Quaterniond q, Vector3d v) =>
            machine.Product(machine.Product(q, new(v, 0)), q.Conjugate()).Vector;
    }

    /// <summary>It ends with the three products that make the matrix's derivative.</summary>
    private void ByMatrix(RigidTransform[] links, double state)
    {
        Quaterniond[] columns = Columns(links[0]);
        foreach (RigidTransform link in links[1..])
        {
            (double halfSin, double halfCos) = machine.SinCosPi(machine.Scalar(state / Math.Tau));
            (double sin, double cos) = machine.Scalar(
                (2 * halfSin * halfCos, 1 - 2 * halfSin * halfSin),
                instructions: 2
            );
            Quaterniond[] turned = [machine.Mix([cos, sin], columns), machine.Mix([-sin, cos], columns), columns[2]];
            Advance(columns[2].Vector, Times(WithSlide(link)).Vector, state);
            columns = Array.ConvertAll(Columns(link), column => Times(column.Vector));

            Quaterniond Times(Vector3d v) => machine.Mix([v.X, v.Y, v.Z], turned);
        }

        Array.ForEach(columns, column => machine.Cross(angular, column.Vector));
    }

    private Vector3d WithSlide(RigidTransform link) => machine.Scalar(link.Translation);

    private void Advance(Vector3d axis, Vector3d arm, double rate)
    {
        (double turnRate, double slideRate) = machine.Scalar((rate, 0.0), instructions: 2);
        translation = machine.ScaleAdd(1, arm, translation);
        angular = machine.ScaleAdd(turnRate, axis, angular);
        linear = machine.Cross(angular, arm, machine.ScaleAdd(slideRate, axis, linear));
    }
}
