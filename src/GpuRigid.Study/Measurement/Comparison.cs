using System.Numerics;

namespace GpuRigid.Study;

/// <summary>A device under the name by which the tool knows its kind: cpu, vulkan, d3d12 or reference.</summary>
internal sealed record NamedDevice(string Kind, TransformDevice Device)
{
    public bool IsGpu => Device.Runner is not null;
}

/// <summary>
/// One representation on one device: its speed from host arrays; on a GPU, with resident data; and in place in records,
/// which on a GPU are resident too.
/// </summary>
internal sealed record ComparisonRow(
    NamedDevice On,
    Representation Representation,
    double PointsPerSecond,
    double? ResidentPointsPerSecond,
    double? RecordPointsPerSecond,
    double BytesPerPoint,
    ParityReport Parity
);

/// <summary>What <c>gpurigid compare</c> measures.</summary>
internal static class Comparison
{
    private const double SecondsEach = 0.15;

    /// <summary>
    /// Random points, or a file's, repeated to make up the count. Coordinates that float would round get doubles.
    /// </summary>
    public static Scenario Inputs(Workload workload, int? count, Vector3d[]? points, bool isDouble)
    {
        if (points is null)
        {
            int usualCount = workload.MovesPoints() ? 4_000_000 : 1_000_000;
            return Scenario.Create(workload, count ?? usualCount, isDouble);
        }

        bool needsDouble = isDouble || points.Any(point => point.IsFinite && (Vector3)point != point);
        return Scenario.Create(workload, count ?? points.Length, needsDouble, point: i => points[i % points.Length]);
    }

    public static IEnumerable<ComparisonRow> Run(
        Scenario scenario,
        NamedDevice on,
        IEnumerable<Representation> representations
    )
    {
        foreach (Representation representation in representations)
        {
            (double rate, ParityReport parity) = Measure(Placement.Host);
            (double Rate, ParityReport Parity)? resident = on.IsGpu ? Measure(Placement.Resident) : null;
            Placement inRecords = on.IsGpu ? Placement.ResidentRecords : Placement.Records;
            (double Rate, ParityReport Parity)? records = TakesRecords(scenario, on) ? Measure(inRecords) : null;
            yield return new(
                on,
                representation,
                rate,
                resident?.Rate,
                records?.Rate,
                scenario.BytesPerPoint(representation),
                parity.And(resident?.Parity ?? default).And(records?.Parity ?? default)
            );

            (double, ParityReport) Measure(Placement placement)
            {
                using PreparedCall call = scenario.Prepare(on.Device, representation, placement);
                ParityReport report = call.Verify(on.Device);
                return (scenario.Count / Timing.Of(() => call.Run(on.Device), SecondsEach).Median, report);
            }
        }
    }

    private static bool TakesRecords(Scenario scenario, NamedDevice on)
    {
        bool fitsOneArray = (long)scenario.Count * scenario.RecordBytes <= Array.MaxLength;
        bool readsTimes = scenario.Workload != Workload.Trajectory || on.Device.Runner?.Limits.HasManyBindings != false;
        return scenario.Workload.MovesPoints() && fitsOneArray && readsTimes;
    }
}
