using GpuRigid.IO;
using GpuRigid.Ros;

namespace GpuRigid.Cli;

internal sealed class PictureCommand : ToolCommand
{
    private readonly InputFiles inputs;
    private readonly Option<string> output;
    private readonly Choice<Side> view;
    private readonly Option<string> heights;
    private readonly CloudFlags flags;
    private readonly PoseFlags poseFlags;
    private readonly RecordingFlags recordingFlags;

    public PictureCommand()
        : base(
            "picture",
            "Draw clouds from the top, the front and the side.",
            "Use it to see whether a move was right. One cloud keeps its own colours, and several get a colour each.",
            "map.laz -o map.png",
            "room.ply -o plan.png --view top --heights 0.2,1.8",
            "moved.ply target.ply -o check.png"
        )
    {
        inputs = Files(
            "IN",
            "Clouds in any formats, a ROS recording, or poses to draw as a path.",
            ArgumentArity.OneOrMore
        );
        output = Main.Output("The PNG file to write.");
        view = Main.Choice<Side>("--view", "Draw one large view instead of all three.");
        heights = Main.Flag<string>(
            "--heights",
            "LOW,HIGH",
            "Draw only the points between these heights, for example to see a room without its ceiling."
        );
        flags = new CloudFlags(this, CloudUse.Read);
        poseFlags = new PoseFlags(this);
        recordingFlags = new RecordingFlags(this, placesScans: true);
    }

    /// <summary>In the order of <see cref="ViewDirection.All"/>.</summary>
    private enum Side
    {
        Top,
        Front,
        Side,
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        string target = parsed.GetRequiredValue(output);
        if (!target.EndsWith(".png", StringComparison.OrdinalIgnoreCase))
        {
            throw new UsageException($"The picture is a PNG, so {target} should end in .png.");
        }

        ViewDirection[] directions = view.Read(parsed) is { } only ? [ViewDirection.All[(int)only]] : ViewDirection.All;
        CloudOptions options = flags.Apply(new CloudOptions(), parsed, terminal);
        ILookup<bool, string> areRecordings = inputs.Read(parsed).ToLookup(Recording.IsRecording);
        using OpenRecording? open = OpenRecording.Of([.. areRecordings[true]], terminal);
        List<PictureInput> sources = [.. areRecordings[false].Select(path => Open(path, options, parsed, terminal))];
        if (open is null)
        {
            recordingFlags.WarnOfUnused(parsed, terminal);
        }
        else
        {
            sources.Insert(0, OpenScans(open, options, parsed, terminal));
        }

        terminal.Progress.Start("");
        int passes = 2 * sources.Count;
        CloudOutline[] clouds = [.. sources.Select(Measure)];
        if (clouds.All(cloud => cloud.Points == 0))
        {
            throw new CloudFormatException(
                clouds[0].Path,
                $"there is no finite point to draw{(parsed.GetValue(heights) is null ? "" : " between those heights")}."
            );
        }

        Picture picture = new(clouds, directions);
        foreach ((int index, PictureInput source) in sources.Index())
        {
            StartPass("drawing", source, sources.Count + index);
            source.ForEach(points => picture.Add(index, points));
        }

        LocalFile.Write(target, picture.Draw().WritePng);
        terminal.Tell(picture.Notes(), warnings: []);
        terminal.Summary($"Drew {clouds.Sum(cloud => cloud.Points) - picture.Strays:N0} points to {target}.");
        return ExitCode.Done;

        CloudOutline Measure(PictureInput source, int index)
        {
            StartPass("measuring", source, index);
            return source.Measure();
        }

        void StartPass(string verb, PictureInput source, int pass) =>
            terminal.Progress.StartPart($"{verb} {Path.GetFileName(source.Path)}", (double)pass / passes, 1.0 / passes);
    }

    /// <summary>A recording without poses is still worth a look, unless the user has named its frames.</summary>
    private static IReadOnlyList<RecordedScan> ScansOf(OpenRecording open, MapOptions map, Terminal terminal)
    {
        IReadOnlyList<RecordedScan> stored = open.Ask(recording => recording.GetScans(map.Topic));
        try
        {
            return open.Ask(recording => recording.GetPosedScans(map));
        }
        catch (IOException refusal) when (map is { World: null, Body: null })
        {
            terminal.Warning(
                "The scans are drawn as they are stored, without poses. To draw a map, first make one with merge, "
                    + $"which takes the options that this message names: {refusal.Message}"
            );
            return stored;
        }
    }

    private CloudToDraw OpenScans(OpenRecording open, CloudOptions options, ParseResult parsed, Terminal terminal)
    {
        IReadOnlyList<RecordedScan> scans = ScansOf(open, recordingFlags.Read(parsed), terminal);
        RigidTransform?[] poses = ScanRun.PosesOf(
            scans,
            new DeskewOptions { Coverage = new PoseCoverage { SkipsUncoveredScans = true } }
        );
        (Func<CloudOptions, CloudReader> Open, RigidTransform? Pose)[] placed =
        [
            .. scans
                .Select(scan => (Func<CloudOptions, CloudReader>)scan.Open)
                .Zip(poses)
                .Where(scan => scan.Second is not null),
        ];
        if (placed.Length < scans.Count)
        {
            terminal.Warning($"Left out {scans.Count - placed.Length} of {scans.Count} scans, which have no pose.");
        }

        return new CloudToDraw(Path.TrimEndingDirectorySeparator(open.Path), placed, options, terminal)
        {
            Heights = CloudFlags.ReadRange(parsed, heights),
        };
    }

    private PictureInput Open(string path, CloudOptions options, ParseResult parsed, Terminal terminal)
    {
        Interval? range = CloudFlags.ReadRange(parsed, heights);

        // Among clouds, the options for poses are meant for the text files only.
        if (PoseOutput.IsCloud(path) || poseFlags.Recognise(path, options, parsed, terminal) is not { } poses)
        {
            return new CloudToDraw(path, [(reading => CloudReader.Open(path, reading), null)], options, terminal)
            {
                Heights = range,
            };
        }

        PoseOutput.Announce(poses, terminal);
        return new PathToDraw(poses) { Heights = range };
    }
}
