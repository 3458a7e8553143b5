namespace GpuRigid;

/// <summary>
/// A least-squares fit of the transform that maps source points onto corresponding target points, with its residuals
/// and diagnostics.
/// </summary>
/// <remarks>
/// The rotation comes from Horn's unit quaternion method (1987), which never gives a reflection. The scale is Umeyama's
/// (1991).
/// </remarks>
public sealed class PoseFit
{
    /// <summary>
    /// Below this ratio of width to length, rounding errors would decide the rotation about the points' line.
    /// </summary>
    private const double Thinnest = 1e-4;

    /// <summary>
    /// Below this ratio, measurement errors would decide that rotation, if they are as large as the width.
    /// </summary>
    private const double Thin = 0.02;

    /// <summary>Below this ratio, the points count as near a line if the rotation about it is uncertain.</summary>
    private const double Narrow = 0.1;

    /// <summary>A tenth of a degree, which lifts a point 20 m from the line by 3.5 cm.</summary>
    private const double MostUncertainRadians = Math.PI / 1800;

    /// <summary>A map projection changes lengths by far less than this, and a change of unit by more.</summary>
    private const double LeastChangeOfUnit = 0.01;

    private readonly PoseFitOptions options;
    private readonly double[] shares;

    /// <summary>The number of pairs whose weight is not zero.</summary>
    private readonly int fittedPairs;

    private readonly CentredPoints from;
    private readonly CentredPoints to;

    private PoseFit(ReadOnlySpan<Vector3d> source, ReadOnlySpan<Vector3d> target, PoseFitOptions options)
    {
        this.options = options;
        fittedPairs = options.Weights?.Count(weight => weight != 0) ?? source.Length;
        ThrowIfTooFew(source.Length, target.Length);
        shares = Weights.Shares([.. options.Weights ?? []], source.Length);
        from = new CentredPoints(source, shares);
        to = new CentredPoints(target, shares);
        ThrowIfOnALine(errors: 0);

        Solution fit = Solve(from.Offsets, options.FitsScale);
        Solution scaled = Solve(from.Offsets, fitsScale: true);
        ThrowIfOnALine(errors: scaled.Rms);

        Vector3d translation = to.Centroid - fit.AboutCentroid.TransformPoint(from.Centroid);
        Transform = RigidTransform.FromTranslation(translation) * fit.AboutCentroid;
        ResidualVectors = fit.Residuals.AsReadOnly();
        Residuals = Array.ConvertAll(fit.Residuals, residual => residual.Length).AsReadOnly();
        Rms = fit.Rms;

        bool isInexact = Rms > 1e-6 * to.Length;
        MirroredRms = Solve(
            Array.ConvertAll(from.Offsets, offset => offset with { Y = -offset.Y }),
            options.FitsScale
        ).Rms;
        FitsMirrorImageBetter = isInexact && MirroredRms < Rms / 3;
        BestScale = scaled.AboutCentroid.Scale;
        FitsOtherUnitBetter = isInexact && scaled.Rms < Rms / 3 && Math.Abs(BestScale - 1) > LeastChangeOfUnit;

        bool canRoll = !options.IsLevel;
        RollUncertaintyInRadians = canRoll
            ? Math.Max(options.CoordinateError, scaled.Rms) / (to.Width * Math.Sqrt(fittedPairs))
            : 0;
        LiesNearLine = to.Width < Narrow * to.Length && RollUncertaintyInRadians > MostUncertainRadians;
    }

    /// <summary>
    /// The fitted transform, from source to target coordinates. Its scale is 1 for a rigid fit, and is never negative.
    /// </summary>
    public SimilarityTransform Transform { get; }

    /// <summary>For each pair, the distance between the transformed source point and the target point.</summary>
    public IReadOnlyList<double> Residuals { get; }

    /// <summary>For each pair, the target point minus the transformed source point.</summary>
    public IReadOnlyList<Vector3d> ResidualVectors { get; }

    /// <summary>The weighted root mean square of the residuals, in the unit of the target points.</summary>
    public double Rms { get; }

