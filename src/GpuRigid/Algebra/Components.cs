using System.Globalization;

namespace GpuRigid;

/// <summary>Formatting and argument checks that the algebra's types share.</summary>
internal static class Components
{
    public static string Format<T>(string? format, IFormatProvider? provider, params T[] parts)
        where T : IFormattable =>
        $"({string.Join(", ", parts.Select(part => part.ToString(format, provider ?? CultureInfo.InvariantCulture)))})";

    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!double.IsFinite(value))
        {
            throw BadInput.Argument(Invariant($"The {name} value {value} is not finite."), name);
        }

        return value;
    }

    public static Vector3d Finite(Vector3d value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!value.IsFinite)
        {
            throw BadInput.Argument($"The {name} {value} is not finite.", name);
        }

        return value;
    }

    public static Vector3d Unit(Vector3d value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (Finite(value, name) == Vector3d.Zero)
        {
            throw BadInput.Argument($"The {name} {value} has no direction.", name);
        }

        return value / value.Length;
    }

    /// <summary>The Euclidean length, without overflow or underflow of the squares.</summary>
    public static double Length(double x, double y, double z, double w)
    {
        double squared = x * x + y * y + z * z + w * w;
        return squared is > 1e-290 and < 1e290
            ? Math.Sqrt(squared)
            : double.Hypot(double.Hypot(x, y), double.Hypot(z, w));
    }

    public static double Sinc(double radians) => radians == 0 ? 1 : Math.Sin(radians) / radians;
}
