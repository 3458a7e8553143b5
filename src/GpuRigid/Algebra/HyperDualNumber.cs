namespace GpuRigid;

/// <summary>
/// A hyper-dual number a + b ε₁ + c ε₂ + d ε₁ε₂, where ε₁² = ε₂² = 0. Evaluate a function on <see cref="Variable"/>,
/// and the result holds the exact first derivative in <see cref="E1"/> and the second in <see cref="E12"/>. Outside
/// their domains, the functions return NaN.
/// </summary>
/// <param name="Real">The real part.</param>
/// <param name="E1">The coefficient of ε₁.</param>
/// <param name="E2">The coefficient of ε₂.</param>
/// <param name="E12">The coefficient of ε₁ε₂.</param>
public readonly record struct HyperDualNumber(double Real, double E1, double E2, double E12)
    : IFormattable,
        IParsable<HyperDualNumber>
{
    private double Cosine => Math.Sqrt((1 - Real) * (1 + Real));

    /// <summary>Converts a number to a constant, whose three dual parts are zero.</summary>
    public static implicit operator HyperDualNumber(double value) => new(value, 0, 0, 0);

    /// <summary>Adds two values, component by component.</summary>
    public static HyperDualNumber operator +(HyperDualNumber a, HyperDualNumber b) =>
        new(a.Real + b.Real, a.E1 + b.E1, a.E2 + b.E2, a.E12 + b.E12);

    /// <summary>Subtracts <paramref name="b"/> from <paramref name="a"/>, component by component.</summary>
    public static HyperDualNumber operator -(HyperDualNumber a, HyperDualNumber b) => a + -b;

    /// <summary>Negates every component.</summary>
    public static HyperDualNumber operator -(HyperDualNumber a) => new(-a.Real, -a.E1, -a.E2, -a.E12);

    /// <summary>Multiplies two numbers, applying the product rule to their derivatives.</summary>
    public static HyperDualNumber operator *(HyperDualNumber a, HyperDualNumber b) =>
        new(
            a.Real * b.Real,
            a.Real * b.E1 + a.E1 * b.Real,
            a.Real * b.E2 + a.E2 * b.Real,
            a.Real * b.E12 + a.E1 * b.E2 + a.E2 * b.E1 + a.E12 * b.Real
        );

    /// <summary>
    /// Divides <paramref name="a"/> by <paramref name="b"/>, applying the quotient rule to their derivatives.
    /// </summary>
    public static HyperDualNumber operator /(HyperDualNumber a, HyperDualNumber b) => a * b.Inverse();

    /// <summary>Returns x + ε₁ + ε₂, the variable with respect to which derivatives are taken.</summary>
    public static HyperDualNumber Variable(double x) => new(x, 1, 1, 0);

    /// <summary>Returns the reciprocal.</summary>
    /// <exception cref="DivideByZeroException">The real part is zero.</exception>
    public HyperDualNumber Inverse()
    {
        if (Real == 0)
        {
            throw new DivideByZeroException($"{this} has no inverse, as its real part is zero.");
        }

        return Chain(1 / Real, -1 / (Real * Real), 2 / (Real * Real * Real));
    }

    /// <summary>Raises this number to a constant power.</summary>
    public HyperDualNumber Pow(double exponent) =>
        Chain(
            Math.Pow(Real, exponent),
            Times(exponent, Math.Pow(Real, exponent - 1)),
            Times(exponent * (exponent - 1), Math.Pow(Real, exponent - 2))
        );

    /// <summary>Returns the square root.</summary>
    public HyperDualNumber Sqrt() => Chain(Math.Sqrt(Real), 0.5 / Math.Sqrt(Real), -0.25 / (Real * Math.Sqrt(Real)));

    /// <summary>Returns the exponential.</summary>
    public HyperDualNumber Exp() => Chain(Math.Exp(Real), Math.Exp(Real), Math.Exp(Real));

    /// <summary>Returns the natural logarithm.</summary>
    public HyperDualNumber Log() => Chain(Math.Log(Real), 1 / Real, -1 / (Real * Real));

    /// <summary>Returns the sine.</summary>
    public HyperDualNumber Sin() => Chain(Math.Sin(Real), Math.Cos(Real), -Math.Sin(Real));

    /// <summary>Returns the cosine.</summary>
    public HyperDualNumber Cos() => Chain(Math.Cos(Real), -Math.Sin(Real), -Math.Cos(Real));

    /// <summary>Returns the tangent.</summary>
    public HyperDualNumber Tan() => Sin() / Cos();

    /// <summary>Returns the inverse sine.</summary>
    public HyperDualNumber Asin() => Chain(Math.Asin(Real), 1 / Cosine, Real / Math.Pow(Cosine, 3));

    /// <summary>Returns the inverse cosine.</summary>
    public HyperDualNumber Acos() => Chain(Math.Acos(Real), -1 / Cosine, -Real / Math.Pow(Cosine, 3));

    /// <summary>Returns the inverse tangent.</summary>
    public HyperDualNumber Atan() =>
        Chain(Math.Atan(Real), 1 / (1 + Real * Real), -2 * Real / Math.Pow(1 + Real * Real, 2));

    /// <summary>Returns the hyperbolic sine.</summary>
    public HyperDualNumber Sinh() => Chain(Math.Sinh(Real), Math.Cosh(Real), Math.Sinh(Real));

    /// <summary>Returns the hyperbolic cosine.</summary>
    public HyperDualNumber Cosh() => Chain(Math.Cosh(Real), Math.Sinh(Real), Math.Cosh(Real));

    /// <summary>Returns the hyperbolic tangent.</summary>
    public HyperDualNumber Tanh() =>
        Chain(Math.Tanh(Real), Math.Pow(Math.Cosh(Real), -2), -2 * Math.Tanh(Real) * Math.Pow(Math.Cosh(Real), -2));

    /// <summary>
    /// Parses the format that <see cref="ToString()"/> produces. The default culture is the invariant culture.
    /// </summary>
    /// <exception cref="FormatException">The text has another format, or its numbers are not valid.</exception>
    public static HyperDualNumber Parse(string s, IFormatProvider? provider = null) =>
        PrintedComponents.Parse(s, provider, reader => reader.HyperDual(""));

    /// <inheritdoc/>
    public static bool TryParse(string? s, IFormatProvider? provider, out HyperDualNumber result) =>
        PrintedComponents.TryParse(s, provider, Parse, out result);

    /// <inheritdoc cref="TryParse(string, IFormatProvider, out HyperDualNumber)"/>
    public static bool TryParse(string? s, out HyperDualNumber result) => TryParse(s, provider: null, out result);

    /// <summary>Returns a string with the four parts, with round-trip digits in the invariant culture.</summary>
    public override string ToString() => ToString(null, null);

    /// <inheritdoc/>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        Components.Format(format, formatProvider, Real, E1, E2, E12);

    /// <summary>A zero coefficient gives zero, even if the derivative that it multiplies is infinite.</summary>
    private static double Times(double coefficient, double derivative) =>
        coefficient == 0 ? 0 : coefficient * derivative;

    private HyperDualNumber Chain(double value, double first, double second) =>
        new(value, Times(E1, first), Times(E2, first), Times(E12, first) + Times(E1 * E2, second));
}