    /// <summary>
    /// The <see cref="Rms"/> that the fit would have if the source points were mirrored. For points in one plane it
    /// equals <see cref="Rms"/>, unless the fit is level.
    /// </summary>
    public double MirroredRms { get; }

    /// <summary>Whether a reflection would fit far better, as it does when northing and easting are swapped.</summary>
    public bool FitsMirrorImageBetter { get; }

    /// <summary>
    /// The scale that fits best. It is computed even for a rigid fit, whose <see cref="Transform"/> has a scale of 1.
    /// </summary>
    public double BestScale { get; }

    /// <summary>
    /// Whether <see cref="BestScale"/> differs from 1 by more than 1% and would fit far better. That suggests that the
    /// source and target use different units, such as metres and feet.
    /// </summary>
    public bool FitsOtherUnitBetter { get; }

    /// <summary>
    /// The standard error of the rotation about the points' longest axis, in radians. It follows from
    /// <see cref="PoseFitOptions.CoordinateError"/>, or from the residuals if those are larger. It is 0 for a level fit.
    /// </summary>
    public double RollUncertaintyInRadians { get; }

    /// <summary>
    /// Whether the points are so close to a straight line that <see cref="RollUncertaintyInRadians"/> exceeds 0.1°. Small
    /// residuals then say nothing about the accuracy at places away from that line.
    /// </summary>
    public bool LiesNearLine { get; }

    /// <summary>
    /// Fits the rotation and translation that map each source point closest to the target point with the same index.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The two lengths differ, there are too few pairs, or the points lie on a line or are not finite.
    /// </exception>
    public static PoseFit Rigid(ReadOnlySpan<Vector3d> source, ReadOnlySpan<Vector3d> target) =>
        new(source, target, new PoseFitOptions());

    /// <summary>
    /// Fits the rotation, translation and uniform scale that map each source point closest to the target point with the
    /// same index.
    /// </summary>
    /// <inheritdoc cref="Rigid"/>
    public static PoseFit Similarity(ReadOnlySpan<Vector3d> source, ReadOnlySpan<Vector3d> target) =>
        new(source, target, new PoseFitOptions { FitsScale = true });

    /// <summary>
    /// Fits the transform that maps each source point closest to the target point with the same index. The options can
    /// add a scale, weight the pairs, or allow rotation about z only.
    /// </summary>
    /// <inheritdoc cref="Rigid"/>
    public static PoseFit Of(ReadOnlySpan<Vector3d> source, ReadOnlySpan<Vector3d> target, PoseFitOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (!(options.CoordinateError >= 0))
        {
            throw BadInput.Argument(
                Invariant(
                    $"The error of a coordinate must be a length of zero or more, but is {options.CoordinateError}."
                )
            );
        }

        return new PoseFit(source, target, options);
    }

    private static double Trace(Matrix3d m) => m[0, 0] + m[1, 1] + m[2, 2];

    /// <summary>The rotation R that maximises the mean of to · R from, and that mean.</summary>
    /// <param name="s">The covariance of the source points with the target points.</param>
    private static (Quaterniond Rotation, double Agreement) BestRotation(Matrix3d s)
    {
        // The mean of to · (q from q*) is a quadratic form in q = (w, x, y, z), and so is greatest at an eigenvector.
        double trace = Trace(s);
        double[,] form =
        {
            { trace, s[1, 2] - s[2, 1], s[2, 0] - s[0, 2], s[0, 1] - s[1, 0] },
            { s[1, 2] - s[2, 1], 2 * s[0, 0] - trace, s[0, 1] + s[1, 0], s[0, 2] + s[2, 0] },
            { s[2, 0] - s[0, 2], s[0, 1] + s[1, 0], 2 * s[1, 1] - trace, s[1, 2] + s[2, 1] },
            { s[0, 1] - s[1, 0], s[0, 2] + s[2, 0], s[1, 2] + s[2, 1], 2 * s[2, 2] - trace },
        };
        (double agreement, double[] q) = SymmetricEigen.Of(form)[0];
        return (Quaterniond.FromWxyz(q[0], q[1], q[2], q[3]).Shorter, agreement);
    }

