using System.Runtime.InteropServices;
using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>
/// How points' times relate to their scan's stamp. The sensor moves along x at 1 m/s, so a point's x is its time.
/// </summary>
public sealed class StampTests : Scratch
{
    [Fact]
    public void On_a_simulation_s_clock_the_first_scan_is_read_as_the_others_are()
    {
        CloudResult result = Deskew(scan => (Stamp: 0.1 * (scan + 1), Start: 0.1 * scan), new DeskewOptions());
        Near.Equal(Enumerable.Range(0, 8).Select(scan => 0.1 * scan), FirstOfEachScan(), 1e-9);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Times_on_another_clock_get_a_warning_whose_advice_gives_the_right_map()
    {
        string warning = Assert.Single(Deskew(Ahead, new DeskewOptions()).Warnings);
        Assert.Contains("37 s away from its stamp", warning);
        Assert.Contains("= -37", warning);

        Assert.Empty(Deskew(Ahead, new DeskewOptions { ScanTime = -37 }).Warnings);
        Near.Equal(Enumerable.Range(0, 8).Select(scan => 50 + 0.1 * scan), FirstOfEachScan(), 1e-9);

        static (double, double) Ahead(int scan) => (50 + 0.1 * scan, 87 + 0.1 * scan);
    }

    [Fact]
    public void Times_that_no_pose_covers_are_named_in_the_refusal()
    {
        DeskewOptions skipping = new() { Coverage = new PoseCoverage { SkipsUncoveredScans = true } };
        Refused.With<CloudFormatException>(
            () => Deskew(scan => (5 + scan, 500 + scan), skipping),
            "495 s away from its stamp"
        );
    }

    private IEnumerable<double> FirstOfEachScan() =>
        Points("map.ply").Where((_, index) => index % 2 == 0).Select(point => point.X);

    private CloudResult Deskew(Func<int, (double Stamp, double Start)> timesOf, DeskewOptions options)
    {
        SensorPath path = new(
            new Trajectory([0, 100], [RigidTransform.Identity, RigidTransform.FromTranslation(new(100, 0, 0))]),
            RigidTransform.Identity
        );
        TwoPoints[] scans =
        [
            .. Enumerable
                .Range(0, 8)
                .Select(timesOf)
                .Select(times => new TwoPoints(times.Start) { Stamp = times.Stamp, SensorPath = path }),
        ];
        return ScanRun.DeskewAndMerge(scans, At("map.ply"), options, TestContext.Current.CancellationToken);
    }

    private sealed record TwoPoints(double Start) : ScanSource("scan")
    {
        public override CloudReader Open(CloudOptions? options = null)
        {
            byte[] records = [.. MemoryMarshal.AsBytes<double>([0, 1, 0, Start, 0, 1, 0, Start + 0.099])];
            string[] names = ["x", "y", "z", "timestamp"];
            PointLayout layout = new(
                [.. names.Select((name, index) => (new Field(name, ScalarType.Float64), 8 * index))],
                strideInBytes: 32
            );
            return CloudReader.OpenRecords(new MemoryStream(records), Name, layout, options);
        }
    }
}
