using static GpuRigid.Cli.NumberList;

namespace GpuRigid.Cli;

/// <summary>What a step needs to read its value.</summary>
internal sealed record StepReader(Terminal Terminal, Func<string, AffineTransform> ReadMatrix);

/// <summary>A flag that adds a transform to a pose.</summary>
/// <param name="Flag">As it is typed.</param>
/// <param name="ValueName">What the help calls its value.</param>
/// <param name="Help">What it does.</param>
/// <param name="ToPose">Reads its value.</param>
internal sealed record Step(string Flag, string ValueName, string Help, Func<string, StepReader, Pose> ToPose)
{
    private const string HelmertValue = "tx,ty,tz,rx,ry,rz,ppm";

    public static Step[] All { get; } =
    [
        new("--translate", "x,y,z", "Translate.", Translation),
        new("--axis-angle", "x,y,z,degrees", "Rotate about an axis, by the right-hand rule.", AxisAngle),
        new(
            "--matrix",
            "NUMBERS|FILE[#KEY]",
            "Apply a matrix: 9, 12 or 16 numbers, row by row, or a text, YAML or JSON file.",
            Matrix
        ),
        new(
            "--euler",
            "XYZ:a,b,c",
            "Rotate by Euler angles in degrees. Upper-case axes are intrinsic (they move with the body), and "
                + "lower-case axes are extrinsic (fixed).",
            Euler
        ),
        new("--quat-xyzw", "x,y,z,w", "Rotate by a quaternion whose scalar part is last.", ScalarLast),
        new("--quat-wxyz", "w,x,y,z", "Rotate by a quaternion whose scalar part is first.", ScalarFirst),
        new("--scale", "s|x,y,z", "Scale about the origin, by one factor or by one for each axis.", Scale),
        new("--dual-quat-xyzw", "NUMBERS", "Apply a dual quaternion: 8 numbers, with the real part first.", Dual),
        new("--reflect", "x,y,z", "Mirror in the plane through the origin that has this normal.", Reflection),
        new("--shear", "xz:k", "Shear. For example, xz:k adds k times z to x.", Shear),
        new(
            "--helmert-position-vector",
            HelmertValue,
            "Apply a datum shift whose angles, in arc seconds, rotate the points.",
            PositionVector
        ),
        new(
            "--helmert-coordinate-frame",
            HelmertValue,
            "Apply a datum shift whose angles, in arc seconds, rotate the axes.",
            CoordinateFrame
        ),
    ];

    private static Pose Translation(string value, StepReader _) =>
        RigidTransform.FromTranslation(Vector(Parse(value, 3)));

    private static Pose AxisAngle(string value, StepReader _)
    {
        double[] numbers = Parse(value, 4);
        double radians = double.DegreesToRadians(numbers[3]);
        return RigidTransform.FromRotation(Quaterniond.FromAxisAngle(Vector(numbers), radians));
    }

    private static Pose ScalarLast(string value, StepReader reader) =>
        RigidTransform.FromRotation(Rotation(Parse(value, 4), reader.Terminal));

    private static Pose ScalarFirst(string value, StepReader reader)
    {
        double[] wxyz = Parse(value, 4);
        return RigidTransform.FromRotation(Rotation([.. wxyz[1..], wxyz[0]], reader.Terminal));
    }

    private static Pose Dual(string value, StepReader reader)
    {
        double[] numbers = Parse(value, 8);
        Quaterniond dual = new(Vector(numbers[4..]), numbers[7]);
        DualQuaternion q = new(Rotation(numbers, reader.Terminal), dual);
        if (Math.Abs(q.Norm.Dual) > 1e-3 * Math.Max(1, dual.Norm))
        {
            reader.Terminal.Warning(
                $"The dual part {dual} is not at right angles to the real part, so this is not exactly a pose. "
                    + "Its component along the real part is dropped."
            );
        }

        return q.ToPose();
    }

    private static Pose Euler(string value, StepReader _)
    {
        (string sequence, string degrees) = SplitPrefix(value);
        if (sequence.Length == 0)
        {
            throw BadInput.Argument("Put the axes before the angles, as in ZYX:30,0,0.");
        }

        double[] radians = Array.ConvertAll(Parse(degrees, 3), double.DegreesToRadians);
        EulerAngles angles = new(sequence, radians[0], radians[1], radians[2]);
        return RigidTransform.FromRotation(angles.ToQuaternion());
    }

    private static Pose Matrix(string value, StepReader reader) => reader.ReadMatrix(value);

    private static Pose Scale(string value, StepReader _)
    {
        double[] factors = Parse(value, 1, 3);
        bool isUniform = factors.All(factors[0].Equals);
        if (isUniform)
        {
            return SimilarityTransform.FromScale(factors[0]);
        }

        return AffineTransform.FromScale(Vector(factors));
    }

    private static Pose Reflection(string value, StepReader _) =>
        SimilarityTransform.FromReflection(Vector(Parse(value, 3)));

    private static Pose Shear(string value, StepReader _)
    {
        (string letters, string factor) = SplitPrefix(value);
        int[] axes = [.. letters.ToLowerInvariant().Select(letter => "xyz".IndexOf(letter))];
        bool namesTwoAxes = axes is [>= 0, >= 0] && axes[0] != axes[1];
        if (!namesTwoAxes)
        {
            throw BadInput.Argument("A shear is two different axes and a factor, such as xz:0.5.");
        }

        Vector3d[] units = [Vector3d.UnitX, Vector3d.UnitY, Vector3d.UnitZ];
        return AffineTransform.FromShear(normal: units[axes[1]], units[axes[0]] * Parse(factor, 1)[0]);
    }

    private static Pose PositionVector(string value, StepReader reader) =>
        DatumShift(Helmert.PositionVector, value, reader);

    private static Pose CoordinateFrame(string value, StepReader reader) =>
        DatumShift(Helmert.CoordinateFrame, value, reader);

    private static Pose DatumShift(
        Func<Vector3d, Vector3d, double, AffineTransform> convention,
        string value,
        StepReader reader
    )
    {
        double[] numbers = Parse(value, 7);
        AffineTransform matrix = convention(Vector(numbers), Vector(numbers[3..]), numbers[6]);
        if (!matrix.TryGetSimilarity(out _))
        {
            reader.Terminal.Warning(
                "A Helmert step is for small angles, and these are large enough to distort the points. "
                    + "For a true rotation, use --euler."
            );
        }

        return matrix;
    }

    private static (string Prefix, string Numbers) SplitPrefix(string value) =>
        value.Split(':') is [var prefix, var numbers] ? (prefix, numbers) : ("", value);
}
