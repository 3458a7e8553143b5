using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>The options that tie a run's scans to its poses, for merge and deskew.</summary>
internal sealed class RunFlags(ToolCommand command, string pairingHelp)
{
    private readonly Option<string> columns = DeclareColumns(command);
    private readonly Option<string> times = command.Flag<string>(
        "--times",
        "FILE",
        "One time for each pose, if the poses have none, as KITTI's."
    );
    private readonly Choice<ScanPairing> pairing = command.Choice<ScanPairing>(
        "--pair",
        "order|index|time",
        pairingHelp
    );
    private readonly Option<string> mount = command.Flag<string>(
        "--mount",
        "numbers|FILE[#KEY]",
        "The sensor's pose on the body that the poses follow, as --matrix takes it."
    );
    private readonly Option<string> mountXyzw = command.Flag<string>(
        "--mount-xyzw",
        "x,y,z,qx,qy,qz,qw",
        "The same, as a position and a quaternion."
    );

    /// <summary>The unit of the poses that <see cref="UsePoses"/> has read, if their file states one.</summary>
    public LengthUnit? PoseUnit { get; private set; }

    public static Option<string> DeclareColumns(ToolCommand command) =>
        command.Flag<string>(
            "--pose-columns",
            "NAMES",
            "Name a pose file's columns yourself, as in t_ns,x,y,z,qw,qx,qy,qz or id,3x4."
        );

    public ScanPairing? Pairing(ParseResult parsed) => pairing.Read(parsed);

    /// <summary>The sensor's pose on the body: the identity, unless one was given.</summary>
    public T Mount<T>(ParseResult parsed, Terminal terminal, Func<Pose, T> convert)
    {
        string? matrix = parsed.GetValue(mount);
        string? positionAndQuaternion = parsed.GetValue(mountXyzw);
        if (matrix is not null && positionAndQuaternion is not null)
        {
            throw new UsageException("Give at most one of --mount and --mount-xyzw.");
        }

        if (matrix is not null)
        {
            return Failure.Blaming($"{mount.Name} {matrix}", () => convert(MatrixArgument.Read(matrix, terminal)));
        }

        if (positionAndQuaternion is not null)
        {
            return Failure.Blaming($"{mountXyzw.Name} {positionAndQuaternion}", () =>
                convert(ParsePose(positionAndQuaternion, terminal))
            );
        }

        return convert(RigidTransform.Identity);
    }

    /// <summary>Reads a pose file for some scans, and tells the user what was made of it, even if that fails.</summary>
    public T UsePoses<T>(
        string path,
        PoseUse purpose,
        string[] scans,
        ParseResult parsed,
        Terminal terminal,
        Func<PoseList, T> use
    )
    {
        PoseFileOptions options = new()
        {
            Use = purpose,
            Columns = parsed.GetValue(columns)?.Split(','),
            TimesPath = parsed.GetValue(times),
        };
        PoseList poses = PoseFile.Load(path, options, terminal.Cancellation);
        PoseUnit = poses.Unit;
        terminal.Note($"{path} is read as {poses.Layout}.");
        bool hasMount = parsed.GetValue(mount) is not null || parsed.GetValue(mountXyzw) is not null;
        if (poses.IsLikeKitti && !hasMount && scans.All(scan => CloudFormat.Find(scan)?.Extension == ".bin"))
        {
            terminal.Note(
                "KITTI's poses are a camera's, and its scans a lidar's. "
                    + "If these are KITTI's, give --mount calib.txt#Tr."
            );
        }

        try
        {
            return use(poses);
        }
        finally
        {
            terminal.Tell(poses.Notes, poses.Warnings);
        }
    }

    /// <summary>For a run without a pose file.</summary>
    public void WarnOfUnused(ParseResult parsed, Terminal terminal, string missingFlag)
    {
        if (Pairing(parsed) is not null)
        {
            throw new UsageException($"--pair needs {missingFlag}.");
        }

        foreach (Option<string> unused in new[] { columns, times }.Where(option => parsed.GetValue(option) is not null))
        {
            terminal.Warning($"{unused.Name} has no effect without {missingFlag}.");
        }
    }

    private static RigidTransform ParsePose(string text, Terminal terminal)
    {
        double[] numbers = NumberList.Parse(text, 7);
        return new RigidTransform(NumberList.Rotation(numbers[3..], terminal), NumberList.Vector(numbers));
    }
}
