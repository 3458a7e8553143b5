namespace GpuRigid;

/// <summary>
/// Reflects, stretches and shears points using only quaternion products and sums. In general, a single sandwich product
/// q p q̄ cannot express these maps.
/// </summary>
public static class QuaternionSums
{
    /// <summary>Reflects a point p in the plane through the origin with unit normal n, as n p n.</summary>
    public static Vector3d ReflectInPlane(Vector3d point, Vector3d normal)
    {
        Quaterniond n = new(Components.Unit(normal), 0);
        return (n * new Quaterniond(point, 0) * n).Vector;
    }

    /// <summary>Reflects a point p in the line through the origin with unit direction l, as −l p l.</summary>
    public static Vector3d ReflectInLine(Vector3d point, Vector3d direction) =>
        -ReflectInPlane(point, Components.Unit(direction));

    /// <summary>Scales a point p by a factor s along a unit direction n, as p + ½ (s − 1)(p − n p n).</summary>
    public static Vector3d Stretch(Vector3d point, Vector3d direction, double factor) =>
        point + (Components.Finite(factor) - 1) / 2 * (point - ReflectInPlane(point, Components.Unit(direction)));

    /// <summary>
    /// Scales each coordinate of a point by its own factor, with three calls of <see cref="Stretch"/>.
    /// </summary>
    public static Vector3d Scale(Vector3d point, Vector3d factors) =>
        Stretch(
            Stretch(Stretch(point, Vector3d.UnitX, factors.X), Vector3d.UnitY, factors.Y),
            Vector3d.UnitZ,
            factors.Z
        );

    /// <summary>
    /// Shears a point p: moves it by the displacement d times its height along the unit normal n, as p − ½ (p n + n p)
    /// d.
    /// </summary>
    public static Vector3d Shear(Vector3d point, Vector3d normal, Vector3d displacement)
    {
        Quaterniond p = new(point, 0);
        Quaterniond n = new(Components.Unit(normal), 0);
        Quaterniond d = new(Components.Finite(displacement), 0);
        return (p - 0.5 * (p * n + n * p) * d).Vector;
    }
}
