namespace GpuRigid.Gpu;

/// <summary>Some elements of a buffer. The offset, the element's size and the stride are in bytes.</summary>
internal readonly record struct GpuSpan(GpuBuffer Buffer, long Offset, int Count, int ElementSize, int Stride)
{
    /// <summary>The number of points that one thread of a four-point shader handles.</summary>
    public const int Group = 4;

    /// <summary>Whether the last element is followed by padding that may be overwritten.</summary>
    public bool EndsInPadding { get; init; }

    /// <summary>
    /// The unit, in bytes, of the offset and stride that a per-point shader is given. It is 0 if the shader reads the
    /// span packed, from the start of its binding.
    /// </summary>
    public int ViewUnit { get; private init; }

    /// <summary>Whether a copy command can reach it. If not, a shader copies it.</summary>
    public bool AllowsTransfers => Stride == ElementSize && !Buffer.IsForeign;

    /// <summary>Whether a shader may take whole groups of it, and overwrite the rest of the last.</summary>
    public bool HasWholeGroups => Stride == ElementSize && (EndsInPadding || Count % Group == 0);

    /// <summary>From its first element's start to its last one's end.</summary>
    public long Bytes => (Count - 1L) * Stride + ElementSize;

    public long PaddedBytes => BytesFor(Count, ElementSize);

    public GpuSpan ViewedIn(int unit) => this with { ViewUnit = unit };

    public static long BytesFor(int count, int elementSize) => (count + Group - 1L) / Group * Group * elementSize;

    /// <summary>The start of a buffer that has room for whole groups, and holds nothing else.</summary>
    public static GpuSpan Packed(GpuBuffer buffer, int count, int elementSize) =>
        new(buffer, Offset: 0, count, elementSize, elementSize) { EndsInPadding = true };
}
