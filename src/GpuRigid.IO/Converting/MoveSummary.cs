namespace GpuRigid.IO;

/// <summary>How some points have been moved since they were read.</summary>
/// <param name="Common">The one pose that moved them all, if there is one.</param>
/// <param name="IsAny">Whether any has been moved.</param>
/// <param name="IsSideways">Whether any x or y has changed.</param>
/// <param name="IsRotated">Whether any has been moved by more than a translation.</param>
/// <param name="ChangesUnit">
/// Whether lengths have changed by more than a map projection's scale factor would do.
/// </param>
internal readonly record struct MoveSummary(
    AffineTransform? Common,
    bool IsAny,
    bool IsSideways,
    bool IsRotated,
    bool ChangesUnit
)
{
    private const double LargestScaleFactor = 0.01;

    /// <summary>True if the transform mixes z with x or y.</summary>
    public bool IsTilted => Common is { Linear: var (x, y, z) } && (x.Z != 0 || y.Z != 0 || z.X != 0 || z.Y != 0);

    public static MoveSummary None => Of(AffineTransform.Identity);

    /// <param name="pose">Null if the points have been moved by different poses.</param>
    public static MoveSummary Of(AffineTransform? pose)
    {
        if (pose is not { } matrix)
        {
            return new(Common: null, IsAny: true, IsSideways: true, IsRotated: true, ChangesUnit: false);
        }

        (Vector3d x, Vector3d y, Vector3d z) = matrix.Linear;
        bool keepsPlan =
            x == new Vector3d(1, 0, 0) && y == new Vector3d(0, 1, 0) && matrix.Translation is { X: 0, Y: 0 };
        bool changesUnit = IsScaled(x) || IsScaled(y) || IsScaled(z);
        return new(
            matrix,
            matrix != AffineTransform.Identity,
            IsSideways: !keepsPlan,
            IsRotated: matrix.Linear != Matrix3d.Identity,
            changesUnit
        );

        static bool IsScaled(Vector3d row) => Math.Abs(row.Length - 1) > LargestScaleFactor;
    }

    public MoveSummary With(MoveSummary other) =>
        new(
            Common == other.Common ? Common : null,
            IsAny || other.IsAny,
            IsSideways || other.IsSideways,
            IsRotated || other.IsRotated,
            ChangesUnit || other.ChangesUnit
        );
}
