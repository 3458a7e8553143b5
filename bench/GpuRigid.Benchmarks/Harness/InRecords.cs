using System.Numerics;
using BenchmarkDotNet.Attributes;
using GpuRigid.Study;

namespace GpuRigid.Benchmarks;

/// <summary>One matrix in place, on one thread: records beside a packed array, and beside a plain loop.</summary>
[MemoryDiagnoser]
public class InRecords
{
    private static readonly CpuDevice Cpu = new(threads: 1);

    private readonly RigidTransform pose = new Random(1).NextPose();
    private Vector3[] packed = [];
    private ShortRecord[] shortRecords = [];
    private LongRecord[] longRecords = [];
    private Matrix4x4 matrix;

    [Params(16_000, 131_072)]
    public int Points { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        packed = new Scenario<Vector3, float>(Workload.Uniform, Points, 1, null).Points;
        shortRecords = Array.ConvertAll(packed, point => new ShortRecord { Position = point });
        longRecords = Array.ConvertAll(packed, point => new LongRecord { Position = point });
        matrix = pose.ToRowVectorMatrix();

        using VerifiedDevice verified = new(Cpu);
        Move(verified, shortRecords);
        Move(verified, longRecords);
    }

    [Benchmark(Baseline = true)]
    public void Packed() => Cpu.Transform(packed, packed, pose);

    [Benchmark]
    public void Records16() => Move(Cpu, shortRecords);

    [Benchmark]
    public void Records32() => Move(Cpu, longRecords);

    [Benchmark]
    public void NumericsLoop16() => NumericsLoops.ByMatrix(shortRecords, matrix);

    [Benchmark]
    public void NumericsLoop32() => NumericsLoops.ByMatrix(longRecords, matrix);

    private void Move<TRecord>(TransformDevice device, TRecord[] records)
        where TRecord : unmanaged
    {
        Output<Vector3> positions = Records.Field<TRecord, Vector3>(records, offsetInBytes: 0);
        device.Transform(positions, positions, pose);
    }
}
