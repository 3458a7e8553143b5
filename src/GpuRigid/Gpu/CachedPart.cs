using System.Numerics;

namespace GpuRigid.Gpu;

/// <summary>Part of a table, or of some weights, indices or times, in the form that a shader reads.</summary>
/// <param name="Source">The table or buffer that the part is made from.</param>
/// <param name="SourceLength">The capacity of the whole source, in elements.</param>
/// <param name="Form">Distinguishes the different forms that can be made from one source.</param>
/// <param name="Start">The first element.</param>
/// <param name="Count">How many.</param>
/// <param name="ElementSize">In bytes.</param>
/// <param name="Kind">How the shader declares it.</param>
internal readonly record struct CachedPart(
    Revision Source,
    int SourceLength,
    int Form,
    int Start,
    int Count,
    int ElementSize,
    BufferKind Kind
)
{
    /// <summary>
    /// Allows several copies of each element, because slices may overlap and buffer sizes are rounded up.
    /// </summary>
    private const int MostCopiesOfSource = 3;

    /// <summary>
    /// Identifies anything else that the contents depend on, such as the time at which a scan starts. The same value
    /// rarely recurs, so a part that has one is kept only until the next is made.
    /// </summary>
    public long? Variant { get; init; }

    public CachedContents Contents => new(Source.Id, Source.Number, Form, Start, Count, Variant);

    /// <summary>The bytes that it needs.</summary>
    public long Bytes => GpuSpan.BytesFor(Count, ElementSize);

    /// <summary>The bytes to allocate for it: enough for the next part too, if that is of about this length.</summary>
    public long Capacity =>
        GpuSpan.BytesFor((int)Math.Min(BitOperations.RoundUpToPowerOf2((uint)Count), SourceLength), ElementSize);

    /// <summary>The bytes that idle copies of its source, in its form, may take.</summary>
    public long Quota => Variant is null ? MostCopiesOfSource * GpuSpan.BytesFor(SourceLength, ElementSize) : 0;
}

/// <summary>
/// Identifies what a copy holds. It stores the source's id instead of the source, so that the source can be collected.
/// </summary>
internal readonly record struct CachedContents(
    long Source,
    int Revision,
    int Form,
    int Start,
    int Count,
    long? Variant
);
