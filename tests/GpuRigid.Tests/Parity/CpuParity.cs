using System.Numerics;
using System.Runtime.Intrinsics.X86;
using GpuRigid.Study;

namespace GpuRigid.Tests;

/// <summary>The parity suite on one vector width, and the paths that only the CPU has.</summary>
public abstract class CpuParity : ParitySuite
{
    protected CpuParity(int bits, bool supported)
    {
        Assert.SkipUnless(supported, $"This processor has no {bits}-bit vectors.");
        Device = new CpuDevice(threads: 2, bits);
    }

    protected override TransformDevice Device { get; }

    [ExhaustiveTheory, Trait("Size", "Large")]
    [InlineData("UniformMatrix.f64", 1_100_003)]
    [InlineData("UniformQuaternion.f64", 1_100_003)]
    [InlineData("UniformDualQuaternion.f32", 2_200_003)]
    [InlineData("VelocityHyperDualQuaternion.f32", 2_200_003)]
    public void Results_that_are_streamed_past_the_caches_are_right(string name, int count)
    {
        KernelCase kernel = KernelCase.Named(name);
        Check(kernel, kernel.Scenario(count), Placement.Host);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(17)]
    [InlineData(256)]
    [InlineData(257)]
    public void Skeletons_of_any_size_blend_right(int bones)
    {
        foreach (KernelCase kernel in KernelCase.All.Where(kernel => kernel.Workload == Workload.Blend))
        {
            Scenario scenario = Scenario.Create(Workload.Blend, bones * bones + 19, kernel.IsDouble);
            scenario.PoseCount = bones;
            scenario.Kind = kernel.Normals ? VectorKind.Normal : VectorKind.Point;
            Check(kernel, scenario, Placement.Host);
        }
    }

    /// <summary>A small mesh has each bone gathered, and a large one has them summed whole.</summary>
    [Theory]
    [InlineData(Representation.Quaternion)]
    [InlineData(Representation.DualQuaternion)]
    public void The_size_of_a_mesh_does_not_change_its_rounding(Representation representation)
    {
        const int Large = 2_000;
        const int Small = 101;
        Random random = new(7);
        PoseTable skeleton = new(Samples.Array(30, _ => random.NextPose()));
        Vector3[] points = Samples.Array(Large, _ => (Vector3)random.NextVector(10));
        int[] bones = Samples.Array(4 * Large, _ => random.Next(skeleton.Count));
        double[] weights = Samples.Array(4 * Large, _ => random.NextDouble());

        Assert.Equal(Skin(Large)[..Small], Skin(Small));

        Vector3[] Skin(int count)
        {
            Vector3[] mesh = points[..count];
            SkinWeights skin = new(bones.AsSpan(0, 4 * count), weights.AsSpan(0, 4 * count));
            Device.TransformBlended(mesh, mesh, skeleton, skin, representation);
            return mesh;
        }
    }

    /// <summary>Times in order share their segment, and shuffled ones each gather their own.</summary>
    [Theory]
    [InlineData(Representation.Quaternion)]
    [InlineData(Representation.DualQuaternion)]
    public void The_order_of_times_does_not_change_their_rounding(Representation representation)
    {
        Scenario<Vector3, float> scan = new(Workload.Trajectory, 5_003, seed: 1, point: null);
        var inOrder = new Vector3[scan.Count];
        Device.TransformAlong(scan.Points, inOrder, scan.Trajectory, scan.Times, representation);

        int[] order = [.. Enumerable.Range(0, scan.Count)];
        new Random(2).Shuffle(order);
        Vector3[] shuffled = [.. order.Select(i => scan.Points[i])];
        double[] times = [.. order.Select(i => scan.Times[i])];
        Device.TransformAlong(shuffled, shuffled, scan.Trajectory, times, representation);

        Assert.Equal(order.Select(i => inOrder[i]), shuffled);
    }
}

public sealed class Cpu512Parity() : CpuParity(512, Avx512F.IsSupported || CoreHasStandIn)
{
    /// <summary>Whether <c>.ci/avx512</c> has built the core with plain code for those instructions.</summary>
    private static bool CoreHasStandIn =>
        typeof(CpuDevice).Assembly.GetType(typeof(SoftwareAvx512F).FullName!) is not null;
}

public sealed class Cpu256Parity() : CpuParity(256, Avx2.IsSupported);

public sealed class Cpu128Parity() : CpuParity(128, true);
