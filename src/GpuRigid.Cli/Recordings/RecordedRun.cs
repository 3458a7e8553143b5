using GpuRigid.IO;
using GpuRigid.Ros;

namespace GpuRigid.Cli;

/// <summary>Gives the scans of a recording their paths, by the options of merge and deskew.</summary>
internal sealed class RecordedRun(OpenRecording open, RunFlags run, ParseResult parsed, Terminal terminal)
{
    /// <summary>
    /// Nearly every recording has a scan before its first pose, so such scans are left out unless the user says
    /// otherwise.
    /// </summary>
    public DeskewOptions WithCoverage(DeskewOptions options)
    {
        ScanPairingOptions ties = run.Read(parsed);
        bool skips = ties.Coverage.SkipsUncoveredScans || !run.SaysWhatIsOutside(parsed);
        return options with
        {
            OutOfRange = ties.OutOfRange,
            Coverage = ties.Coverage with { SkipsUncoveredScans = skips },
        };
    }

    /// <param name="poses">What was typed for the trajectory, or null.</param>
    /// <param name="options">How the scans will be read.</param>
    public IReadOnlyList<RecordedScan> Scans(string? poses, CloudOptions options)
    {
        if (run.Pairing(parsed) is ScanPairing.Order or ScanPairing.Index)
        {
            throw new UsageException(
                "A recording's scans are paired with their poses by their stamps, so leave out --pair."
            );
        }

        MapOptions map = WithPoses(run.Frames.Read(parsed), poses) with
        {
            Mount = run.HasMount(parsed)
                ? run.Mount(parsed, terminal, mount => RigidTransform.FromMatrix(mount.Matrix))
                : null,
        };
        IReadOnlyList<RecordedScan> scans = open.Ask(recording => recording.GetPosedScans(map));
        open.Ask(recording => RecordingFlags.WarnOfRangesInWorld(recording, scans, options, terminal));
        return scans;
    }

    private MapOptions WithPoses(MapOptions map, string? poses)
    {
        if (poses is null || !open.Includes(PoseFile.WithoutKey(poses)))
        {
            return poses is null
                ? WithoutPoseFile(map)
                : map with
                {
                    Body = map.Body ?? RecordingKeys.BodyOf(poses),
                    Trajectory = run.UsePoses(poses, PoseUse.Keyframes, scans: [], parsed, terminal, list =>
                        list.ToTrajectory()
                    ),
                };
        }

        string? key = RecordingKeys.KeyOf(poses);
        if (
            key is not null
            && open.Ask(recording => RecordingKeys.IsTopicOfPoses(key, recording) || !IsOfFrames(key, recording))
        )
        {
            return WithoutPoseFile(map) with { PoseTopic = key };
        }

        (string? world, string? body) = RecordingKeys.FramesOf(key, map.World, map.Body);
        return WithoutPoseFile(map) with { World = world, Body = body };
    }

    private static bool IsOfFrames(string key, Recording recording) =>
        key.Contains(':') || recording.FrameLinks.Any(link => link.Child == key.TrimStart('/'));

    private MapOptions WithoutPoseFile(MapOptions map)
    {
        run.WarnOfUnusedConventions(parsed, terminal);
        return map;
    }
}
