using GpuRigid.Study;

namespace GpuRigid.Tests;

/// <summary>One kernel: a workload, a formula and a precision.</summary>
internal sealed record KernelCase(Workload Workload, Representation Representation, bool Normals, bool IsDouble)
{
    public static KernelCase[] All { get; } =
    [
        .. from workload in Enum.GetValues<Workload>()
        from representation in Enum.GetValues<Representation>()
        where workload.Objection(representation) is null
        from normals in new[] { false, true }
        where !normals || (representation == Representation.Matrix && workload < Workload.Trajectory)
        from isDouble in new[] { false, true }
        select new KernelCase(workload, representation, normals, isDouble),
    ];

    public static TheoryData<string> Names => [.. All.Select(kernel => kernel.ToString())];

    /// <summary>The names for a sweep. The odd step makes a sample hold both precisions.</summary>
    public static TheoryData<string> Sweep(Func<KernelCase, bool> isWanted) =>
        [.. Exhaustive.OrEvery(5, All.Where(isWanted)).Select(kernel => kernel.ToString())];

    public static KernelCase Named(string name) => All.Single(kernel => kernel.ToString() == name);

    /// <summary>
    /// Random inputs that use all that the kernel can do: a signed scale, or for matrices a stretch and a shear.
    /// </summary>
    public Scenario Scenario(int count, int seed = 1, Func<int, Vector3d>? point = null)
    {
        Scenario scenario = Study.Scenario.Create(Workload, count, IsDouble, seed, point);
        Random random = new(seed);
        scenario.PoseCount = 9;
        scenario.Kind = Normals ? VectorKind.Normal : VectorKind.Point;
        double scale = seed % 2 == 0 ? -1.7 : 0.6;
        scenario.Pose =
            Representation == Representation.Matrix
                ? (Pose)Skewed(random)
                : new SimilarityTransform(random.NextPose(), scale);
        if (Representation == Representation.Matrix)
        {
            scenario.Table = new PoseTable(Samples.Array(scenario.PoseCount, _ => Skewed(random)));
        }

        return scenario;
    }

    public override string ToString() =>
        $"{Workload}{(Normals ? "Normal" : "")}{Representation}.{(IsDouble ? "f64" : "f32")}";

    private static AffineTransform Skewed(Random random) =>
        random.NextPose()
        * AffineTransform.FromScale(new(1.2, random.Next(2) == 0 ? -0.9 : 0.9, 1.1))
        * AffineTransform.FromShear(Vector3d.UnitZ, new(0.2, -0.1, 0));
}
