namespace GpuRigid;

/// <summary>
/// Creates the seven-parameter transformations between geodetic datums, as EPSG defines them. They act on geocentric
/// coordinates. The two conventions give the angles opposite signs, so check which one your parameters were published
/// for.
/// </summary>
/// <remarks>
/// The matrix is EPSG's small-angle approximation, which published parameters are fitted for. It is also PROJ's
/// default. An exact rotation by the same angles can differ from it by millimetres on the Earth's surface.
/// </remarks>
public static class Helmert
{
    private const double RadiansPerArcSecond = Math.PI / (180 * 3600);

    /// <summary>
    /// Creates a Helmert transformation in the position vector convention (EPSG method 1033), in which the angles
    /// rotate the points.
    /// </summary>
    /// <param name="translation">The translation, in the same unit as the points.</param>
    /// <param name="arcSeconds">The angles about x, y and z, in seconds of arc.</param>
    /// <param name="partsPerMillion">The scale minus 1, in parts per million.</param>
    public static AffineTransform PositionVector(Vector3d translation, Vector3d arcSeconds, double partsPerMillion)
    {
        (double x, double y, double z) = Components.Finite(arcSeconds) * RadiansPerArcSecond;
        Matrix3d rotation = new(new(1, -z, y), new(z, 1, -x), new(-y, x, 1));
        double scale = 1 + Components.Finite(partsPerMillion) * 1e-6;
        return new AffineTransform(rotation * scale, translation);
    }

    /// <summary>
    /// Creates a Helmert transformation in the coordinate frame convention (EPSG method 1032), in which the angles
    /// rotate the axes.
    /// </summary>
    /// <inheritdoc cref="PositionVector"/>
    public static AffineTransform CoordinateFrame(Vector3d translation, Vector3d arcSeconds, double partsPerMillion) =>
        PositionVector(translation, -arcSeconds, partsPerMillion);
}
