using System.Numerics;
using System.Text.Json.Serialization;

namespace GpuRigid;

/// <summary>
/// An affine transform, which maps a point p to M p + t. It is the top three rows of a 4×4 matrix that acts on column
/// vectors.
/// </summary>
[JsonConverter(typeof(PoseJsonConverter))]
public readonly record struct AffineTransform : IFormattable, IParsable<AffineTransform>
{
    /// <summary>Creates the transform p ↦ M p + t from its linear part M and its translation t.</summary>
    /// <exception cref="ArgumentException">M is zero, or a number is not finite.</exception>
    public AffineTransform(Matrix3d linear, Vector3d translation)
    {
        if (!linear.IsFinite || linear == default)
        {
            throw BadInput.Argument($"The matrix {linear} is zero or not finite.", nameof(linear));
        }

        Linear = linear;
        Translation = Components.Finite(translation);
    }

    [MethodImpl(AggressiveInlining)]
    private AffineTransform(SimilarityTransform s)
    {
        Linear = s.Rigid.Checked().Rotation.UnitToMatrix() * s.Scale;
        Translation = s.Rigid.Translation;
    }

    /// <summary>The transform that leaves every point unchanged.</summary>
    public static AffineTransform Identity => new(Matrix3d.Identity, Vector3d.Zero);

    /// <summary>The linear part M: rotation, scale and shear.</summary>
    public Matrix3d Linear { get; }

    /// <summary>The translation t, which is applied after <see cref="Linear"/>.</summary>
    public Vector3d Translation { get; }

    /// <summary>
    /// Whether <see cref="Linear"/> is a rotation to within 1e-4. A rotation matrix printed to six digits passes this
    /// test.
    /// </summary>
    public bool IsRigid => Linear.Skew <= Matrix3d.RigidTolerance && Linear.Determinant > 0;

    /// <summary>Converts a rigid transform to a matrix.</summary>
    public static implicit operator AffineTransform(RigidTransform rigid) => new(rigid);

    /// <summary>Converts a similarity transform to a matrix.</summary>
    [MethodImpl(AggressiveInlining)]
    public static implicit operator AffineTransform(SimilarityTransform similarity) => new(similarity);

    /// <summary>
    /// Composes two transforms. The result applies <paramref name="b"/> first, then <paramref name="a"/>.
    /// </summary>
    public static AffineTransform operator *(AffineTransform a, AffineTransform b) =>
        new(a.Linear * b.Linear, a.TransformPoint(b.Translation));

    /// <summary>Creates a transform that only translates.</summary>
    public static AffineTransform FromTranslation(Vector3d translation) => new(Matrix3d.Identity, translation);

    /// <summary>Creates a transform that scales each axis by its own factor, about the origin.</summary>
    public static AffineTransform FromScale(Vector3d factors) =>
        new(new(new(factors.X, 0, 0), new(0, factors.Y, 0), new(0, 0, factors.Z)), Vector3d.Zero);

    /// <summary>Creates a reflection in the plane through the origin that has the given normal.</summary>
    public static AffineTransform FromReflection(Vector3d normal) => SimilarityTransform.FromReflection(normal);

    /// <summary>
    /// Creates a shear. Each point moves by <paramref name="displacement"/> times its signed distance from the plane
    /// through the origin that has the given <paramref name="normal"/>.
    /// </summary>
    public static AffineTransform FromShear(Vector3d normal, Vector3d displacement) =>
        new(
            Matrix3d.Identity + Matrix3d.Outer(Components.Finite(displacement), Components.Unit(normal)),
            Vector3d.Zero
        );

    /// <summary>
    /// Creates a transform from a 3×3, 3×4 or 4×4 matrix, given row by row. The translation is the fourth column.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The count is not 9, 12 or 16, or the bottom row is not 0, 0, 0, 1.
    /// </exception>
    public static AffineTransform FromRowMajor(ReadOnlySpan<double> values)
    {
        if (values.Length == 9)
        {
            return new(LinearPart(values, rowLength: 3), Vector3d.Zero);
        }

        if (values.Length is not (12 or 16))
        {
            throw BadInput.Argument($"A matrix has 9, 12 or 16 numbers, not {values.Length}.", nameof(values));
        }

        Vector3d translation = new(values[3], values[7], values[11]);
        if (values.Length == 16)
        {
            CheckBottomRow(values, translation);
        }

        return new(LinearPart(values, rowLength: 4), translation);
    }

    /// <summary>
    /// Creates a transform from a <c>System.Numerics</c> matrix. Those matrices act on row vectors, so the translation
    /// is in the bottom row.
    /// </summary>
    public static AffineTransform FromRowVectorMatrix(Matrix4x4 matrix) =>
        FromRowMajor([.. Enumerable.Range(0, 16).Select(i => matrix[i % 4, i / 4])]);

    /// <summary>
    /// Converts to a <c>System.Numerics</c> matrix, rounded to float. Those matrices act on row vectors, so the
    /// translation is in the bottom row.
    /// </summary>
    public Matrix4x4 ToRowVectorMatrix()
    {
        (Vector3d x, Vector3d y, Vector3d z) = Linear.Transpose();
        return Matrix4x4.Create(
            new Vector4((Vector3)x, 0),
            new((Vector3)y, 0),
            new((Vector3)z, 0),
            new((Vector3)Translation, 1)
        );
    }

    /// <summary>Returns the 16 numbers of the 4×4 matrix, row by row.</summary>
    public double[] ToRowMajor()
    {
        (Vector3d a, Vector3d b, Vector3d c) = Linear;
        Vector3d t = Translation;
        return [a.X, a.Y, a.Z, t.X, b.X, b.Y, b.Z, t.Y, c.X, c.Y, c.Z, t.Z, 0, 0, 0, 1];
    }

    /// <inheritdoc cref="Matrix3d.Inverse"/>
    public AffineTransform Inverse()
    {
        Matrix3d inverse = Linear.Inverse();
        return new(inverse, -(inverse * Translation));
    }

    /// <summary>
    /// Returns the nearest rigid transform. It has the same translation, and the rotation that is nearest to
    /// <see cref="Linear"/> in the Frobenius norm.
    /// </summary>
    /// <exception cref="InvalidOperationException">The matrix is singular or reflects.</exception>
    public RigidTransform NearestRigid()
    {
        if (!(Linear.Determinant >= 0))
        {
            throw BadInput.InvalidOperation($"The matrix {Linear} reflects, so it has no nearest rotation.");
        }

        return new RigidTransform(Quaterniond.FromMatrix(Linear.Orthogonalize()), Translation);
    }

    /// <summary>
    /// Tries to convert to the nearest similarity transform. Succeeds if the linear part is a uniformly scaled rotation
    /// or reflection, to within 1e-4.
    /// </summary>
    public bool TryGetSimilarity(out SimilarityTransform similarity)
    {
        double scale = Math.Cbrt((Linear * (1 / Linear.Stretch)).Determinant) * Linear.Stretch;
        Matrix3d rotation = Linear * (1 / scale);
        double skew = rotation.Skew;
        if (!(skew <= Matrix3d.RigidTolerance))
        {
            similarity = default;
            return false;
        }

        // Snap the scale to 1 if it differs by no more than the matrix's own rounding error. A survey's scale of a few
        // parts per million is kept.
        bool unscaled = Math.Abs(Math.Abs(scale) - 1) <= Math.Clamp(10 * skew, 1e-15, Matrix3d.RigidTolerance);
        RigidTransform rigid = new(Quaterniond.FromMatrix(rotation), Translation);
        similarity = new SimilarityTransform(rigid, unscaled ? Math.Sign(scale) : scale);
        return true;
    }

    /// <summary>Transforms a point p to M p + t.</summary>
    public Vector3d TransformPoint(Vector3d point) => Linear * point + Translation;

    /// <summary>Transforms a direction d to M d, without the translation.</summary>
    public Vector3d TransformDirection(Vector3d direction) => Linear * direction;

    /// <summary>
    /// Transforms a surface normal by the inverse transpose of <see cref="Linear"/>, and restores its length. A zero
    /// normal stays zero.
    /// </summary>
    /// <exception cref="InvalidOperationException">The matrix is singular.</exception>
    public Vector3d TransformNormal(Vector3d normal) =>
        (Linear.Inverse().Transpose() * normal).DirectionOrZero() * normal.Length;

    /// <summary>
    /// Parses the format that <see cref="ToString()"/> produces. The default culture is the invariant culture.
    /// </summary>
    /// <exception cref="FormatException">The text has another format, or its numbers are not valid.</exception>
    public static AffineTransform Parse(string s, IFormatProvider? provider = null) =>
        PrintedComponents.Parse(s, provider, reader => reader.Affine(""));

    /// <inheritdoc/>
    public static bool TryParse(string? s, IFormatProvider? provider, out AffineTransform result) =>
        PrintedComponents.TryParse(s, provider, Parse, out result);

    /// <inheritdoc cref="TryParse(string, IFormatProvider, out AffineTransform)"/>
    public static bool TryParse(string? s, out AffineTransform result) => TryParse(s, provider: null, out result);

    /// <summary>Returns a string with the rows of <see cref="Linear"/>, then the translation.</summary>
    public override string ToString() => ToString(null, null);

    /// <inheritdoc/>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        Components.Format<IFormattable>(format, formatProvider, Linear, Translation);

    private static Matrix3d LinearPart(ReadOnlySpan<double> values, int rowLength)
    {
        return new Matrix3d(Row(values), Row(values[rowLength..]), Row(values[(2 * rowLength)..]));

        static Vector3d Row(ReadOnlySpan<double> numbers) => new(numbers[0], numbers[1], numbers[2]);
    }

    private static void CheckBottomRow(ReadOnlySpan<double> values, Vector3d translation)
    {
        Quaterniond bottom = new(values[12], values[13], values[14], values[15]);
        bool isAffine = bottom.Vector.Length <= 1e-9 && Math.Abs(bottom.W - 1) <= 1e-6;
        if (isAffine)
        {
            return;
        }

        bool looksTransposed = translation == Vector3d.Zero && bottom.W == 1 && bottom.IsFinite;
        string reason = looksTransposed
            ? $"The matrix looks transposed: its bottom row is {bottom}, "
                + "and the translation belongs in the last column."
            : $"The matrix's bottom row is {bottom}, not (0, 0, 0, 1), so it is not an affine transform.";
        throw BadInput.Argument(reason, nameof(values));
    }
}
