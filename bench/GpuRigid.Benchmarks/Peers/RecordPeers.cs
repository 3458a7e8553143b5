using System.Numerics;
using GpuRigid.Study;
using static GpuRigid.Benchmarks.SideBySide;

namespace GpuRigid.Benchmarks;

/// <summary>Points as applications hold them, on one thread of the CPU.</summary>
internal sealed class RecordPeers(ForeignPeers foreign, Targets targets)
{
    /// <summary>A small cloud, and a sweep of a 128-beam lidar.</summary>
    private static readonly int[] Counts = [16_000, 131_072];

    public void Run()
    {
        Array.ForEach(Counts, OneMatrix);
        Array.ForEach(Counts, Deskewing);
        Array.ForEach(Counts, Skinning);
        Relative(Counts[^1]);
    }

    private static void Relative(int count)
    {
        Heading($"Double points to floats relative to an origin, {count:N0} points");
        Scenario<Vector3d, double> survey = new(Workload.Uniform, count, 1, null);
        var moved = new Vector3d[count];
        var drawn = new Vector3[count];
        Vector3d origin = survey.Pose.Matrix.Translation;
        double[] rates = Race(
            count,
            2,
            (
                "GpuRigid TransformRelative",
                Checked(device => device.TransformRelative(survey.Points, drawn, survey.Pose, origin))
            ),
            ("GpuRigid Transform, then a loop", InTwoPasses)
        );
        AtLeast("one pass / two", rates[0] / rates[1], target: null);

        void InTwoPasses()
        {
            OneThread.Transform(survey.Points, moved, survey.Pose);
            for (int i = 0; i < moved.Length; i++)
            {
                drawn[i] = (Vector3)(moved[i] - origin);
            }
        }
    }

    private void OneMatrix(int count)
    {
        Heading($"One matrix in place, {count:N0} points");
        InRecords points = new() { Points = count };
        points.Setup();
        double[] rates = Race(
            count,
            3,
            ("GpuRigid, 16-byte records", points.Records16),
            ("GpuRigid, 32-byte records", points.Records32),
            ("System.Numerics, 16-byte records", points.NumericsLoop16),
            ("System.Numerics, 32-byte records", points.NumericsLoop32),
            ("GpuRigid, packed", points.Packed)
        );
        double pcl = Rate("PCL, PointXYZI of 32 bytes", foreign.Cpp(count, "records").Of("records", "pcl"));
        AtLeast("16-byte records / System.Numerics", rates[0] / rates[2], targets.RecordsToNumerics);
        AtLeast("32-byte records / System.Numerics", rates[1] / rates[3], targets.RecordsToNumerics);
        AtLeast("32-byte records / PCL", rates[1] / pcl, targets.RecordsToPcl);
    }

    private void Deskewing(int count)
    {
        Heading($"Deskewing in place, {count:N0} points");
        LiveScan scan = new(count);
        double[] rates = Race(
            count,
            3,
            ("packed, double times", Checked(scan.DeskewPacked)),
            ("32-byte records, double times", Checked(scan.DeskewRecords)),
            ("32-byte records, nanoseconds", Checked(scan.DeskewRecordsByNanoseconds))
        );
        AtLeast("records / packed", rates[1] / rates[0], targets.DeskewedRecordsToPacked);
        AtLeast("records with nanoseconds / packed", rates[2] / rates[0], targets.DeskewedRecordsToPacked);
        AtMost("bytes of garbage in a scan, on all cores", Garbage(() => scan.DeskewRecords(AllCores)), 0);
    }

    private void Skinning(int count)
    {
        Scenario<Vector3, float> mesh = new(Workload.Blend, count, 1, null);
        Vector3[] normals = Array.ConvertAll(mesh.Points, Vector3.Normalize);
        var movedPoints = new Vector3[count];
        var movedNormals = new Vector3[count];
        foreach (Representation form in (Representation[])[Representation.Matrix, Representation.DualQuaternion])
        {
            Heading($"Skinning positions and normals by {form.Spelled()}, {count:N0} points");
            double[] rates = Race(count, 3, ("one call", Checked(InOneCall)), ("two calls", Checked(InTwoCalls)));
            AtLeast("one call / two", rates[0] / rates[1], targets.SkinningInOneCall);

            void InOneCall(TransformDevice device) =>
                device.TransformBlendedWithNormals(
                    mesh.Points,
                    movedPoints,
                    normals,
                    movedNormals,
                    mesh.Table,
                    mesh.Weights,
                    form
                );

            void InTwoCalls(TransformDevice device)
            {
                device.TransformBlended(mesh.Points, movedPoints, mesh.Table, mesh.Weights, form);
                device.TransformBlended(normals, movedNormals, mesh.Table, mesh.Weights, form, VectorKind.Normal);
            }
        }
    }
}
