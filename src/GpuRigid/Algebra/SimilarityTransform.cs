using System.Text.Json.Serialization;

namespace GpuRigid;

/// <summary>
/// A uniform scale followed by a rigid transform. A negative scale reflects: every reflection can be written as a
/// rotation with a scale of −1.
/// </summary>
[JsonConverter(typeof(PoseJsonConverter))]
public readonly record struct SimilarityTransform : IFormattable, IParsable<SimilarityTransform>
{
    /// <summary>
    /// Creates a transform that applies <paramref name="scale"/> first, and then <paramref name="rigid"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The scale is zero or not finite.</exception>
    public SimilarityTransform(RigidTransform rigid, double scale)
    {
        Rigid = rigid.Checked();
        Scale = Components.Finite(scale);
        if (scale == 0)
        {
            throw BadInput.Argument(
                "A scale of 0 is not allowed: it would put every point in one place.",
                nameof(scale)
            );
        }
    }

    [MethodImpl(AggressiveInlining)]
    private SimilarityTransform(RigidTransform rigid)
    {
        Rigid = rigid.Checked();
        Scale = 1;
    }

    /// <summary>The transform that leaves every point unchanged.</summary>
    public static SimilarityTransform Identity => RigidTransform.Identity;

    /// <summary>The rotation and translation, which are applied after the scale.</summary>
    public RigidTransform Rigid { get; }

    /// <summary>The uniform scale factor. It is negative if the transform reflects.</summary>
    public double Scale { get; }

    /// <summary>Converts a rigid transform to a similarity transform with a scale of 1.</summary>
    [MethodImpl(AggressiveInlining)]
    public static implicit operator SimilarityTransform(RigidTransform rigid) => new(rigid);

    /// <summary>
    /// Composes two transforms. The result applies <paramref name="b"/> first, then <paramref name="a"/>.
    /// </summary>
    public static SimilarityTransform operator *(SimilarityTransform a, SimilarityTransform b) =>
        new(new(a.Rigid.Rotation * b.Rigid.Rotation, a.TransformPoint(b.Rigid.Translation)), a.Scale * b.Scale);

    /// <summary>Creates a transform that only scales, about the origin.</summary>
    public static SimilarityTransform FromScale(double scale) => new(RigidTransform.Identity, scale);

    /// <summary>Creates a reflection in the plane through the origin that has the given normal.</summary>
    public static SimilarityTransform FromReflection(Vector3d normal) =>
        new(RigidTransform.FromRotation(new(Components.Unit(normal), 0)), -1);

    /// <summary>Returns the transform that undoes this one.</summary>
    public SimilarityTransform Inverse() => FromScale(1 / Scale) * Rigid.Inverse();

    /// <summary>Scales a point, then rotates it, and then translates it.</summary>
    public Vector3d TransformPoint(Vector3d point) => Rigid.TransformPoint(Scale * point);

    /// <summary>
    /// Parses the format that <see cref="ToString()"/> produces. The default culture is the invariant culture.
    /// </summary>
    /// <exception cref="FormatException">The text has another format, or its numbers are not valid.</exception>
    public static SimilarityTransform Parse(string s, IFormatProvider? provider = null) =>
        PrintedComponents.Parse(s, provider, reader => reader.Similarity(""));

    /// <inheritdoc/>
    public static bool TryParse(string? s, IFormatProvider? provider, out SimilarityTransform result) =>
        PrintedComponents.TryParse(s, provider, Parse, out result);

    /// <inheritdoc cref="TryParse(string, IFormatProvider, out SimilarityTransform)"/>
    public static bool TryParse(string? s, out SimilarityTransform result) => TryParse(s, provider: null, out result);

    /// <summary>Returns a string with the rigid part, then the scale.</summary>
    public override string ToString() => ToString(null, null);

    /// <inheritdoc/>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        Components.Format<IFormattable>(format, formatProvider, Rigid, Scale);
}
