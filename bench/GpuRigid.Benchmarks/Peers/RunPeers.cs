using GpuRigid.Study;
using static GpuRigid.Benchmarks.SideBySide;

namespace GpuRigid.Benchmarks;

/// <summary>Long pose files, and a whole run into one map.</summary>
internal sealed class RunPeers(FileCommands commands)
{
    private const int Rounds = 3;
    private const int PoseCount = 1_000_000;
    private const int Scans = 1000;
    private const int PointsInScan = 120_000;

    public void Poses()
    {
        Heading("Deskewing two points along a million poses, whole process");
        File.WriteAllLines(commands.At("tum.txt"), Enumerable.Range(0, PoseCount).Select(TumRow));
        File.WriteAllLines(commands.At("kitti.txt"), Enumerable.Range(0, PoseCount).Select(KittiRow));
        File.WriteAllLines(commands.At("times.txt"), Enumerable.Range(0, PoseCount).Select(row => $"{TimeOf(row):F6}"));
        File.WriteAllText(commands.At("scan.csv"), $"x,y,z,time\n1,2,3,{TimeOf(10)}\n1,2,3,{TimeOf(20)}\n");
        FileContender[] layouts =
        [
            Deskew("TUM's layout", "--trajectory", commands.At("tum.txt")),
            Deskew(
                "KITTI's, with a file of times",
                "--trajectory",
                commands.At("kitti.txt"),
                "--times",
                commands.At("times.txt")
            ),
        ];
        AtMost("seconds, at worst", FileRace.Run(Rounds, layouts).Max(), 1.5);
        AtMost("peak megabytes, at worst", layouts.Max(FileRace.PeakMegabytes), 250);

        Heading("A text cloud of 10M points given to --matrix, whole process");
        SyntheticClouds.Text(commands.At("cloud.xyz"), 10_000_000);
        FileContender mistake = commands.Ending(
            "its refusal",
            exitCode: 1,
            "pose",
            "--matrix",
            commands.At("cloud.xyz")
        );
        AtMost("seconds", FileRace.Run(Rounds, mistake)[0], 1);
        File.Delete(commands.At("cloud.xyz"));

        FileContender Deskew(string name, params string[] flags) =>
            commands.Ours(name, "deskew", commands.At("scan.csv"), commands.At("out.csv"), flags);
    }

    public void Map()
    {
        Heading("Merging 1,000 KITTI-sized scans, 120M points, into a PLY, whole process");
        (string folder, string poses) = WriteRun(commands, Scans);
        string map = commands.At("map.ply");
        FileContender ours = commands.Ours("GpuRigid", "merge", Path.Combine(folder, "*.bin"), map, "--poses", poses);
        double[] seconds = FileRace.Run(
            Rounds,
            ours,
            new("reading and writing those bytes", map, ["/usr/bin/python3", Script("concatenate.py"), folder, map]),
            new(
                "an Open3D script, in double and without intensities",
                map,
                ["/usr/bin/python3", Script("merge.py"), folder, poses, map]
            )
            {
                MostRuns = 1,
            }
        );
        AtMost("merging / reading and writing", seconds[0] / seconds[1], 2);
        AtLeast("Open3D / GpuRigid", seconds[2] / seconds[0], 10);
        AtMost("peak megabytes", FileRace.PeakMegabytes(ours), 200);
        Directory.Delete(folder, recursive: true);
    }

    /// <summary>Writes a drive's scans and poses as KITTI has them.</summary>
    public static (string Folder, string Poses) WriteRun(FileCommands commands, int scans)
    {
        string folder = Directory.CreateDirectory(commands.At("velodyne")).FullName;
        string poses = commands.At("run.txt");
        File.WriteAllLines(poses, Enumerable.Range(0, scans).Select(KittiRow));
        for (int scan = 0; scan < scans; scan++)
        {
            SyntheticClouds.Write(Path.Combine(folder, $"{scan:D6}.bin"), PointsInScan, header: [], WriteKittiPoint);
        }

        return (folder, poses);
    }

    public static string Script(string name) => Path.Combine(Checkout.Root, "bench", "peers", name);

    private static void WriteKittiPoint(BinaryWriter writer, Random random)
    {
        Vector3d point = random.NextVector(80);
        writer.Write((float)point.X);
        writer.Write((float)point.Y);
        writer.Write((float)point.Z / 20);
        writer.Write(random.NextSingle());
    }

    private static double TimeOf(int row) => 1_700_000_000 + row * 0.005;

    /// <summary>A drive round a tilted circle, with a metre between poses.</summary>
    private static RigidTransform PoseOf(int row) =>
        RigidTransform.FromTwist(new Vector3d(0.0001, 0.0002, 0.004) * row, Vector3d.UnitX * row);

    private static string TumRow(int row)
    {
        (double x, double y, double z) = PoseOf(row).Translation;
        Quaterniond q = PoseOf(row).Rotation;
        return $"{TimeOf(row):F6} {x:F6} {y:F6} {z:F6} {q.X:F9} {q.Y:F9} {q.Z:F9} {q.W:F9}";
    }

    private static string KittiRow(int row)
    {
        AffineTransform matrix = PoseOf(row);
        return string.Join(' ', matrix.ToRowMajor()[..12].Select(number => $"{number:0.000000e+00}"));
    }
}
