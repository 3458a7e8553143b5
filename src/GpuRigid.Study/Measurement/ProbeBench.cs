using System.Numerics;
using System.Runtime.InteropServices;
using GpuRigid.Gpu;
using GpuRigid.Vulkan;

namespace GpuRigid.Study;

/// <summary>
/// Prepares the kernels that only the study has, in one precision, and checks each against the reference.
/// </summary>
internal sealed class ProbeBench<TPoint, T>(TransformDevice device)
    where TPoint : unmanaged
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>
    /// The inputs repeat after so many, so that the reference has little to do and every result is checked.
    /// </summary>
    private const int Period = 1021;
    private const int DistinctPoses = 61;
    private const double Extent = 100;

    private static readonly bool IsDouble = typeof(T) == typeof(double);

    /// <summary>The library's bound for one pose.</summary>
    private static readonly double Rounding = IsDouble ? Math.ScaleB(32, -53) : Math.ScaleB(16, -24);

    private static readonly ReferenceDevice Reference = new();

    private readonly RigidTransform pose = new Random(1).NextPose();
    private readonly TPoint[] points = new Scenario<TPoint, T>(Workload.Uniform, Period, seed: 1, point: null).Points;

    /// <summary>One pose, applied so many times to each point. With none, it is a copy.</summary>
    public Entrant Repeated(Representation form, int times, int count)
    {
        if (device is CpuDevice like)
        {
            CpuDevice repeating = RepeatedKernels.Device(like, times);
            return Moving((source, destination) => Apply(repeating, source, destination), times, count);
        }

        return Shader(times == 0 ? Probe.Copies[0] : Probe.Repeated(form, pose, times), times, count);

        void Apply(CpuDevice cpu, DeviceBuffer<TPoint> source, Output<TPoint> destination) =>
            cpu.Uniform(source, destination.View, pose, form, VectorKind.Point, default);
    }

    public Entrant Reduced(Representation form, int count) => Shader(Probe.Reduced(form, pose), times: 1, count);

    public Entrant Textbook(Representation form, int count, bool fillZeros = false) =>
        Shader(Probe.Textbook(form, pose, fillZeros), times: 1, count);

    /// <summary>Scores each of so many poses on the same pairs of points. An item is one pair under one pose.</summary>
    public Entrant ManyPoses(Kernel kernel, int poseCount)
    {
        Random random = new(2);
        RigidTransform[] distinct = Samples.Array(DistinctPoses, _ => random.NextPose());
        T[] numbers = PoseLayout.Pack<T>(
            Samples.Array(poseCount, i => distinct[i % DistinctPoses]),
            kernel.Representation
        );
        DeviceBuffer<T> poses = device.AllocatePoses<T>(poseCount, kernel.Representation);
        DeviceBuffer<TPoint> pairs = device.Upload<TPoint>(points.AsSpan(0, 2 * Catalogue.Pairs));
        DeviceBuffer<TPoint> scores = device.Allocate<TPoint>(poseCount);
        poses.Write(numbers);
        scores.Elements.MarkWritten();

        PreparedCall call = new(on => on.Runner!.Run(Record), [poses, pairs, scores]);
        call.Run(device);
        Vector3d[] expected = Array.ConvertAll(distinct, Score);
        double largestScore = expected.Max(score => score.Length);
        Check(scores, expected, Rounding * Math.Sqrt(Catalogue.Pairs) * largestScore);
        return new Entrant(device, call, poseCount * Catalogue.Pairs);

        void Record(IGpuQueue queue) =>
            queue.Dispatch(
                new Dispatch
                {
                    Shader = ProbeShaders.Named(kernel.ShaderName(), IsDouble),
                    Buffers = [Whole(poses.Elements), Whole(pairs.Elements), Whole(scores.Elements)],
                    Outputs = 1,
                    Integers = [Catalogue.Pairs],
                    Threads = poseCount,
                }
            );
    }

    private static GpuSpan Whole(BufferSlice slice) => GpuStorage.Of(slice.Column)!.Span(slice.Column, slice.Count);

    private static Vector3d Widen(TPoint point)
    {
        ReadOnlySpan<T> numbers = MemoryMarshal.Cast<TPoint, T>(new ReadOnlySpan<TPoint>(in point));
        return new(
            double.CreateChecked(numbers[0]),
            double.CreateChecked(numbers[1]),
            double.CreateChecked(numbers[2])
        );
    }

    private Entrant Shader(Probe probe, int times, int count) =>
        Moving((source, destination) => probe.Run((VulkanDevice)device, source, destination), times, count);

    private Entrant Moving(Action<DeviceBuffer<TPoint>, DeviceBuffer<TPoint>> move, int times, int count)
    {
        DeviceBuffer<TPoint> source = device.Upload<TPoint>(Samples.Array(count, i => points[i % Period]));
        DeviceBuffer<TPoint> destination = device.Allocate<TPoint>(count);
        move(source, destination);

        Vector3d[] expected = Array.ConvertAll(points, Widen);
        for (int time = 0; time < times; time++)
        {
            Reference.Transform(expected, expected, pose);
        }

        Check(destination, expected, Rounding * times * (2 * Extent + times * pose.Translation.Length));
        return new Entrant(device, new PreparedCall(_ => move(source, destination), [source, destination]), count);
    }

    /// <summary>The sum of the squared residuals along each axis.</summary>
    private Vector3d Score(RigidTransform guess)
    {
        Vector3d[] moved = Samples.Array(Catalogue.Pairs, pair => Widen(points[2 * pair]));
        Reference.Transform(moved, moved, guess);
        Vector3d sum = Vector3d.Zero;
        for (int pair = 0; pair < Catalogue.Pairs; pair++)
        {
            (double x, double y, double z) = moved[pair] - Widen(points[2 * pair + 1]);
            sum += new Vector3d(x * x, y * y, z * z);
        }

        return sum;
    }

    private void Check(DeviceBuffer<TPoint> results, Vector3d[] expected, double bound)
    {
        foreach ((int index, TPoint result) in results.ToArray().Index())
        {
            Vector3d error = Widen(result) - expected[index % expected.Length];
            if (!(Vector3d.Dot(error, error) <= bound * bound))
            {
                throw new ParityException($"{device.Name} is out of bound in one of the study's own kernels.");
            }
        }
    }
}
