using System.Runtime.InteropServices;
using GpuRigid.Cpu;
using GpuRigid.Study;
using GpuRigid.Vulkan;

namespace GpuRigid.Tests;

/// <summary>
/// The parity suite can fail: one flipped sign puts any kernel out of bound. Each is flipped at several places, since
/// a few change nothing: a series' last term, or a dot product of which only the sign is used.
/// </summary>
[Collection(ValidatedVulkan.Collection)]
public sealed class MutationTests
{
    private const uint OpExtInst = 12;
    private const uint OpFNegate = 127;
    private const uint OpFAdd = 129;
    private const uint OpFSub = 131;
    private const uint Fma = 50;

    private const int Points = 64;

    public static TheoryData<string> Kernels => KernelCase.Sweep(_ => true);

    public static TheoryData<string> KernelsOfPoints => AttachedDeviceTests.Kernels;

    [Theory, MemberData(nameof(Kernels))]
    public void A_flipped_sign_in_a_shader_is_caught(string name) => CheckShader(name, isPerPoint: true);

    [Theory, MemberData(nameof(KernelsOfPoints))]
    public void A_flipped_sign_in_a_shader_that_takes_four_points_is_caught(string name) =>
        CheckShader(name, isPerPoint: false);

    private static void CheckShader(string name, bool isPerPoint)
    {
        VulkanOptions options = new() { FourPointsPerThread = !isPerPoint, HideBindings = !isPerPoint };
        Assert.InRange(Enumerable.Range(1, 5).Count(place => Caught(place / 6.0)), 3, 5);

        bool Caught(double place)
        {
            using ValidatedVulkan vulkan = new(options with { EditShader = code => FlipSign(code, place) });
            Assert.SkipWhen(
                KernelCase.Named(name).IsDouble && !vulkan.Device.SupportsDouble,
                "The device has no doubles."
            );
            return !Verify(name, vulkan.Device).WithinBound;
        }
    }

    [Theory, MemberData(nameof(Kernels))]
    public void A_flipped_sign_in_a_cpu_kernel_is_caught(string name) => CheckCpuKernel(name, Points);

    [Theory]
    [InlineData("BlendQuaternion.f32")]
    [InlineData("BlendQuaternion.f64")]
    [InlineData("BlendDualQuaternion.f32")]
    [InlineData("BlendDualQuaternion.f64")]
    public void A_flipped_sign_is_caught_when_bones_are_summed_whole(string name) => CheckCpuKernel(name, 8 * Points);

    private static void CheckCpuKernel(string name, int points)
    {
        using CpuDevice device = new(
            1,
            128,
            new KernelSet<FlippedLanes<float>, float>(),
            new KernelSet<FlippedLanes<double>, double>()
        );
        FlippedLanes.Countdown = -1;
        Assert.True(Verify(name, device, points).WithinBound);

        // Counting down from -1 has told us how many fused sums the batch takes. Flip one at a time, at 13 places.
        int sums = -1 - FlippedLanes.Countdown;
        Assert.InRange(Enumerable.Range(1, 13).Count(place => Caught(1 + sums * place / 14)), 7, 13);

        bool Caught(int sum)
        {
            FlippedLanes.Countdown = sum;
            return !Verify(name, device, points).WithinBound;
        }
    }

    [Fact]
    public void An_error_just_past_the_bound_throws_and_one_just_inside_does_not()
    {
        Vector3d[] point = [new(0, 3, 4)];
        RigidTransform pose = RigidTransform.FromTranslation(new(0, 0, 3));
        double bound = 32 * Math.ScaleB(1, -53) * (5 + 3);

        new VerifiedDevice(new OffsetDevice(0.99 * bound)).Transform(point, new Vector3d[1], pose);
        Assert.Throws<ParityException>(() =>
            new VerifiedDevice(new OffsetDevice(1.01 * bound)).Transform(point, new Vector3d[1], pose)
        );
        Assert.Throws<ParityException>(() =>
            new VerifiedDevice(new OffsetDevice(double.NaN)).Transform(point, new Vector3d[1], pose)
        );
    }

    private static ParityReport Verify(string name, TransformDevice device, int points = Points)
    {
        KernelCase kernel = KernelCase.Named(name);
        Scenario scenario = kernel.Scenario(points);

        // Only times far past the last keyframe make a trajectory's kernel reduce its angle.
        scenario.OutOfRange = OutOfRangeTime.Extrapolate;
        scenario.Times = [.. scenario.Times.Select((time, i) => time + i % 3 * 0.7)];
        using PreparedCall call = scenario.Prepare(device, kernel.Representation);
        return call.Verify(device);
    }

    /// <summary>Negates the last operand of one sum, difference or fused sum, so far through the shader.</summary>
    private static byte[] FlipSign(byte[] code, double place)
    {
        List<uint> words = [.. MemoryMarshal.Cast<byte, uint>(code)];
        var sums = Spirv
            .Instructions(code)
            .Where(found => found is (OpFAdd or OpFSub, _, _) or (OpExtInst, _, [_, _, _, Fma, ..]))
            .ToArray();
        (_, int at, uint[] operands) = sums[(int)(place * sums.Length)];
        uint negated = words[3]++;
        words[at + operands.Length] = negated;
        words.InsertRange(at, [4 << 16 | OpFNegate, operands[0], negated, operands[^1]]);
        return MemoryMarshal.AsBytes(words.ToArray().AsSpan()).ToArray();
    }

    /// <summary>The reference's answer, with x off by a set amount.</summary>
    private sealed unsafe class OffsetDevice(double offset) : TransformDevice
    {
        public override string Name => "offset";

        internal override void Execute(in Job job)
        {
            new ReferenceDevice().Execute(job);
            *(double*)job.Destination.Pointer += offset;
        }
    }
}
