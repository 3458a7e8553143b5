using System.Text.Json.Serialization;

namespace GpuRigid;

/// <summary>
/// Three rotations about coordinate axes, in any of the 24 conventions. As in SciPy, upper case such as <c>XYZ</c> is
/// intrinsic (the axes rotate with the body), and lower case such as <c>xyz</c> is extrinsic (the axes stay fixed).
/// </summary>
[JsonConverter(typeof(PoseJsonConverter))]
public readonly record struct EulerAngles : IFormattable, IParsable<EulerAngles>
{
    private const double LockRadians = 1e-7;

    /// <summary>
    /// Creates Euler angles from an axis sequence, such as <c>ZYX</c> or <c>zxz</c>, and three angles in radians.
    /// </summary>
    /// <exception cref="ArgumentException">The sequence is unknown, or an angle is not finite.</exception>
    public EulerAngles(string sequence, double first, double second, double third)
    {
        Sequence = Checked(sequence);
        First = Components.Finite(first);
        Second = Components.Finite(second);
        Third = Components.Finite(third);
    }

    /// <summary>The three axes, such as <c>ZYX</c>. Upper case is intrinsic, and lower case is extrinsic.</summary>
    public string Sequence { get; }

    /// <summary>The angle about the first axis, in radians.</summary>
    public double First { get; }

    /// <summary>The angle about the second axis, in radians.</summary>
    public double Second { get; }

    /// <summary>The angle about the third axis, in radians.</summary>
    public double Third { get; }

    /// <summary>
    /// Whether the first and third axes line up to within 1e-7 radians. The rotation then depends only on the sum or
    /// the difference of the first and third angles.
    /// </summary>
    public bool IsGimbalLocked =>
        Math.Abs(Checked(Sequence)[0] == Sequence[2] ? Math.Sin(Second) : Math.Cos(Second)) <= LockRadians;

    /// <summary>Converts a rotation to Euler angles in the given sequence.</summary>
    /// <remarks>
    /// The first and third angles are in [−π, π]. The second is in [0, π] if the first and third axes are the same, and
    /// in [−π/2, π/2] otherwise. At an exact gimbal lock the third angle is 0.
    /// </remarks>
    public static EulerAngles FromQuaternion(Quaterniond rotation, string sequence)
    {
        // Write the rotation as an extrinsic i-j-i sequence. Its quaternion is then two plane vectors whose
        // directions are half the sum and half the difference of the outer angles.
        bool intrinsic = char.IsUpper(Checked(sequence)[0]);
        int i = Axis(sequence[intrinsic ? 2 : 0]);
        int j = Axis(sequence[1]);
        bool repeated = sequence[0] == sequence[2];
        int parity = (j - i + 3) % 3 == 1 ? 1 : -1;
        Quaterniond q = rotation.Normalize();
        int k = 3 - i - j;
        double a = q.W;
        double b = q.Vector[i];
        double c = q.Vector[j];
        double d = q.Vector[k] * parity;
        if (!repeated)
        {
            (a, b, c, d) = (a - c, b + d, c + a, d - b);
        }

        double along = double.Hypot(a, b);
        double across = double.Hypot(c, d);
        double halfSum = Math.Atan2(b, a);
        double halfDifference = Math.Atan2(d, c);
        if (across < 1e-14)
        {
            halfDifference = intrinsic ? halfSum : -halfSum;
        }
        else if (along < 1e-14)
        {
            halfSum = intrinsic ? halfDifference : -halfDifference;
        }

        double inner = Math.IEEERemainder(halfSum - halfDifference, Math.Tau);
        double middle = 2 * Math.Atan2(across, along) - (repeated ? 0 : Math.PI / 2);
        double outer = Math.IEEERemainder(halfSum + halfDifference, Math.Tau) * (repeated ? 1 : parity);
        return intrinsic ? new(sequence, outer, middle, inner) : new(sequence, inner, middle, outer);
    }

    /// <summary>Rotates a 2D point counter-clockwise about the origin.</summary>
    public static (double X, double Y) RotateInPlane(double x, double y, double radians)
    {
        (double sin, double cos) = Math.SinCos(Components.Finite(radians));
        return (x * cos - y * sin, x * sin + y * cos);
    }

    /// <summary>Returns the combined rotation as a unit quaternion.</summary>
    public Quaterniond ToQuaternion()
    {
        Quaterniond a = Turn(Checked(Sequence)[0], First);
        Quaterniond b = Turn(Sequence[1], Second);
        Quaterniond c = Turn(Sequence[2], Third);
        return char.IsUpper(Sequence[0]) ? a * b * c : c * b * a;
    }

    /// <summary>
    /// Parses the format that <see cref="ToString()"/> produces. The default culture is the invariant culture.
    /// </summary>
    /// <exception cref="FormatException">The text has another format, or its numbers are not valid.</exception>
    public static EulerAngles Parse(string s, IFormatProvider? provider = null) =>
        PrintedComponents.Parse(s, provider, reader => reader.Euler(""));

    /// <inheritdoc/>
    public static bool TryParse(string? s, IFormatProvider? provider, out EulerAngles result) =>
        PrintedComponents.TryParse(s, provider, Parse, out result);

    /// <inheritdoc cref="TryParse(string, IFormatProvider, out EulerAngles)"/>
    public static bool TryParse(string? s, out EulerAngles result) => TryParse(s, provider: null, out result);

    /// <summary>Returns a string with the sequence, then the three angles in radians.</summary>
    public override string ToString() => ToString(null, null);

    /// <inheritdoc/>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        Sequence + Components.Format(format, formatProvider, First, Second, Third);

    private static int Axis(char letter) => char.ToLowerInvariant(letter) - 'x';

    private static Quaterniond Turn(char letter, double radians) =>
        Quaterniond.FromAxisAngle(
            Axis(letter) switch
            {
                0 => Vector3d.UnitX,
                1 => Vector3d.UnitY,
                _ => Vector3d.UnitZ,
            },
            radians
        );

    private static string Checked(string sequence)
    {
        bool changesAxisTwice = sequence is [var a, var b, var c] && a != b && b != c;
        bool isValid = changesAxisTwice && (sequence.All("xyz".Contains) || sequence.All("XYZ".Contains));
        if (!isValid)
        {
            throw BadInput.Argument(
                $"'{sequence}' is not an Euler sequence: "
                    + "give three of XYZ (intrinsic) or three of xyz (extrinsic), with no axis twice in a row.",
                nameof(sequence)
            );
        }

        return sequence;
    }
}
