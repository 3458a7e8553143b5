namespace GpuRigid;

/// <summary>
/// A dual number a + b ε, where ε² = 0. Evaluate a function on <see cref="Variable"/>, and the result holds the
/// function's exact derivative in <see cref="Dual"/>.
/// </summary>
/// <param name="Real">The real part.</param>
/// <param name="Dual">The coefficient of ε.</param>
public readonly record struct DualNumber(double Real, double Dual) : IFormattable, IParsable<DualNumber>
{
    /// <summary>
    /// Dual numbers are the hyper-dual numbers without ε₂, so each derivative is written there alone.
    /// </summary>
    private HyperDualNumber Lifted => new(Real, Dual, 0, 0);

    /// <summary>Converts a number to a constant, whose dual part is zero.</summary>
    public static implicit operator DualNumber(double value) => new(value, 0);

    /// <summary>Adds two values, component by component.</summary>
    public static DualNumber operator +(DualNumber a, DualNumber b) => new(a.Real + b.Real, a.Dual + b.Dual);

    /// <summary>Subtracts <paramref name="b"/> from <paramref name="a"/>, component by component.</summary>
    public static DualNumber operator -(DualNumber a, DualNumber b) => a + -b;

    /// <summary>Negates every component.</summary>
    public static DualNumber operator -(DualNumber a) => new(-a.Real, -a.Dual);

    /// <summary>Multiplies two numbers, applying the product rule to their derivatives.</summary>
    public static DualNumber operator *(DualNumber a, DualNumber b) => Of(a.Lifted * b.Lifted);

    /// <summary>
    /// Divides <paramref name="a"/> by <paramref name="b"/>, applying the quotient rule to their derivatives.
    /// </summary>
    public static DualNumber operator /(DualNumber a, DualNumber b) => a * b.Inverse();

    /// <summary>Returns x + ε, the variable with respect to which derivatives are taken.</summary>
    public static DualNumber Variable(double x) => new(x, 1);

    /// <inheritdoc cref="HyperDualNumber.Inverse"/>
    public DualNumber Inverse() => Of(Lifted.Inverse());

    /// <summary>Raises this number to a constant power.</summary>
    public DualNumber Pow(double exponent) => Of(Lifted.Pow(exponent));

    /// <summary>Returns the square root.</summary>
    public DualNumber Sqrt() => Of(Lifted.Sqrt());

    /// <summary>Returns the exponential.</summary>
    public DualNumber Exp() => Of(Lifted.Exp());

    /// <summary>Returns the natural logarithm.</summary>
    public DualNumber Log() => Of(Lifted.Log());

    /// <summary>Returns the sine.</summary>
    public DualNumber Sin() => Of(Lifted.Sin());

    /// <summary>Returns the cosine.</summary>
    public DualNumber Cos() => Of(Lifted.Cos());

    /// <summary>Returns the tangent.</summary>
    public DualNumber Tan() => Of(Lifted.Tan());

    /// <summary>Returns the inverse sine.</summary>
    public DualNumber Asin() => Of(Lifted.Asin());

    /// <summary>Returns the inverse cosine.</summary>
    public DualNumber Acos() => Of(Lifted.Acos());

    /// <summary>Returns the inverse tangent.</summary>
    public DualNumber Atan() => Of(Lifted.Atan());

    /// <summary>Returns the hyperbolic sine.</summary>
    public DualNumber Sinh() => Of(Lifted.Sinh());

    /// <summary>Returns the hyperbolic cosine.</summary>
    public DualNumber Cosh() => Of(Lifted.Cosh());

    /// <summary>Returns the hyperbolic tangent.</summary>
    public DualNumber Tanh() => Of(Lifted.Tanh());

    /// <summary>
    /// Parses the format that <see cref="ToString()"/> produces. The default culture is the invariant culture.
    /// </summary>
    /// <exception cref="FormatException">The text has another format, or its numbers are not valid.</exception>
    public static DualNumber Parse(string s, IFormatProvider? provider = null) =>
        PrintedComponents.Parse(s, provider, reader => reader.Dual(""));

    /// <inheritdoc/>
    public static bool TryParse(string? s, IFormatProvider? provider, out DualNumber result) =>
        PrintedComponents.TryParse(s, provider, Parse, out result);

    /// <inheritdoc cref="TryParse(string, IFormatProvider, out DualNumber)"/>
    public static bool TryParse(string? s, out DualNumber result) => TryParse(s, provider: null, out result);

    /// <summary>Formats the value as (real, dual), with round-trip digits in the invariant culture.</summary>
    public override string ToString() => ToString(null, null);

    /// <inheritdoc/>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        Components.Format(format, formatProvider, Real, Dual);

    private static DualNumber Of(HyperDualNumber number) => new(number.Real, number.E1);
}
