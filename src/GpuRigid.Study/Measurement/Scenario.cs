using System.Numerics;

namespace GpuRigid.Study;

/// <summary>Where a call finds its points and leaves its results.</summary>
internal enum Placement
{
    Host,
    InPlace,
    Resident,

    /// <summary>In place, in records of 32 bytes, or 64 in double. Each holds its point's time or index too.</summary>
    Records,

    /// <summary>The same records in a device's buffer.</summary>
    ResidentRecords,
}

/// <summary>
/// The inputs of one workload, for compare, the study, the benchmarks and the parity suite alike. Whatever is not set
/// is made from the seed on first use, as the peers make it: 64 poses, four random bones, rising times.
/// </summary>
internal abstract class Scenario(Workload workload, int count, int seed)
{
    /// <summary>The number of joints in a typical robot arm.</summary>
    public const int ChainJoints = 7;

    public Workload Workload => workload;

    public int Count => count;

    public VectorKind Kind { get; set; }

    public OutOfRangeTime OutOfRange { get; set; }

    public int PoseCount { get; set; } = 64;

    public Pose Pose { get; set; } = new Random(seed).NextPose();

    public RigidMotion Motion { get; set; } = new(new Random(seed).NextPose(), new(0.3, -1.1, 0.7), new(2, -0.5, 1));

    public RigidTransform[] Poses
    {
        get => field ??= Samples.Array(PoseCount, _ => Random.NextPose());
        set;
    }

    public PoseTable Table
    {
        get => field ??= new PoseTable(Poses);
        set;
    }

    /// <summary>Random, except that with one pose for each point they are in order, as they would be.</summary>
    public int[] Indices
    {
        get => field ??= Samples.Array(count, i => Table.Count == count ? i : Random.Next(Table.Count));
        set;
    }

    public SkinWeights Weights
    {
        get =>
            field ??= new SkinWeights(
                Samples.Array(Samples.Length(count, 4), _ => Random.Next(Table.Count)),
                Samples.Array(Samples.Length(count, 4), _ => Random.NextDouble() + 1e-3)
            );
        set;
    }

    /// <summary>Keyframes about a tenth of a second apart, unevenly, at Unix time.</summary>
    public Trajectory Trajectory
    {
        get =>
            field ??= new Trajectory(
                Samples.Array(Poses.Length, k => 1.7e9 + 0.1 * k + 0.05 * Random.NextDouble()),
                Poses
            );
        set;
    }

    public double[] Times
    {
        get =>
            field ??= Samples.Array(count, i =>
                Trajectory.Times[0] + (Trajectory.Times[^1] - Trajectory.Times[0]) * i / count
            );
        set;
    }

    public KinematicChain Chain
    {
        get => field ??= Random.NextChain(ChainJoints);
        set;
    }

    /// <summary>Every position and rate is between −3 and 3.</summary>
    public double[] States
    {
        get => field ??= Samples.Array(Samples.Length(count, Chain.StateSize), _ => 6 * Random.NextDouble() - 3);
        set;
    }

    /// <summary>The size of a record of <see cref="Placement.Records"/>.</summary>
    public int RecordBytes => IsDouble ? 64 : 32;

    public abstract bool IsDouble { get; }

    public IEnumerable<Representation> Representations => workload.Representations();

    protected Random Random { get; } = new(seed);

    public static Scenario Create(
        Workload workload,
        int count,
        bool isDouble = false,
        int seed = 1,
        Func<int, Vector3d>? point = null
    ) =>
        isDouble
            ? new Scenario<Vector3d, double>(workload, count, seed, point)
            : new Scenario<Vector3, float>(workload, count, seed, point);

    /// <summary>The bytes that must cross the memory bus for each element, a table's share included.</summary>
    public double BytesPerPoint(Representation representation)
    {
        int real = IsDouble ? 8 : 4;
        int pose = PoseLayout.SizeOf(representation) * real;
        return workload switch
        {
            Workload.Uniform => 6 * real,
            Workload.Indexed => 6 * real + 4 + pose * Math.Min(1, (double)PoseCount / Math.Max(1, count)),
            Workload.Blend => 10 * real + 16,
            Workload.Trajectory => 6 * real + 8,
            Workload.Compose => 3 * pose,
            Workload.Chain => (Chain.StateSize + MotionLayout.SizeOf(representation)) * real,
            _ => 9 * real,
        };
    }

    /// <summary>Allocates and fills the buffers of one call, which can then be made many times.</summary>
    public abstract PreparedCall Prepare(
        TransformDevice device,
        Representation representation,
        Placement placement = Placement.Host
    );
}
