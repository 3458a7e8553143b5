using static GpuRigid.Study.Words;

namespace GpuRigid.Study;

/// <summary>The long tables, which hold every row of the results.</summary>
internal static class RawTables
{
    private const string Spread = "millions a second (10th to 90th percentile)";

    public static IEnumerable<Table> OfDevice(TimedDevice device) =>
        [Calibrations(device), Trials(device), Workloads(device), Sandwiches(device), FloatChecks(device)];

    public static IEnumerable<Table> OfModel(Findings findings) =>
        [
            Published(findings.Regimes),
            Costs(findings),
            Streaming(findings.Main),
            .. findings.Main.MachineCode.Select(MachineCode),
        ];

    public static Table Split(Results results)
    {
        Table table = new(
            "Operations for each transform and for each point. "
                + "Setting up a trajectory's segments on the host is not counted",
            Tag.Counted
        )
        {
            Columns = ["Method", "Formula", "For each transform", "For each point"],
        };
        foreach (SplitRow row in results.Operations)
        {
            table.Add(row.Method, row.Formula, Operations(row.PerTransform), Operations(row.PerPoint));
        }

        return table;
    }

    public static Table Paths(QualityResults quality)
    {
        Table table = new("The path of a door's edge, by method of interpolation", Tag.OnCpu)
        {
            Columns = ["Method", "Furthest from the circle", "Fastest step / slowest"],
        };
        foreach (PathRow row in quality.Paths)
        {
            table.Add(row.Path.Name, Invariant($"{row.RadiusError:F3}"), Invariant($"{row.SpeedRatio:F2}"));
        }

        return table;
    }

    public static Table Sums(QualityResults quality)
    {
        Table table = new("Stretch and shear, for each point", Tag.Counted)
        {
            Columns = ["Map", "As a matrix", "As a sum of quaternion products", "Difference in the result"],
        };
        foreach (SumRow row in quality.Sums)
        {
            table.Add(row.Map, Operations(row.AsMatrix), Operations(row.AsQuaternions), Small(row.Difference));
        }

        return table;
    }

    private static Table Calibrations(TimedDevice device)
    {
        Table table = new("The rates that the model was given", device.Tag)
        {
            Columns = ["Precision", "Copy, GB/s", "Billion operations a second", "Billion table numbers a second"],
        };
        foreach (Calibration row in device.Calibrations)
        {
            string lookups = row.TableNumbersPerSecond is { } rate ? Number(rate / 1e9) : "free";
            table.Add(
                Precision(row.Double),
                Number(row.CopyBytesPerSecond / 1e9),
                Number(row.OperationsPerSecond / 1e9),
                lookups
            );
        }

        return table;
    }

    private static Table Trials(TimedDevice device)
    {
        Table table = new(
            $"Every kernel, compared with a prediction from three timings of the device, in {Spread}",
            device.Tag,
            Tag.Modelled
        )
        {
            Columns = ["Kernel", "Measured", "Predicted", "A copy of its bytes", "Its twin"],
        };
        foreach (Trial trial in device.Trials)
        {
            table.Add(
                trial.Kernel.Name().Capitalised(),
                Millions(trial.Rate),
                Millions(trial.Predicted),
                Millions(trial.CopyRate),
                trial.Twin is { } twin ? Millions(twin) : ""
            );
        }

        return table;
    }

    private static Table Workloads(TimedDevice device)
    {
        int[] sizes = [.. device.Throughput.Select(row => row.Points).Distinct().Order()];
        Table table = new($"Every streaming workload in float, in {Spread}", device.Tag)
        {
            Columns = ["Kernel", .. sizes.Select(size => $"{Number(size)} points")],
        };
        var byKernel = device.Throughput.GroupBy(row => Name(row.Workload, row.Representation));
        foreach (IGrouping<string, Throughput> runs in byKernel)
        {
            Dictionary<int, string> rates = runs.ToDictionary(row => row.Points, row => Millions(row.Rate));
            table.Add([runs.Key, .. sizes.Select(size => rates.GetValueOrDefault(size, ""))]);
        }

        return table;
    }

