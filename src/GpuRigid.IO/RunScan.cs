using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>A scan of a run, with all that is needed to deskew it.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Input">Opens it.</param>
/// <param name="Body">The path of its carrier, or null if that stands still.</param>
/// <param name="Options">With its own start and mount.</param>
/// <param name="Stamp">Its stamp, if it has one.</param>
internal sealed record RunScan(
    string Name,
    CloudInput Input,
    BodyPath? Body,
    DeskewOptions Options,
    double? Stamp = null
)
{
    /// <summary>Files along one trajectory.</summary>
    public static RunScan[] Of(
        IEnumerable<string> files,
        IReadOnlyList<double>? starts,
        Trajectory trajectory,
        DeskewOptions options
    )
    {
        TimeCoverage coverage = new(trajectory, options.Coverage);
        return [.. files.Select(Scan)];

        RunScan Scan(string file, int index)
        {
            DeskewOptions own = options with { ScanTime = options.ScanTime + (starts?[index] ?? 0) };
            return new RunScan(file, CloudInput.Of(file), new KeyframedPath(coverage, own), own);
        }
    }

    /// <summary>Scans that each have a stamp and a path.</summary>
    public static RunScan[] Of(IEnumerable<ScanSource> scans, DeskewOptions options)
    {
        Func<ScanSource, TimeCoverage?> coverageOf = Coverages(options.Coverage);
        return [.. scans.Select(Scan)];

        RunScan Scan(ScanSource scan)
        {
            DeskewOptions own = OptionsOf(scan, options);
            BodyPath? body = coverageOf(scan) is { } coverage ? new KeyframedPath(coverage, own) : null;
            return new RunScan(scan.Name, CloudInput.Of(scan), body, own, scan.Stamp);
        }
    }

    public static DeskewOptions OptionsOf(ScanSource scan, DeskewOptions options) =>
        options with
        {
            ScanTime = options.ScanTime + scan.Stamp,
            BodyFromSensor = scan.SensorPath is { } path
                ? path.BodyFromSensor * options.BodyFromSensor
                : options.BodyFromSensor,
            Overlaps = null,
        };

    /// <summary>Gives the coverage of a scan's path, or null if that does not move. Each is worked out once.</summary>
    public static Func<ScanSource, TimeCoverage?> Coverages(PoseCoverage rules)
    {
        Dictionary<Trajectory, TimeCoverage> known = [];
        return scan =>
            scan.SensorPath is { WorldFromBody: { } trajectory } path
                ? CollectionsMarshal.GetValueRefOrAddDefault(known, trajectory, out _) ??= new TimeCoverage(
                    trajectory,
                    rules,
                    path.Parts
                )
                : null;
    }

    public CloudReader OpenQuietly() => Input.Open(Options with { Progress = null });
}
