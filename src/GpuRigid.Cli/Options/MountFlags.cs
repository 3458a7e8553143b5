using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>The options that give the sensor's pose on the body that the poses follow.</summary>
internal sealed class MountFlags
{
    /// <summary>A rotation that is printed to three decimals is off by about a tenth of this.</summary>
    private const double MostSkew = 0.01;

    private readonly Option<string> mount;
    private readonly Option<string> mountXyzw;
    private readonly MatrixArgument matrix;
    private readonly Option<bool> invert;

    public MountFlags(ToolCommand command)
    {
        OptionGroup group = command.Group(OptionTopic.Mount);
        mount = group.Flag<string>(
            "--mount",
            "NUMBERS|FILE[#KEY]",
            "The sensor's pose on the body (the vehicle or robot) that the poses follow. Give 9, 12 or 16 "
                + "numbers of a matrix, row by row, or a file. The pose must be rigid."
        );
        mountXyzw = group.Flag<string>(
            "--mount-xyzw",
            "x,y,z,qx,qy,qz,qw",
            "The sensor's pose on the body, as a position and a quaternion."
        );
        matrix = new MatrixArgument(
            group.Flag<string>(
                "--mount-columns",
                "NAMES",
                "The names of the numbers in --mount, such as x,y,z,roll,pitch,yaw."
            )
        );
        invert = group.Switch(
            "--invert-mount",
            "Invert the mount. Use this if it maps points from the body to the sensor."
        );
    }

    public bool IsGiven(ParseResult parsed) =>
        parsed.GetValue(mount) is not null || parsed.GetValue(mountXyzw) is not null;

    /// <summary>The identity, unless a mount was given.</summary>
    public T Read<T>(QuaternionOrder? order, ParseResult parsed, Terminal terminal, Func<Pose, T> convert)
    {
        bool inverts = parsed.GetValue(invert);
        return (parsed.GetValue(mount), parsed.GetValue(mountXyzw)) switch
        {
            (not null, not null) => throw new UsageException("Give at most one of --mount and --mount-xyzw."),
            (null, _) when parsed.GetValue<string>("--mount-columns") is not null => throw new UsageException(
                "--mount-columns needs --mount."
            ),
            ({ } value, _) => Blamed($"{mount.Name} {value}", () => Rigid(matrix.Read(value, order, parsed, terminal))),
            (_, { } numbers) => Blamed($"{mountXyzw.Name} {numbers}", () => ParsePose(numbers, terminal)),
            _ when inverts => throw new UsageException("--invert-mount needs --mount or --mount-xyzw."),
            _ => convert(RigidTransform.Identity),
        };

        T Blamed(string typed, Func<Pose> read) =>
            Failure.Blaming(typed, () => convert(inverts ? read().Inverse() : read()));
    }

    private static AffineTransform Rigid(AffineTransform mount)
    {
        Matrix3d linear = mount.Linear;
        bool isRotation =
            (linear.Transpose() * linear - Matrix3d.Identity).Stretch < MostSkew && linear.Determinant > 0;
        if (!isRotation)
        {
            throw BadInput.Argument(
                $"A mount must be rigid, and the matrix {linear} is not a rotation: it reflects, scales or shears."
            );
        }

        return mount;
    }

    private static RigidTransform ParsePose(string text, Terminal terminal)
    {
        double[] numbers = NumberList.Parse(text, 7);
        return new RigidTransform(NumberList.Rotation(numbers[3..], terminal), NumberList.Vector(numbers));
    }
}
