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
    private const int Period = ResidentBatch.Period;
    private const int DistinctPoses = 61;
    private const double Extent = 100;

    /// <summary>The square of the residual past which a pair is an outlier. About half of them are.</summary>
    private const double Limit = 2 * Extent * Extent;

    private static readonly bool IsDouble = typeof(T) == typeof(double);

    /// <summary>The library's bound for one pose.</summary>
    private static readonly double Rounding = IsDouble ? Math.ScaleB(32, -53) : Math.ScaleB(16, -24);

    private static readonly ReferenceDevice Reference = new();

    private readonly RigidTransform pose = new Random(1).NextPose();
    private readonly TPoint[] points = new Scenario<TPoint, T>(Workload.Uniform, Period, seed: 1, point: null).Points;

    /// <summary>Applies one pose to each point a given number of times. Zero times is a copy.</summary>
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
        DeviceBuffer<byte> scores = device.AllocateRecords(poseCount, kernel.RealSize());
        poses.Write(numbers);
        scores.Elements.MarkWritten();

        PreparedCall call = new(on => on.Runner!.Run(Record), [poses, pairs, scores]);
        call.Run(device);
        double[] expected = Array.ConvertAll(distinct, Score);
        T[] found = [.. MemoryMarshal.Cast<byte, T>(scores.ToArray())];
        double bound = Rounding * Math.Sqrt(Catalogue.Pairs) * expected.Max();
        Check(
            found.Select((score, index) => Math.Abs(double.CreateChecked(score) - expected[index % DistinctPoses])),
            bound
        );
        return new Entrant(device, call, poseCount * Catalogue.Pairs);

        void Record(IGpuQueue queue) =>
            queue.Dispatch(
                new Dispatch
                {
                    Shader = ProbeShaders.Named(kernel.ShaderName(), IsDouble),
                    Buffers =
                    [
                        .. new[] { poses.Elements, pairs.Elements, scores.Elements }.Select(ResidentBatch.Whole),
                    ],
                    Outputs = 1,
                    FloatConstants = MemoryMarshal.AsBytes<T>([T.CreateChecked(Limit)]),
                    Integers = [Catalogue.Pairs],
                    Threads = poseCount,
                }
            );
    }

    /// <summary>
    /// The library would upload the times in every run, so here each point's segment and fraction are resident.
    /// </summary>
    public Entrant Deskewing(Kernel kernel, int count)
    {
        const int Segments = 8;
        Random random = new(4);
        RigidTransform[] keyframes = Samples.Array(Segments + 1, _ => random.NextPose());
        Trajectory trajectory = new(Samples.Array<double>(Segments + 1, k => k), keyframes);
        double[] times = Samples.Array(Period, index => Segments * index / 1024.0);
        Vector3d[] expected = Array.ConvertAll(points, Widen);
        Reference.TransformAlong(expected, expected, trajectory, times, kernel.Representation);

        AlignedBlock table = SegmentLayout.Pack<T>(trajectory, kernel.Representation, translate: true, earlier: null);
        int[] words = ResidentBatch.Words<T>(
            table.AsSpan<T>()[..(Segments * SegmentLayout.SizeOf(kernel.Representation))]
        );
        GC.KeepAlive(table);
        T[] instants = [.. times.SelectMany(time => new[] { Math.Floor(time), time % 1 }).Select(T.CreateChecked)];
        double bound = 2 * Rounding * (2 * Extent + keyframes.Max(keyframe => keyframe.Translation.Length));
        return new ResidentBatch(device, kernel)
        {
            Inputs = [ResidentBatch.Words<TPoint>(points), ResidentBatch.Words<T>(instants)],
            Table = words,
            Integers = [Segments - 1],
            WordsInResult = 3 * kernel.RealSize() / sizeof(int),
            IsRight = (index, result) =>
                (Widen(MemoryMarshal.Cast<int, TPoint>(result)[0]) - expected[index]).Length <= bound,
        }.Enter(count);
    }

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

        IEnumerable<double> errors = destination
            .ToArray()
            .Select((result, index) => (Widen(result) - expected[index % Period]).Length);
        Check(errors, Rounding * times * (2 * Extent + times * pose.Translation.Length));
        return new Entrant(device, new PreparedCall(_ => move(source, destination), [source, destination]), count);
    }

    private double Score(RigidTransform guess)
    {
        Vector3d[] moved = Samples.Array(Catalogue.Pairs, pair => Widen(points[2 * pair]));
        Reference.Transform(moved, moved, guess);
        return moved
            .Select((point, pair) => (point - Widen(points[2 * pair + 1])).Length)
            .Sum(residual => Math.Min(residual * residual, Limit));
    }

    private void Check(IEnumerable<double> errors, double bound)
    {
        if (!errors.All(error => error <= bound))
        {
            throw new ParityException($"{device.Name} exceeded the error bound in one of the study's own kernels.");
        }
    }
}
