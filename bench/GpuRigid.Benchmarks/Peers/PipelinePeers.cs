using System.Diagnostics;
using System.Numerics;
using GpuRigid.Study;
using GpuRigid.Vulkan;
using static GpuRigid.Benchmarks.SideBySide;

namespace GpuRigid.Benchmarks;

/// <summary>What resident tables and batches save the host, on the Vulkan device.</summary>
internal static class PipelinePeers
{
    public static void Run()
    {
        using VulkanDevice? device = Adapters.TryOpenVulkan();
        if (device is null)
        {
            Heading("Vulkan: no device; skipped");
            return;
        }

        string name = Adapters.Describe(device);
        Heading($"Skinning resident meshes of 1M points: a call's time outside its shader, {name}");
        Meshes(device);
        Heading($"1,000 resident clouds of 1,000 points, {name}");
        Clouds(device);
    }

    private static void Meshes(VulkanDevice device)
    {
        PreparedCall[] meshes = Samples.Array(2, seed =>
            Scenario
                .Create(Workload.Blend, 1_000_000, seed: seed)
                .Prepare(device, Representation.Matrix, Placement.Resident)
        );
        Array.ForEach(meshes, mesh => mesh.Run(device));
        int turn = 0;
        double one = MedianHostTime(() => meshes[0].Run(device));
        double two = MedianHostTime(() => meshes[turn++ % 2].Run(device));
        Figure("one mesh", one * 1000, "F3", "ms");
        Figure("two meshes in turn", two * 1000, "F3", "ms");
        AtMost("two in turn / one", two / one, 2);
        AtMost("bytes of garbage in a call", Garbage(() => meshes[0].Run(device)), 0);

        double MedianHostTime(Action call) => Samples.Array(41, _ => HostTime(call)).Order().ElementAt(20);

        double HostTime(Action call)
        {
            long start = Stopwatch.GetTimestamp();
            call();
            return (Stopwatch.GetElapsedTime(start) - device.LastKernelTime)?.TotalSeconds ?? double.NaN;
        }
    }

    private static void Clouds(VulkanDevice device)
    {
        const int Clouds = 1000;
        const int Points = 1000;
        Random random = new(1);
        RigidTransform[] poses = Samples.Array(Clouds, _ => random.NextPose());
        DeviceBuffer<Vector3>[] clouds = Samples.Array(Clouds, _ =>
            device.Upload(Samples.Array(Points, _ => (Vector3)random.NextVector(10)))
        );
        using DeviceBatch batch = device.CreateBatch();
        using VerifiedDevice verified = new(device);
        MoveAll(verified);

        double[] rates = Race(Clouds * Points, 5, ("batched", RunBatch), ("one call each", () => MoveAll(device)));
        AtLeast("batched / one call each", rates[0] / rates[1], 5);
        AtMost("bytes of garbage in a batch", Garbage(RunBatch), 0);

        void RunBatch()
        {
            MoveAll(batch);
            batch.Submit();
        }

        void MoveAll(TransformDevice calls)
        {
            for (int cloud = 0; cloud < Clouds; cloud++)
            {
                calls.Transform(clouds[cloud], clouds[cloud], poses[cloud]);
            }
        }
    }
}
