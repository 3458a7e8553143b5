using GpuRigid.IO;
using GpuRigid.Ros;

namespace GpuRigid.Cli;

/// <summary>The options that choose a recording's clouds and frames.</summary>
internal sealed class RecordingFlags
{
    private readonly Option<string> topic;
    private readonly Option<string>? world;
    private readonly Option<string>? body;

    public RecordingFlags(ToolCommand command, bool placesScans)
    {
        OptionGroup group = command.Group(OptionTopic.Recordings);
        topic = group.Flag<string>(
            "--topic",
            "NAME",
            "The topic of the clouds. It is needed only if several topics have clouds."
        );
        if (placesScans)
        {
            world = group.Flag<string>(
                "--world",
                "FRAME",
                "The frame of the map, such as odom. The default is the root of the /tf tree."
            );
            body = group.Flag<string>(
                "--body",
                "FRAME",
                "The frame that the poses follow, such as base_link. The sensor's mount is then taken from the "
                    + "recording."
            );
        }
    }

    public MapOptions Read(ParseResult parsed) =>
        new()
        {
            Topic = parsed.GetValue(topic),
            World = world is null ? null : parsed.GetValue(world),
            Body = body is null ? null : parsed.GetValue(body),
        };

    /// <summary>For a command whose inputs are no recordings. Its poses or its mount may still come from one.</summary>
    public void WarnOfUnused(ParseResult parsed, Terminal terminal)
    {
        bool readsRecording = parsed.Tokens.Any(token => RecordingKeys.NamesRecording(token.Value));
        Option<string>?[] unused = readsRecording ? [topic] : [topic, world, body];
        foreach (
            Option<string> flag in unused.OfType<Option<string>>().Where(flag => parsed.GetValue(flag) is not null)
        )
        {
            terminal.Warning($"{flag.Name} has no effect: it is for the clouds of a recording.");
        }
    }

    /// <summary>A distance from the origin of a map is no range.</summary>
    public static void WarnOfRangesInWorld(
        Recording recording,
        IEnumerable<RecordedScan> scans,
        CloudOptions options,
        Terminal terminal
    )
    {
        bool limitsRange = options.MinRange > 0 || options.MaxRange is not null;
        if (limitsRange && scans.Select(scan => scan.Frame).Distinct().FirstOrDefault(recording.IsWorld) is { } frame)
        {
            terminal.Warning(
                $"The clouds are in {frame}, which looks like a world frame because other frames move in it. "
                    + "--min-range and --max-range are measured from its origin, which may not be where the sensor is."
            );
        }
    }
}