    private static Table Sandwiches(TimedDevice device)
    {
        Table table = new("The textbook sandwiches as shaders, with their zeros passed as data", device.Tag)
        {
            Columns = ["Representation", "Formula", Spread.Capitalised()],
        };
        foreach (ProbeRun run in device.Sandwiches.OrderBy(run => run.Representation))
        {
            table.Add(run.Representation.Name(), run.Variant, Millions(run.Rate));
        }

        return table;
    }

    /// <summary>Trials hold these too, where there are any.</summary>
    private static Table FloatChecks(TimedDevice device)
    {
        Table table = new("The first release's model, in millions a second", device.Tag, Tag.Modelled)
        {
            Columns = ["Kernel", "Measured", "Predicted"],
        };
        foreach (ModelCheck check in device.Trials.Length == 0 ? device.ModelChecks : [])
        {
            table.Add(Name(check.Workload, check.Representation), Millions(check.Measured), Millions(check.Predicted));
        }

        return table;
    }

    private static Table Published(Regimes regimes)
    {
        Table table = new("Published measurements compared with the model", Tag.Published, Tag.Modelled)
        {
            Columns = ["GPU", "Test", "Measured", "Predicted"],
        };
        foreach (PublishedCheck check in regimes.Published)
        {
            string load = check.FlopsPerByte is { } flops ? Invariant($" at {flops} operations a byte") : "";
            table.Add(check.Gpu, check.Test + load, Number(check.Measured), Number(check.Predicted));
        }

        return table;
    }

    private static Table Costs(Findings findings)
    {
        string[] gpus = [.. findings.Regimes.Gpus.Select(gpu => GpuSpec.NameOf(gpu.Family)).Distinct()];
        Table table = new("Arithmetic + other vector instructions, for each item", Tag.Compiled)
        {
            Columns = ["Kernel", "Bytes", .. gpus],
        };
        foreach (IGrouping<Kernel, KernelCost> costs in findings.Regimes.Costs.GroupBy(cost => cost.Kernel))
        {
            IEnumerable<string> counts = costs
                .Where(cost => gpus.Contains(cost.Gpu))
                .Select(cost => $"{Number(cost.Arithmetic)} + {Number(cost.Other)}");
            table.Add([costs.Key.Name().Capitalised(), Number(costs.First().Bytes), .. counts]);
        }

        return table;
    }

    private static Table Streaming(Results results)
    {
        Table table = new("Streaming in float, if every instruction were free, loads included", Tag.Modelled)
        {
            Columns = ["Kernel", "GPU", "Bytes", "Instructions", "Billion a second", "Gain", "Without overlap"],
        };
        foreach (RooflineRow row in results.Roofline)
        {
            table.Add(
                Name(row.Workload, row.Representation),
                row.Gpu,
                Number(row.BytesPerPoint),
                Number(row.InstructionsPerPoint),
                Number(row.PointsPerSecond / 1e9),
                Percent(row.Gain - 1),
                Percent(row.GainBound - 1)
            );
        }

        return table;
    }

    private static Table MachineCode(ShaderReport report)
    {
        Table table = new(
            $"A thread of each shader on the {GpuSpec.NameOf(report.Target)}, by {report.Driver}",
            Tag.Compiled
        )
        {
            Columns = ["Shader", "The driver's statistics"],
        };
        foreach (ShaderStatistics shader in report.Shaders)
        {
            // Drivers name their statistics as they please. Of AMD's many, these say the most.
            bool isAmd = shader.Values.ContainsKey("VGPRs");
            IEnumerable<string> values = shader
                .Values.Where(pair => !isAmd || pair.Key is "Instructions" or "VGPRs" or "Inverse Throughput")
                .Select(pair => Invariant($"{pair.Key}: {pair.Value}"));
            table.Add($"{shader.Shader} ({Precision(shader.Double)})", string.Join(", ", values));
        }

        return table;
    }

    private static string Name(Workload workload, Representation form) =>
        $"{workload.Name().Capitalised()} by {form.Name()}";
}
