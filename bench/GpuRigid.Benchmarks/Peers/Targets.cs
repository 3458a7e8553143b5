namespace GpuRigid.Benchmarks;

/// <summary>The ratios that depend on the width of the vectors. Null where there is no target.</summary>
internal sealed record Targets
{
    public static Targets Avx512 { get; } =
        new()
        {
            MatrixToNumerics = 4,
            MatrixToCpp = 1.2,
            QuaternionToNumerics = 10,
            TrajectoryToEigen = 15,
            MatrixBlendToEigen = 1.2,
            DualQuaternionBlendToGlm = 5,
        };

    public static Targets Avx2 { get; } =
        new()
        {
            MatrixToNumerics = 2.5,
            MatrixToCpp = 1.5,
            QuaternionToNumerics = 6,
            TrajectoryToEigen = 15,
            MatrixBlendToEigen = 1.3,
            DualQuaternionBlendToGlm = 5,
            CostOfVelocity = 3,
            RecordsToNumerics = 1.7,
            RecordsToPcl = 1.2,
            DeskewedRecordsToPacked = 0.65,
            SkinningInOneCall = 1.5,
        };

    public double? MatrixToNumerics { get; private init; }

    public double? MatrixToCpp { get; private init; }

    public double? QuaternionToNumerics { get; private init; }

    public double? TrajectoryToEigen { get; private init; }

    public double? MatrixBlendToEigen { get; private init; }

    public double? DualQuaternionBlendToGlm { get; private init; }

    public double? CostOfVelocity { get; private init; }

    public double? RecordsToNumerics { get; private init; }

    public double? RecordsToPcl { get; private init; }

    public double? DeskewedRecordsToPacked { get; private init; }

    public double? SkinningInOneCall { get; private init; }
}
