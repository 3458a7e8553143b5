namespace GpuRigid.Gpu;

/// <summary>One run of a shader. Its buffers and constants come in the order of its fields.</summary>
internal readonly ref struct Dispatch
{
    /// <summary>The most buffers that any shader has: deskewing with normals.</summary>
    public const int MostBuffers = 7;

    public required Shader Shader { get; init; }

    public required ReadOnlySpan<GpuSpan> Buffers { get; init; }

    /// <summary>How many of the buffers it writes. They are the last ones.</summary>
    public required int Outputs { get; init; }

    public ReadOnlySpan<byte> FloatConstants { get; init; }

    /// <summary>The integer constants that come before the buffers' offsets and strides.</summary>
    public ReadOnlySpan<int> Integers { get; init; }

    public required int Threads { get; init; }

    /// <summary>Whether it is a later chunk of the call that the last dispatch belonged to.</summary>
    public bool ContinuesCall { get; init; }

    /// <summary>
    /// Writes all the integer constants. They end with the offset and the stride of each buffer that has a view.
    /// </summary>
    /// <param name="target">Receives the integers.</param>
    /// <param name="alignment">
    /// Each binding starts on the last multiple of this before the buffer's first element.
    /// </param>
    /// <returns>The number of integers written.</returns>
    public int WriteIntegers(Span<int> target, long alignment)
    {
        Integers.CopyTo(target);
        int next = Integers.Length;
        foreach (GpuSpan span in Buffers)
        {
            if (span.ViewUnit > 0)
            {
                target[next++] = (int)(span.Offset % alignment / span.ViewUnit);
                target[next++] = span.Stride / span.ViewUnit;
            }
        }

        return next;
    }
}
