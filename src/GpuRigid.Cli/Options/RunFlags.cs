using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>The options that tie a run's scans to its poses, for merge and deskew.</summary>
internal sealed class RunFlags
{
    private readonly Choice<ScanPairing> pairing;
    private readonly Choice<NameTime> nameTime;
    private readonly Choice<Outside> outside;
    private readonly Option<string> maxGap;
    private readonly PoseFlags file;
    private readonly MountFlags mount;

    public RunFlags(ToolCommand command, string pairingHelp)
    {
        OptionGroup group = command.Group(OptionTopic.Pairing);
        pairing = group.Choice<ScanPairing>("--pair", pairingHelp);
        outside = group.Choice<Outside>(
            "--outside",
            "What to do with a scan whose time is outside the trajectory: stop with an error (refuse, the "
                + "default), use the nearest pose (clamp), continue the nearest motion (extrapolate), or leave the "
                + "scan out (skip, the default for a recording)."
        );
        maxGap = group.Flag<string>(
            "--max-gap",
            "SECONDS",
            "Treat a time as outside the trajectory if the poses before and after it are further apart than this."
        );
        nameTime = group.Choice<NameTime>(
            "--name-time",
            "For --pair time: how a scan's name gives its time. For example, s.ns means whole seconds "
                + "followed by a count of nanoseconds.",
            ["s", "ms", "us", "ns", "s.ms", "s.us", "s.ns", "date"]
        );
        file = new PoseFlags(command);
        mount = new MountFlags(command);
        Frames = new RecordingFlags(command, placesScans: true);
    }

    private enum Outside
    {
        Refuse = OutOfRangeTime.Refuse,
        Clamp = OutOfRangeTime.Clamp,
        Extrapolate = OutOfRangeTime.Extrapolate,
        Skip,
    }

    /// <summary>The unit of the poses that <see cref="UsePoses"/> has read, if their file states one.</summary>
    public LengthUnit? PoseUnit { get; private set; }

    public RecordingFlags Frames { get; }

    public bool HasMount(ParseResult parsed) => mount.IsGiven(parsed);

    public bool SaysWhatIsOutside(ParseResult parsed) => outside.Read(parsed) is not null;

    /// <summary>For a recording that brings its own poses.</summary>
    public void WarnOfUnusedConventions(ParseResult parsed, Terminal terminal) =>
        file.WarnOfUnused(parsed, terminal, "on a recording's own poses");

    public ScanPairing? Pairing(ParseResult parsed) => pairing.Read(parsed);

    public ScanPairingOptions Read(ParseResult parsed)
    {
        Outside choice = outside.Read(parsed) ?? Outside.Refuse;
        double? seconds = NumberList.Read(parsed, maxGap, count: 1)?[0];
        if (seconds <= 0)
        {
            throw new UsageException("--max-gap takes a positive number of seconds.");
        }

        if (nameTime.Read(parsed) is not null && Pairing(parsed) != ScanPairing.Time)
        {
            throw new UsageException("--name-time needs --pair time.");
        }

        return new ScanPairingOptions
        {
            Pairing = Pairing(parsed) ?? ScanPairing.Order,
            NameTime = nameTime.Read(parsed),
            OutOfRange = choice == Outside.Skip ? OutOfRangeTime.Refuse : (OutOfRangeTime)choice,
            Coverage = new PoseCoverage { MaxGap = seconds, SkipsUncoveredScans = choice == Outside.Skip },
        };
    }

    /// <summary>The sensor's pose on the body: the identity, unless one was given.</summary>
    public T Mount<T>(ParseResult parsed, Terminal terminal, Func<Pose, T> convert) =>
        mount.Read(file.Read(parsed).QuaternionOrder, parsed, terminal, convert);

    /// <summary>Reads the poses for some scans, and tells the user what was made of them, even if that fails.</summary>
    /// <param name="typed">A file, or a pattern for a file of each pose.</param>
    /// <param name="purpose">What they are read for.</param>
    /// <param name="scans">The scans.</param>
    /// <param name="parsed">The command line.</param>
    /// <param name="terminal">Gets the notes and warnings.</param>
    /// <param name="use">What to do with them.</param>
    public T UsePoses<T>(
        string typed,
        PoseUse purpose,
        string[] scans,
        ParseResult parsed,
        Terminal terminal,
        Func<PoseList, T> use
    )
    {
        PoseFileOptions options = file.Read(parsed) with { Use = purpose };
        PoseList poses = RecordingKeys.NamesRecording(typed)
            ? RecordingKeys.ReadPoses(typed, Frames.Read(parsed), options, terminal)
            : Load(typed, options, terminal);
        PoseUnit = poses.Unit;
        terminal.Note($"{typed} is read as {poses.Layout}.");
        if (
            poses.IsLikeKitti
            && !mount.IsGiven(parsed)
            && scans.Length > 0
            && scans.All(scan => CloudFormat.Find(scan)?.Extension == ".bin")
        )
        {
            terminal.Note(
                "In KITTI, the poses follow a camera, but the scans come from a lidar. "
                    + "If this is KITTI data, give --mount calib.txt#Tr."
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

        file.WarnOfUnused(parsed, terminal, $"without {missingFlag}");
        if (parsed.GetValue(maxGap) is not null)
        {
            terminal.Warning($"{maxGap.Name} has no effect without {missingFlag}.");
        }
    }

    private static PoseList Load(string typed, PoseFileOptions options, Terminal terminal)
    {
        string pattern = PoseFile.WithoutKey(typed);
        if (!Wildcards.IsPattern(pattern))
        {
            return PoseFile.Load(typed, options, terminal.Cancellation);
        }

        string[] paths = Wildcards.Expand(pattern);
        Array.ForEach(paths, Wildcards.ThrowIfUnmatched);
        string key = typed[pattern.Length..];
        return PoseFile.LoadEach(Array.ConvertAll(paths, path => path + key), options, terminal.Cancellation);
    }
}
