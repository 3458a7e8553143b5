namespace GpuRigid.Gpu;

/// <summary>Some elements of a buffer. The offset, the element's size and the stride are in bytes.</summary>
internal readonly record struct GpuSpan(GpuBuffer Buffer, long Offset, int Count, int ElementSize, int Stride)
{
    /// <summary>A thread of a shader that is not per point takes so many points.</summary>
    public const int Group = 4;

    /// <summary>Whether what follows its last element is padding, and nobody's data.</summary>
    public bool EndsInPadding { get; init; }

    /// <summary>
    /// The bytes of the numbers in which a per-point shader is told its place and its stride, or 0 if the shader takes
    /// it packed, from the start of its binding.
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
