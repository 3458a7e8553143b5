using System.Text.Json.Serialization;

namespace GpuRigid;

/// <summary>
/// The single transform that a call applies to all its points. <see cref="RigidTransform"/>,
/// <see cref="SimilarityTransform"/> and <see cref="AffineTransform"/> each convert to it implicitly. A pose keeps the
/// form that it was given in, so a quaternion is never converted to a matrix and back.
/// </summary>
[JsonConverter(typeof(PoseJsonConverter))]
public readonly struct Pose : IParsable<Pose>
{
    private readonly SimilarityTransform similarity;
    private readonly AffineTransform matrix;

    [MethodImpl(AggressiveInlining)]
    private Pose(SimilarityTransform similarity) => this.similarity = similarity;

    private Pose(AffineTransform matrix) => this.matrix = matrix;

    /// <summary>The transform as a matrix.</summary>
    public AffineTransform Matrix
    {
        [MethodImpl(AggressiveInlining)]
        get => IsMatrix ? matrix : similarity;
    }

    /// <summary>Whether it was given as a matrix.</summary>
    internal bool IsMatrix => similarity.Scale == 0;

    /// <summary>The transform, unless <see cref="IsMatrix"/>.</summary>
    internal SimilarityTransform Similarity => similarity;

    /// <summary>Wraps a rigid transform.</summary>
    [MethodImpl(AggressiveInlining)]
    public static implicit operator Pose(RigidTransform rigid) => new((SimilarityTransform)rigid);

    /// <summary>Wraps a similarity.</summary>
    public static implicit operator Pose(SimilarityTransform similarity) => new(similarity);

    /// <summary>Wraps a matrix.</summary>
    public static implicit operator Pose(AffineTransform matrix) => new(matrix);

    /// <summary>
    /// Composes two poses. The result applies <paramref name="b"/> first, then <paramref name="a"/>. It is held as a
    /// matrix only if one of the two poses is.
    /// </summary>
    public static Pose operator *(Pose a, Pose b) =>
        a.IsMatrix || b.IsMatrix ? new Pose(a.Matrix * b.Matrix) : new Pose(a.similarity * b.similarity);

    /// <inheritdoc cref="Matrix3d.Inverse"/>
    public Pose Inverse() => IsMatrix ? new Pose(matrix.Inverse()) : new Pose(similarity.Inverse());

    /// <inheritdoc cref="AffineTransform.TryGetSimilarity"/>
    public bool TryGetSimilarity(out SimilarityTransform similarity)
    {
        similarity = this.similarity;
        return !IsMatrix || matrix.TryGetSimilarity(out similarity);
    }

    /// <summary>
    /// Returns the pose that a call with the given representation applies. The quaternion representations replace a
    /// matrix with the nearest similarity transform.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The pose is a <c>default</c> value, or it stretches or shears and the representation is not the matrix.
    /// </exception>
    public Pose As(Representation representation)
    {
        if (IsMatrix && matrix.Linear == default)
        {
            RigidTransform.ThrowZero();
        }

        if (representation == Representation.Matrix)
        {
            return this;
        }

        if (!TryGetSimilarity(out SimilarityTransform held))
        {
            throw BadInput.Argument(
                $"The matrix {matrix.Linear} stretches or shears, "
                    + $"which the {representation} representation cannot do. Use the matrix representation."
            );
        }

        return held;
    }

    /// <summary>
    /// Parses the format that <see cref="ToString"/> produces. The default culture is the invariant culture.
    /// </summary>
    /// <exception cref="FormatException">The text has another format, or its numbers are not valid.</exception>
    public static Pose Parse(string s, IFormatProvider? provider = null) =>
        SimilarityTransform.TryParse(s, provider, out SimilarityTransform given)
            ? (Pose)given
            : AffineTransform.Parse(s, provider);

    /// <inheritdoc/>
    public static bool TryParse(string? s, IFormatProvider? provider, out Pose result) =>
        PrintedComponents.TryParse(s, provider, Parse, out result);

    /// <inheritdoc cref="TryParse(string, IFormatProvider, out Pose)"/>
    public static bool TryParse(string? s, out Pose result) => TryParse(s, provider: null, out result);

    /// <summary>Formats the transform in the form that it was given in: a matrix or a similarity transform.</summary>
    public override string ToString() => IsMatrix ? matrix.ToString() : similarity.ToString();
}
