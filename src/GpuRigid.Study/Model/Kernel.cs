namespace GpuRigid.Study;

/// <summary>
/// One way to do a job. A converted kernel takes quaternions, and makes a matrix of each before it starts.
/// </summary>
internal sealed record Kernel(Work Work, Representation Representation, bool Double, bool Converted = false);

/// <summary>
/// The kernels that give the same result. Each way to blend bones gives a shape of its own, and a trajectory is a line
/// or a screw, so those have a <paramref name="Form"/>.
/// </summary>
internal sealed record Contest(Work Work, Representation? Form = null)
{
    public static Contest Of(Kernel kernel) =>
        kernel switch
        {
            { Work: Work.Sandwich } => new(Work.OnePose),
            { Work: Work.Deskewing, Representation: Representation.Matrix } => new(
                Work.Deskewing,
                Representation.DualQuaternion
            ),
            { Work: Work.Deskewing or Work.Skinning or Work.GameSkinning } => new(kernel.Work, kernel.Representation),
            _ => new(kernel.Work),
        };
}

/// <summary>The study's kernels, and what is known of each without running it.</summary>
internal static class Catalogue
{
    /// <summary>How many pairs of points each pose is scored on.</summary>
    public const int Pairs = 256;

    /// <summary>
    /// A game's vertex has a position, a packed normal and tangent, and four bones and weights of a byte each.
    /// </summary>
    public const int VertexBytes = 28;

    public const int SkinnedVertexBytes = 20;

    /// <summary>Games come first, since the thesis asked about them.</summary>
    public static Work[] Works { get; } = [.. Enum.GetValues<Work>().OrderBy(work => work != Work.GameSkinning)];

    public static IEnumerable<Kernel> All => Works.SelectMany(work => For(work, false).Concat(For(work, true)));

    public static Kernel[] For(Work work, bool isDouble) =>
        work switch
        {
            Work.GameSkinning when isDouble => [],
            Work.GameSkinning =>
            [
                new(work, Representation.Matrix, isDouble),
                new(work, Representation.DualQuaternion, isDouble),
            ],
            Work.Sandwich => [new(work, Representation.HyperDualQuaternion, isDouble)],
            Work.ManyPoses =>
            [
                new(work, Representation.Matrix, isDouble),
                new(work, Representation.Quaternion, isDouble),
                new(work, Representation.Quaternion, isDouble, Converted: true),
            ],
            _ => [.. work.InLibrary()!.Value.Representations().Select(form => new Kernel(work, form, isDouble))],
        };

    public static IEnumerable<Representation> Representations(this Workload workload) =>
        Enum.GetValues<Representation>().Where(representation => workload.Objection(representation) is null);

    /// <summary>Null if only the study has a shader for it.</summary>
    public static Workload? InLibrary(this Work work) =>
        work switch
        {
            Work.OnePose => Workload.Uniform,
            Work.Table => Workload.Indexed,
            Work.Skinning => Workload.Blend,
            Work.Deskewing => Workload.Trajectory,
            Work.Composing => Workload.Compose,
            Work.Velocities => Workload.Velocity,
            Work.Chain => Workload.Chain,
            _ => null,
        };

    /// <summary>Whether it is one of the six workloads that go once over points or poses.</summary>
    public static bool Streams(this Work work) => work <= Work.Velocities;

    public static string ShaderName(this Kernel kernel) =>
        kernel.Work switch
        {
            Work.GameSkinning => $"GameSkinning{kernel.Representation}",
            Work.Sandwich => $"Textbook{kernel.Representation}",
            Work.ManyPoses => $"ManyPoses{(kernel.Converted ? "Converted" : "")}{kernel.Representation}",
            _ => $"{kernel.Work.InLibrary()}{kernel.Representation}",
        };

    public static int ItemsPerThread(this Kernel kernel) =>
        kernel.Work switch
        {
            Work.Composing or Work.Chain or Work.GameSkinning => 1,
            Work.ManyPoses => Pairs,
            _ => Gpu.GpuSpan.Group,
        };

    /// <summary>How often its shader's loop runs, if it has one.</summary>
    public static int Trips(this Kernel kernel) =>
        kernel.Work switch
        {
            Work.Chain => Scenario.ChainJoints,
            Work.ManyPoses => Pairs,
            Work.Skinning => SkinWeights.Influences,
            _ => Gpu.GpuSpan.Group,
        };

    public static int RealSize(this Kernel kernel) => kernel.Double ? sizeof(double) : sizeof(float);

    /// <summary>
    /// The bytes that the kernel's shader reads and writes for each item, apart from tables. Bone and segment indices
    /// are stored as floating-point numbers.
    /// </summary>
    public static double Bytes(this Kernel kernel) =>
        kernel.Work switch
        {
            Work.GameSkinning => VertexBytes + SkinnedVertexBytes,
            Work.Skinning => (6 + 2 * SkinWeights.Influences) * kernel.RealSize(),
            Work.Deskewing => (6 + 2) * kernel.RealSize(),
            Work.ManyPoses => (PoseLayout.SizeOf(kernel.Representation) + 1.0) * kernel.RealSize() / Pairs,
            _ => Math.Round(
                Scenario
                    .Create(kernel.Work.InLibrary() ?? Workload.Uniform, int.MaxValue, kernel.Double)
                    .BytesPerPoint(kernel.Representation)
            ),
        };

    /// <summary>The numbers that each item reads from a table.</summary>
    public static int TableNumbers(this Kernel kernel) =>
        kernel.Work switch
        {
            Work.Table => PoseLayout.SizeOf(kernel.Representation),
            Work.Skinning or Work.GameSkinning => SkinWeights.Influences * PoseLayout.SizeOf(kernel.Representation),
            Work.Deskewing => SegmentLayout.SizeOf(kernel.Representation),
            Work.ManyPoses => 6,
            Work.Chain => Scenario.ChainJoints
                * (2 + PoseLayout.SizeOf(KinematicChain.LinkForm(kernel.Representation))),
            _ => 0,
        };
}
