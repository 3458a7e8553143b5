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
            "Time every representation on every device, and check each point.",
            "Each result is compared with a scalar reference. The exit code is 3 if a result is outside its "
                + "error bound.",
            "--points 16000000",
            "scan.ply --workload trajectory --device vulkan --json"
        )
    {
        file = Files(
            "FILE",
            "A cloud to take the points from. Without it, the points are random.",
            ArgumentArity.ZeroOrOne
        );
        points = Main.Flag<int?>(
            "--points",
            "N",
            "The number of points. The default is 4 million, or all of the file's."
        );
        workload = Main.Choice<Workload>(
            "--workload",
            "The kind of work: uniform (one pose for all points; the default), indexed (poses from a table), "
                + "blend (skinning), trajectory (deskewing), compose (products of poses), velocity (points and "
                + "their velocities) or chain (a robot arm).",
            valueName: "WORKLOAD"
        );
        device = DeviceFlags.DeclareDevice(Main, "The default, auto, is the CPU and every GPU.");
        via = Main.Choice<Representation>(
            "--via",
            "Time only this representation: matrix, quaternion, dual-quaternion or hyper-dual-quaternion.",
            valueName: "REPRESENTATION"
        );
        threads = Main.Flag<int?>("--threads", "N", "The number of CPU threads. The default is one for each core.");
        doubles = Main.Switch(
            "--double",
            "Compute in double. This is done anyway for a file whose points would be rounded as floats."
        );
        json = Main.Json();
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
        terminal.Progress.Start("");
        foreach ((int index, string name) in devices.Index())
        {
            NamedDevice named = DeviceFlags.Open(name, threads);
            using TransformDevice device = named.Device;
            bool lacksDoubles = scenario.IsDouble && !device.SupportsDouble;
            if (lacksDoubles && devices.Length > 1)
            {
                terminal.Note($"{device.WhyNoDoubles}, so {name} is left out.");
                continue;
            }

            terminal.Progress.StartPart(device.Name, (double)index / devices.Length, 1.0 / devices.Length);
            foreach ((int form, ComparisonRow row) in Comparison.Run(scenario, named, forms).Index())
            {
                terminal.Cancellation.ThrowIfCancellationRequested();
                rows.Add(row);
                terminal.Progress.Report((form + 1.0) / forms.Length);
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
            throw BadInput.Argument("The file has no points.");
        }

        return cloud;
    }
}
