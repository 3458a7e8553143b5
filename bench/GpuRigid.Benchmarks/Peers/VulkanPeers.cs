using System.Numerics;
using GpuRigid.Study;
using GpuRigid.Vulkan;
using static GpuRigid.Benchmarks.SideBySide;

namespace GpuRigid.Benchmarks;

/// <summary>
/// The Vulkan device beside copy shaders, the obvious shader, and its own transfers done one after another.
/// </summary>
internal static class VulkanPeers
{
    private const int Count = 16_000_000;

    public static void Run()
    {
        using VulkanDevice? device = Adapters.TryOpenVulkan();
        if (device is null)
        {
            Heading("Vulkan: no device; skipped");
            return;
        }

        RigidTransform pose = new Random(1).NextPose();
        Scenario<Vector3, float> scenario = new(Workload.Uniform, Count, 1, null) { Pose = pose };
        string name = Adapters.Describe(device);
        Heading($"One pose, 16M resident points, {name}");
        DeviceBuffer<Vector3> from = device.Upload(scenario.Points);
        DeviceBuffer<Vector3> to = device.Allocate<Vector3>(Count);
        double[] rates = Race(
            Count,
            6,
            [
                .. scenario.Representations.Select(representation =>
                    ($"GpuRigid {representation}", Checked(scenario, device, representation, Placement.Resident))
                ),
                .. Probe
                    .Copies.Prepend(Probe.OnePointPerThread(pose))
                    .Select(probe => (probe.Name, (Action)(() => probe.Run(device, from, to)))),
            ]
        );
        AtLeast("matrix / best copy", rates[0] / rates[5..].Max(), 0.9);
        AtLeast("slowest representation / best copy", rates[..4].Min() / rates[5..].Max(), 0.8);
        AtLeast("matrix / one point per thread", rates[0] / rates[4], 1.8);

        foreach (bool staged in new[] { false, true })
        {
            using VulkanDevice path = VulkanDevice.Open(new() { ForceStaging = staged });
            Heading($"One pose, 16M points in host arrays, {(path.SharesMemory ? "mapped" : "staged")}, {name}");
            DeviceBuffer<Vector3> buffer = path.Allocate<Vector3>(Count);
            var results = new Vector3[Count];
            rates = Race(
                Count,
                4,
                ("GpuRigid, one call", Checked(scenario, path, Representation.Matrix)),
                ("upload", () => buffer.Write(scenario.Points)),
                ("kernel", () => path.Transform(buffer, buffer, pose)),
                ("download", () => buffer.Read(results))
            );
            AtLeast("one call / the three apart", rates[0] * rates[1..].Sum(rate => 1 / rate), 1);
        }
    }

    /// <summary>The shaders that a hardware GPU gets, beside those that a software device gets.</summary>
    public static void Layouts()
    {
        const int Points = 4_000_000;
        using VulkanDevice? device = Adapters.TryOpenVulkan();
        if (device is null)
        {
            Heading("Vulkan: no device; skipped");
            return;
        }

        using VulkanDevice one = VulkanDevice.Open(new() { FourPointsPerThread = false });
        using VulkanDevice four = VulkanDevice.Open(new() { FourPointsPerThread = true });
        foreach (Workload workload in (Workload[])[Workload.Uniform, Workload.Blend])
        {
            Heading($"The {workload.Spelled()} workload by matrix, 4M resident points, {Adapters.Describe(device)}");
            Scenario scenario = Scenario.Create(workload, Points);
            double[] rates = Race(
                Points,
                4,
                ("packed, four points to a thread", Checked(scenario, four, Representation.Matrix, Placement.Resident)),
                ("packed, one point to a thread", Checked(scenario, one, Representation.Matrix, Placement.Resident)),
                (
                    "records, four points to a thread",
                    Checked(scenario, four, Representation.Matrix, Placement.ResidentRecords)
                ),
                (
                    "records, one point to a thread",
                    Checked(scenario, one, Representation.Matrix, Placement.ResidentRecords)
                )
            );
            AtLeast("packed: four to a thread / one", rates[0] / rates[1], target: null);
            AtLeast("records: four to a thread / one", rates[2] / rates[3], target: null);
        }
    }
}
