using static GpuRigid.Study.Words;

namespace GpuRigid.Study;

/// <summary>For each job: what to use and why, from the best hardware that was timed.</summary>
internal sealed class Advice(Findings findings)
{
    private static readonly Representation[] Forms = Enum.GetValues<Representation>();

    private readonly TimedDevice device = findings.Best;
    private readonly QualityResults quality = findings.Main.Quality;

    public Table Speeds()
    {
        Table table = new($"Millions of items a second in float, on {device.Name}", device.Tag)
        {
            Columns = ["Job", "Fastest", .. Forms.Select(form => form.Name().Capitalised())],
        };
        Dictionary<Representation, double> screws = Largest(Workload.Trajectory);
        screws.Remove(Representation.Quaternion);
        AddFastest(table, "One pose for all points", Largest(Workload.Uniform));
        AddFastest(table, "A small table of poses", Largest(Workload.Indexed));
        AddFastest(table, "A pose for each point", Rates(device.PoseTables.Where(row => row.Poses == row.Points)));
        AddFastest(table, "Composing poses", Largest(Workload.Compose));
        AddFastest(table, "Deskewing along a screw", screws);
        AddFastest(table, "Points' velocities", Tried(Work.Velocities));
        AddFastest(table, "Kinematic chains", Tried(Work.Chain));
        return table;
    }

    /// <summary>
    /// Each way to blend two bones follows one of the paths in the door test. NLERP has the same path as SLERP.
    /// </summary>
    public Table Skinning()
    {
        string[] paths = ["matrix LERP", "SLERP and a line", "DLB"];
        Table table = new("The three ways to blend bones", Tag.OnCpu)
        {
            Columns =
            [
                "Blend",
                "Bytes for four bones",
                "Volume that a limb keeps when twisted by 180°",
                "A bent joint's distance from the true arc",
            ],
        };
        foreach ((Representation form, Curve volume, string path) in Forms.Zip(quality.Volume, paths))
        {
            table.Add(
                form.Name().Capitalised(),
                $"{SkinWeights.Influences * PoseLayout.SizeOf(form) * sizeof(float)}",
                Percent(volume.Y[^1]),
                $"{Percent(quality.Paths.First(row => row.Path.Name == path).RadiusError)} of the radius"
            );
        }

        return table;
    }

    private static Dictionary<Representation, double> Rates(IEnumerable<Throughput> rows) =>
        rows.ToDictionary(row => row.Representation, row => row.Rate.Median);

    private static void AddFastest(Table table, string job, Dictionary<Representation, double> rates)
    {
        if (rates.Count < 2)
        {
            return;
        }

        double best = rates.Values.Max();
        Representation[] tied = [.. rates.Keys.Where(form => rates[form] * GainMap.Negligible >= best)];
        string fastest = tied.Length == rates.Count ? "a tie" : string.Join(" or ", tied.Select(form => form.Name()));
        table.Add([
            job,
            fastest,
            .. Forms.Select(form => rates.TryGetValue(form, out double rate) ? Millions(rate) : ""),
        ]);
    }

    private Dictionary<Representation, double> Largest(Workload workload) =>
        Rates(Roofline.Largest(device.Throughput).Where(row => row.Workload == workload));

    private Dictionary<Representation, double> Tried(Work work) =>
        device
            .Trials.Where(trial => trial.Kernel.Work == work && !trial.Kernel.Double)
            .ToDictionary(trial => trial.Kernel.Representation, trial => trial.Rate.Median);
}
