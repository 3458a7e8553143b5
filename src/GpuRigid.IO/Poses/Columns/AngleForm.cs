namespace GpuRigid.IO;

/// <summary>A way to give a rotation by angles.</summary>
/// <param name="Description">For people to read, with {0} for the unit.</param>
/// <param name="ToRotation">From the numbers, in radians.</param>
/// <param name="FromRotation">Back to them.</param>
internal sealed record AngleForm(
    string Description,
    Func<double[], Quaterniond> ToRotation,
    Func<Quaterniond, double[]> FromRotation
)
{
    public static AngleForm RollPitchYaw { get; } =
        Euler("xyz") with
        {
            Description = $"roll, pitch and yaw in {0}, about the fixed x, y and z axes in that order",
        };

    /// <summary>
    /// A navigator's angles, for a body whose axes are forward, left and up, in a world of east, north and up.
    /// </summary>
    public static AngleForm RollPitchHeading { get; } =
        new(
            "roll, pitch and heading in {0}, with the heading clockwise from north and the pitch upwards",
            angles => RollPitchYaw.ToRotation([angles[0], -angles[1], Math.PI / 2 - angles[2]]),
            rotation => NavigatorsAngles(RollPitchYaw.FromRotation(rotation))
        );

    public static AngleForm OmegaPhiKappa { get; } =
        Euler("XYZ") with
        {
            Description = $"omega, phi and kappa in {0}, about the camera's x, y and z axes in that order",
        };

    public static AngleForm RotationVector { get; } =
        new(
            "a rotation vector in {0}",
            numbers => Quaterniond.FromRotationVector(new(numbers[0], numbers[1], numbers[2])),
            rotation => Parts(rotation.ToRotationVector())
        );

    public static AngleForm AxisAngle { get; } =
        new(
            "an axis and an angle in {0}",
            numbers =>
                Quaterniond.FromRotationVector(
                    new Vector3d(numbers[0], numbers[1], numbers[2]).DirectionOrZero() * numbers[3]
                ),
            rotation => [.. Parts(rotation.ToAxisAngle().Axis), rotation.ToAxisAngle().Radians]
        );

    /// <exception cref="ArgumentException">There is no such sequence.</exception>
    public static AngleForm Euler(string sequence)
    {
        _ = new EulerAngles(sequence, 0, 0, 0);
        return new AngleForm(
            $"Euler angles {sequence} in {{0}}",
            angles => new EulerAngles(sequence, angles[0], angles[1], angles[2]).ToQuaternion(),
            rotation => Parts(EulerAngles.FromQuaternion(rotation, sequence))
        );
    }

    private static double[] NavigatorsAngles(double[] rollPitchYaw)
    {
        double heading = Math.PI / 2 - rollPitchYaw[2];
        return [rollPitchYaw[0], -rollPitchYaw[1], heading < -1e-15 ? heading + Math.Tau : heading];
    }

    private static double[] Parts(EulerAngles angles) => [angles.First, angles.Second, angles.Third];

    private static double[] Parts(Vector3d vector) => [vector.X, vector.Y, vector.Z];
}
