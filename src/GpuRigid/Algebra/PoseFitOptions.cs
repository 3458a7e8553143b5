namespace GpuRigid;

/// <summary>Settings for <see cref="PoseFit.Of"/>: which parameters to fit, and how to weight the pairs.</summary>
public sealed record PoseFitOptions
{
    /// <summary>Whether to fit a uniform scale as well as the rotation and translation.</summary>
    public bool FitsScale { get; init; }

    /// <summary>
    /// Whether to rotate about z only, as suits a levelled instrument. Two pairs are then enough. With only one pair,
    /// the fit is a translation.
    /// </summary>
    public bool IsLevel { get; init; }

    /// <summary>
    /// One weight for each pair, usually 1 / variance, or null for equal weights. A pair with a weight of 0 is a check
    /// point: it gets a residual, but does not affect the fit.
    /// </summary>
    public IReadOnlyList<double>? Weights { get; init; }

    /// <summary>
    /// The standard error of one measured coordinate, in the unit of the target points. It affects only
    /// <see cref="PoseFit.RollUncertaintyInRadians"/> and <see cref="PoseFit.LiesNearLine"/>. The default, 0.02, is a typical
    /// survey's 2 cm.
    /// </summary>
    public double CoordinateError { get; init; } = 0.02;
}
