using static GpuRigid.Study.Words;

namespace GpuRigid.Study;

/// <summary>The short tables on which the verdict rests.</summary>
internal sealed class EvidenceTables(Findings findings)
{
    private const string Amd = "Radeon RX 6900 XT";
    private const string Nvidia = "GeForce RTX 4090";

    private readonly Regimes regimes = findings.Regimes;

    /// <summary>Each kernel that has been rewritten for the imagined instructions.</summary>
    public Table Instructions()
    {
        Table table = new("Bytes and arithmetic instructions for each item, in float", Tag.Compiled, Tag.Counted)
        {
            Columns =
            [
                "Kernel",
                "Bytes",
                "Bytes of poses",
                Short(Amd),
                Short(Nvidia),
                "With the quaternion instruction",
                "With the matrix instruction",
                "Other instructions, on the RTX",
            ],
        };
        foreach (
            Kernel kernel in Catalogue.All.Where(kernel =>
                kernel is { Double: false, Converted: false } && UnitFormulas.Count(kernel) is not null
            )
        )
        {
            KernelCost cost = CostOf(kernel, Nvidia);
            double[] figures =
            [
                cost.Bytes,
                cost.TableBytes!.Value,
                CostOf(kernel, Amd).Arithmetic,
                cost.Arithmetic,
                cost.WithQuaternionUnit!.Value,
                cost.WithMatrixUnit!.Value,
                cost.Other,
            ];
            table.Add([
                $"{kernel.Work.Name().Capitalised()} by {kernel.Form()}",
                .. figures.Select(figure => Invariant($"{figure:N0}")),
            ]);
        }

        return table;
    }

    public Table Gpus()
    {
        Table table = new("The modelled GPUs", Tag.Modelled)
        {
            Columns =
            [
                "GPU",
                "Lanes",
                "GHz",
                "Memory, GB/s",
                "Cache, GB/s",
                "Nearest cache, GB/s",
                "Cost of a double, in float instructions",
            ],
        };
        foreach (GpuSpec gpu in regimes.Gpus)
        {
            table.Add(
                gpu.Name,
                Number(gpu.Lanes),
                Number(gpu.BoostHertz / 1e9),
                Number(gpu.MemoryBytesPerSecond / 1e9),
                gpu.CacheBytesPerSecond is { } cache ? Number(cache / 1e9) : "",
                gpu.NearCacheBytesPerSecond is { } nearest ? Number(nearest / 1e9) : "",
                $"{gpu.DoubleCost}"
            );
        }

        return table;
    }

    public Table ModelErrors()
    {
        Table table = new($"The model compared with {regimes.Published.Length} published measurements", Tag.Published)
        {
            Columns = ["Where the model says that", "Measurements", "Median error", "Predicted / measured"],
        };
        foreach (IGrouping<Side, PublishedCheck> side in PublishedRuns.BySide(regimes.Published))
        {
            table.Add(
                side.Key switch
                {
                    Side.WellBelowRidge => "memory is the limit, and arithmetic takes under half as long",
                    Side.NearRidge => "memory is the limit, but arithmetic takes over half as long",
                    _ => "arithmetic is the limit",
                },
                $"{side.Count()}",
                Percent(side.Median(check => check.Error())),
                Factors(side.Select(check => check.Predicted / check.Measured))
            );
        }

        return table;
    }

    public Table Velocities()
    {
        TimedDevice[] devices = [.. findings.Tried];
        Table table = new("Velocities in float", [Tag.OnCpu, .. devices.Select(device => device.Tag)])
        {
            Columns =
            [
                "Of",
                "By",
                "Relative error",
                .. devices.Select(device => $"Millions a second on {device.Name}"),
            ],
        };
        foreach (VelocityError row in regimes.VelocityErrors.Where(row => row.Joints is 0 or Scenario.ChainJoints))
        {
            Work work = row.Joints == 0 ? Work.Velocities : Work.Chain;
            table.Add([
                row.Joints == 0 ? "A point" : $"The tip of {row.Joints} joints",
                row.Representation.Name(),
                Small(row.Relative),
                .. devices.Select(device => Millions(device.RateOf(work, row.Representation))),
            ]);
        }

        return table;
    }

    public Table Rounding()
    {
        Table table = new("Rounding in float, in units of 2⁻²⁴ (|p| + |t|); the bound is 16", Tag.OnCpu)
        {
            Columns = ["Representation", "Worst", "Root mean square"],
        };
        foreach (RoundingRow row in findings.Main.Quality.Rounding)
        {
            table.Add(row.Representation.Name(), Factor(row.Worst), Invariant($"{row.Rms:F2}"));
        }

        return table;
    }

    public Table Thesis()
    {
        Table table = new("The thesis's operation counts, for building a transform and moving one point", Tag.Counted)
        {
            Columns = ["Method", "The thesis", "Counted", "Difference"],
        };
        foreach (ThesisRow row in findings.Main.Thesis)
        {
            table.Add(row.Method, Operations(row.Thesis), Operations(row.Counted), row.Difference);
        }

        return table;
    }

    private KernelCost CostOf(Kernel kernel, string gpu) =>
        regimes.Costs.First(cost => cost.Gpu == gpu && cost.Kernel == kernel);
}
