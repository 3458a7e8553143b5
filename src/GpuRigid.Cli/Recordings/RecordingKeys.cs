using GpuRigid.IO;
using GpuRigid.Ros;

namespace GpuRigid.Cli;

/// <summary>
/// Reads RECORDING#KEY where poses or a mount are taken. The key is a topic, a frame, or two frames as in map:base.
/// </summary>
internal static class RecordingKeys
{
    public static bool NamesRecording(string typed) => Recording.IsRecording(PoseFile.WithoutKey(typed));

    /// <summary>Null if there is none.</summary>
    public static string? KeyOf(string typed) =>
        typed[PoseFile.WithoutKey(typed).Length..] is ['#', _, ..] key ? key[1..] : null;

    /// <summary>The frame that the poses follow, if they are named as RECORDING#WORLD:FRAME.</summary>
    public static string? BodyOf(string typed) =>
        NamesRecording(typed) && KeyOf(typed)?.Split(':') is [_, var frame] ? frame : null;

    public static bool IsTopicOfPoses(string key, Recording recording) =>
        recording.Topics.Any(topic => topic.Kind == TopicKind.Poses && topic.Name.TrimStart('/') == key.TrimStart('/'));

    /// <summary>The frames of a key, each in place of a default.</summary>
    public static (string? Parent, string? Child) FramesOf(string? key, string? parent, string? child) =>
        key?.Split(':') switch
        {
            null => (parent, child),
            [var from, var to] => (from, to),
            _ => (parent, key),
        };

    public static PoseList ReadPoses(string typed, MapOptions frames, PoseFileOptions stated, Terminal terminal)
    {
        if (stated with { Use = default, QuaternionOrder = null } != new PoseFileOptions())
        {
            throw new UsageException(
                "The options for pose files do not apply to a recording's poses. To use them, "
                    + $"first convert {typed} to a file."
            );
        }

        using OpenRecording open = new([PoseFile.WithoutKey(typed)], terminal);
        return open.Ask(recording => PosesIn(recording, KeyOf(typed), frames));
    }

    public static RigidTransform ReadMount(string typed, string? body, Terminal terminal)
    {
        using OpenRecording open = new([PoseFile.WithoutKey(typed)], terminal);
        return open.Ask(MountIn);

        RigidTransform MountIn(Recording recording)
        {
            FrameLink[] links = [.. recording.FrameLinks.Where(link => link.Stamps is null)];
            (string? parent, string? child) = FramesOf(
                KeyOf(typed),
                body,
                child: links is [var only] ? only.Child : null
            );
            parent ??= child is null ? null : TopOfFixed(child.TrimStart('/'), links);
            if (parent is null || child is null)
            {
                string listed =
                    links.Length == 0
                        ? "none"
                        : string.Join(", ", links.Take(30).Select(link => $"{link.Parent}:{link.Child}"));
                throw new IOException(
                    $"{typed}: name the body's frame and the sensor's, as in {recording.Path}#BODY:SENSOR. "
                        + $"Its fixed links are: {listed}."
                );
            }

            terminal.Note($"{typed} is read as the pose of {child} in {parent}.");
            return recording.GetMount(child, parent);
        }
    }

    /// <summary>The highest frame that another is fixed to, or null.</summary>
    private static string? TopOfFixed(string frame, FrameLink[] links)
    {
        HashSet<string> below = [];
        while (Array.Find(links, link => link.Child == frame) is { } link && below.Add(frame))
        {
            frame = link.Parent;
        }

        return below.Count > 0 ? frame : null;
    }

    private static PoseList PosesIn(Recording recording, string? key, MapOptions frames)
    {
        key ??= frames.Body is null ? OnlyCandidate(recording) : null;
        if (key is not null && IsTopicOfPoses(key, recording))
        {
            return PoseList.Of(recording.GetTrajectoryOfTopic(key), recording.Path, $"the poses on {key}");
        }

        (string? world, string? frame) = FramesOf(key, frames.World, frames.Body);
        return PoseList.Of(
            recording.GetTrajectory(frame!, world),
            recording.Path,
            $"the poses of {frame} in {world ?? "the root of its tree"}, from /tf"
        );
    }

    private static string OnlyCandidate(Recording recording)
    {
        string[] candidates =
        [
            .. recording
                .Topics.Where(topic => topic is { Kind: TopicKind.Poses, MessageCount: > 0 })
                .Select(topic => topic.Name),
            .. recording
                .FrameLinks.Where(link => link.Stamps is not null)
                .Select(link => $"{link.Parent}:{link.Child}"),
        ];
        return candidates switch
        {
            [var only] => only,
            [] => throw new IOException($"{recording.Path}: it has no topic of poses, and no frame that moves."),
            _ => throw new IOException(
                $"{recording.Path}: it has several trajectories: {string.Join(", ", candidates.Take(30))}. Choose one, "
                    + $"as in {recording.Path}#{candidates[0]}."
            ),
        };
    }
}
