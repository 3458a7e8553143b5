using GpuRigid.Study;

namespace GpuRigid.Cli;

/// <summary>What compare prints.</summary>
internal static class ComparisonReport
{
    public static void PrintTable(Scenario scenario, List<ComparisonRow> rows, TextWriter output)
    {
        string what = scenario.Workload switch
        {
            Workload.Compose => "poses",
            Workload.Chain => "states",
            _ => "points",
        };
        string precision = scenario.IsDouble ? "double" : "float";
        output.WriteLine(
            $"{scenario.Count:N0} {what} in {precision}, {scenario.Workload.Spelled()} workload, "
                + "each checked against the reference"
        );
        if (rows.Exists(row => row.RecordPointsPerSecond is not null))
        {
            output.WriteLine(
                $"Records are {scenario.RecordBytes} bytes each, and are moved in place. On a GPU they are resident."
            );
        }

        foreach (IGrouping<NamedDevice, ComparisonRow> group in rows.GroupBy(row => row.On))
        {
            PrintHeading(group.First(), what, output);
            foreach (ComparisonRow row in group)
            {
                PrintRow(row, output);
            }
        }
    }

    private static void PrintHeading(ComparisonRow first, string what, TextWriter output)
    {
        NamedDevice on = first.On;
        string caveat = on.Device.IsSoftware ? " - a software device; its timings are not a GPU's" : "";
        output.WriteLine($"\n{on.Kind}: {on.Device.Name}{caveat}");
        string speeds = SpeedCells($"M {what}/s", "GB/s");
        string[] placements = on.IsGpu ? ["with transfers", "resident"] : ["packed"];
        string above = string.Concat(placements.Select(placement => placement.PadLeft(speeds.Length)));
        speeds = string.Concat(placements.Select(_ => speeds));
        if (first.RecordPointsPerSecond is not null)
        {
            above += RateCell("records");
            speeds += RateCell($"M {what}/s");
        }

        output.WriteLine(Line("", above, "", ""));
        output.WriteLine(Line("representation", speeds, "worst error", "of bound"));
    }

    private static void PrintRow(ComparisonRow row, TextWriter output)
    {
        string inRecords = row.RecordPointsPerSecond is { } records ? RateCell($"{records / 1e6:F1}") : "";
        string speeds = Speed(row.PointsPerSecond) + Speed(row.ResidentPointsPerSecond) + inRecords;
        string error = $"{row.Parity.MaxError:0.0e+0}";
        string shareOfBound = $"{row.Parity.MaxShareOfBound * 100:F0}%";
        string verdict = row.Parity.WithinBound ? "" : " OUT OF BOUND";
        output.WriteLine(Line(row.Representation.Spelled(), speeds, error, shareOfBound) + verdict);

        string Speed(double? rate) =>
            rate is null ? "" : SpeedCells($"{rate / 1e6:F1}", $"{rate * row.BytesPerPoint / 1e9:F1}");
    }

    private static string SpeedCells(string points, string bytes) => RateCell(points) + bytes.PadLeft(7);

    private static string RateCell(string points) => points.PadLeft(12);

    private static string Line(string name, string speeds, string error, string shareOfBound) =>
        $"  {name.PadRight(21)}{speeds}{error.PadLeft(13)}{shareOfBound.PadLeft(10)}".TrimEnd();

    public static void PrintJson(Scenario scenario, List<ComparisonRow> rows, Terminal terminal) =>
        terminal.Json(writer =>
        {
            writer.WriteNumber("points", scenario.Count);
            writer.WriteString("workload", scenario.Workload.Spelled());
            writer.WriteString("precision", scenario.IsDouble ? "double" : "float");
            writer.WriteStartArray("results");
            foreach (ComparisonRow row in rows)
            {
                writer.WriteStartObject();
                writer.WriteString("device", row.On.Kind);
                writer.WriteString("adapter", row.On.Device.Name);
                writer.WriteBoolean("software", row.On.Device.IsSoftware);
                writer.WriteString("representation", row.Representation.Spelled());
                writer.WriteNumber("pointsPerSecond", row.PointsPerSecond);
                writer.WriteNumberOrNull("residentPointsPerSecond", row.ResidentPointsPerSecond);
                writer.WriteNumberOrNull("recordPointsPerSecond", row.RecordPointsPerSecond);
                writer.WriteNumber("bytesPerPoint", row.BytesPerPoint);
                writer.WriteNumberOrNull("maxError", row.Parity.MaxError);
                writer.WriteBoolean("withinBound", row.Parity.WithinBound);
                writer.WriteEndObject();
            }

            writer.WriteEndArray();
        });
}
