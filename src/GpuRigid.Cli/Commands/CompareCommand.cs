using GpuRigid.IO;
using GpuRigid.Study;

namespace GpuRigid.Cli;

internal sealed class CompareCommand : ToolCommand
{
    private readonly InputFiles file;
    private readonly Choice<Workload> workload;
    private readonly Choice<Representation> via;
    private readonly Option<int?> points;
    private readonly Option<int?> threads;
    private readonly Option<string> device;
    private readonly Option<bool> doubles;
    private readonly Option<bool> json;

    public CompareCommand()
        : base(
            "compare",
            "Time every representation on every device, and check each point against the reference.",
            "--points 16000000",
            "scan.ply --workload trajectory --device vulkan --json"
        )
    {
        file = Files("FILE", "A cloud to take the points from; random ones otherwise.", ArgumentArity.ZeroOrOne);
        points = Flag<int?>("--points", "N", "How many: 4 million by default, or all of the file's.");
        workload = Choice<Workload>(
            "--workload",
            "W",
            "uniform (the default), indexed, blend, trajectory, compose, velocity or chain."
        );
        via = Choice<Representation>("--via", "R", "Only this representation.");
        threads = Flag<int?>("--threads", "N", "The CPU's threads; all cores by default.");
        device = Flag<string>("--device", "D", $"{DeviceFlags.Spellings}. Here auto means the CPU and every adapter.");
        doubles = Switch("--double", "Compute in double, as is done anyway for a file that float would round.");
        json = Switch("--json", "Print JSON.");
    }

    public static ExitCode Report(Scenario scenario, List<ComparisonRow> rows, bool asJson, Terminal terminal)
    {
        if (asJson)
        {
            ComparisonReport.PrintJson(scenario, rows, terminal);
        }
        else
        {
            ComparisonReport.PrintTable(scenario, rows, terminal.Out);
        }

        if (rows.Find(row => !row.Parity.WithinBound) is { } bad)
        {
            throw new ParityException(
                $"{bad.Representation.Spelled()} on {bad.On.Device.Name} is out of bound, "
                    + $"by a factor of {bad.Parity.MaxShareOfBound:G3}."
            );
        }

        return ExitCode.Done;
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(points) < 1 || parsed.GetValue(threads) < 1)
        {
            throw new UsageException("--points and --threads take a positive number.");
        }

        Scenario scenario = Comparison.Inputs(
            workload.Read(parsed) ?? Workload.Uniform,
            parsed.GetValue(points),
            PointsOfFile(parsed, terminal),
            parsed.GetValue(doubles)
        );
        Representation[] forms = via.Read(parsed) is { } only ? [only] : [.. scenario.Representations];
        Array.ForEach(forms, form => scenario.Workload.Check(form));
        string[] names = parsed.GetValue(device) is { } name and not "auto" ? [name] : DeviceFlags.Present(terminal);
        List<ComparisonRow> rows = Measure(scenario, forms, names, parsed.GetValue(threads), terminal);
        return Report(scenario, rows, parsed.GetValue(json), terminal);
    }

    private static List<ComparisonRow> Measure(
        Scenario scenario,
        Representation[] forms,
        string[] devices,
        int? threads,
        Terminal terminal
    )
    {
        List<ComparisonRow> rows = [];
        foreach (string name in devices)
        {
            NamedDevice named = DeviceFlags.Open(name, threads);
            using TransformDevice device = named.Device;
            bool lacksDoubles = scenario.IsDouble && !device.SupportsDouble;
            if (lacksDoubles && devices.Length > 1)
            {
                terminal.Note($"{device.WhyNoDoubles}, so {name} is left out.");
                continue;
            }

            terminal.Task = device.Name;
            foreach (ComparisonRow row in Comparison.Run(scenario, named, forms))
            {
                terminal.Cancellation.ThrowIfCancellationRequested();
                rows.Add(row);
                terminal.Report((double)rows.Count / (devices.Length * forms.Length));
            }
        }

        return rows;
    }

    private Vector3d[]? PointsOfFile(ParseResult parsed, Terminal terminal)
    {
        if (file.Read(parsed) is not [var path])
        {
            return null;
        }

        Vector3d[] cloud = PointCloud.ReadPoints(path, null, terminal.Cancellation);
        if (cloud.Length == 0)
        {
            throw new ArgumentException("The file has no points.");
        }

        return cloud;
    }
}
