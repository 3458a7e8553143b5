using System.Numerics;

namespace GpuRigid.Gpu;

/// <summary>Part of a table, or of some weights, indices or times, in the form that a shader reads.</summary>
/// <param name="Source">What it is made from.</param>
/// <param name="SourceLength">How many elements all of that has room for.</param>
/// <param name="Form">Tells apart the things that can be made from that.</param>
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
    /// <summary>Room for each element several times, in slices that overlap or whose buffers are rounded up.</summary>
    private const int MostCopiesOfSource = 3;

    /// <summary>
    /// Stands for anything else that its contents depend on, such as the time at which a scan starts. That seldom
    /// comes again, so such a part is kept only until the next is made.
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

/// <summary>What a copy holds. It has the source's id and not the source, which it must not keep alive.</summary>
internal readonly record struct CachedContents(
    long Source,
    int Revision,
    int Form,
    int Start,
    int Count,
    long? Variant
);