    /// <summary>Like <see cref="BestRotation"/>, but considers only rotations about z.</summary>
    private static (Quaterniond Rotation, double Agreement) BestLevelRotation(Matrix3d s)
    {
        // The mean is along · cos θ + across · sin θ, plus the share of the heights, which θ does not change.
        double along = s[0, 0] + s[1, 1];
        double across = s[0, 1] - s[1, 0];
        Quaterniond rotation = Quaterniond.FromAxisAngle(Vector3d.UnitZ, Math.Atan2(across, along));
        return (rotation, double.Hypot(along, across) + s[2, 2]);
    }

    private Solution Solve(Vector3d[] offsets, bool fitsScale)
    {
        SimilarityTransform aboutCentroid =
            fittedPairs == 1 ? SimilarityTransform.Identity : RotationAndScale(offsets, fitsScale);
        AffineTransform matrix = aboutCentroid;
        Vector3d[] residuals = [.. offsets.Zip(to.Offsets, (point, partner) => partner - matrix.TransformPoint(point))];
        double meanSquare = residuals.Zip(shares, (residual, share) => share * Vector3d.Dot(residual, residual)).Sum();
        return new Solution(aboutCentroid, residuals, Math.Sqrt(meanSquare));
    }

    private SimilarityTransform RotationAndScale(Vector3d[] offsets, bool fitsScale)
    {
        Matrix3d covariance = CentredPoints.Covariance(offsets, to.Offsets, shares);
        (Quaterniond rotation, double agreement) = options.IsLevel
            ? BestLevelRotation(covariance)
            : BestRotation(covariance);
        double scale = agreement / Trace(CentredPoints.Covariance(offsets, offsets, shares));
        bool isMirrorImage = offsets != from.Offsets;
        if (!(agreement > 0) && !isMirrorImage)
        {
            throw BadInput.Argument(
                "The source and target points have nothing in common, "
                    + "so no rotation fits better than another. Check that they are paired in the same order."
            );
        }

        return new SimilarityTransform(RigidTransform.FromRotation(rotation), fitsScale && scale > 0 ? scale : 1);
    }

    private void ThrowIfTooFew(int points, int partners)
    {
        (int fewest, string need) = options switch
        {
            { IsLevel: false } => (3, "A fit needs three or more pairs, unless it is level"),
            { FitsScale: true } => (2, "A level fit with a scale needs two or more pairs"),
            _ => (1, "A level fit needs one or more pairs"),
        };
        if (points != partners || points < fewest)
        {
            throw BadInput.Argument($"{need}; there are {points} source points and {partners} target points.");
        }

        if (fittedPairs < fewest)
        {
            throw BadInput.Argument($"{need}; only {fittedPairs} have a weight above zero.");
        }
    }

    private void ThrowIfOnALine(double errors)
    {
        if (options.IsLevel)
        {
            ThrowIfOnAVertical();
            return;
        }

        bool isWithinErrors = to.Width <= 2 * errors && to.Width < Thin * to.Length;
        if (from.Width <= Thinnest * from.Length || to.Width <= Thinnest * to.Length || isWithinErrors)
        {
            throw BadInput.Argument(
                "The points lie on a line, or too near one to fix the rotation about it. "
                    + "Add a pair that is well off that line, or ask for a level fit."
            );
        }
    }

    private void ThrowIfOnAVertical()
    {
        bool isVertical = from.RadiusInPlan <= Thinnest * from.Length || to.RadiusInPlan <= Thinnest * to.Length;
        if (fittedPairs > 1 && isVertical)
        {
            throw BadInput.Argument(
                "The points lie one above another, so they do not fix the rotation about z. "
                    + "Add a pair at another place."
            );
        }
    }

    private readonly record struct Solution(SimilarityTransform AboutCentroid, Vector3d[] Residuals, double Rms);
}
