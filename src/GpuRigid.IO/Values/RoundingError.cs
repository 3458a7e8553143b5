namespace GpuRigid.IO;

/// <summary>How much of a computed vector may be rounding error. Text gets no digits below that.</summary>
/// <param name="Translation">The size of the translations and offsets that went into it.</param>
/// <param name="MixesAxes">Whether each coordinate has the error of the whole vector, and not just its own.</param>
internal readonly record struct RoundingError(double Translation, bool MixesAxes)
{
    /// <summary>16 · 2⁻⁵³: half the error bound of a transform in double, for each unit of magnitude.</summary>
    private const double Relative = 16.0 / (1L << 53);

    /// <summary>
    /// A longer vector contains a no-data value, such as −3.4e38, whose error must not swamp the other coordinates.
    /// </summary>
    private const double LongestVector = 1e10;

    public RoundingError Then(RoundingError next) => new(Translation + next.Translation, MixesAxes || next.MixesAxes);

    public double Of(Vector3d vector, int axis)
    {
        double length = Math.Sqrt(Vector3d.Dot(vector, vector));
        return Of(MixesAxes && length < LongestVector ? length : vector[axis]);
    }

    public double Of(double value) => Relative * (Math.Abs(value) + Translation);
}
