namespace GpuRigid;

/// <summary>How far a device's results were from those of the <see cref="ReferenceDevice"/>.</summary>
/// <param name="Checked">The number of points or poses that were compared.</param>
/// <param name="MaxError">
/// The largest error of any coordinate. It is infinite if one result was finite and the other was not.
/// </param>
/// <param name="MaxShareOfBound">The largest ratio of an error to its error bound.</param>
public readonly record struct ParityReport(long Checked, double MaxError, double MaxShareOfBound)
{
    /// <summary>Whether every coordinate was within its bound.</summary>
    public bool WithinBound => MaxShareOfBound <= 1;

    internal ParityReport And(ParityReport other) =>
        new(
            Checked + other.Checked,
            Math.Max(MaxError, other.MaxError),
            Math.Max(MaxShareOfBound, other.MaxShareOfBound)
        );
}
