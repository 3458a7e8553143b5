namespace GpuRigid.Cpu;

/// <summary>A position within a trajectory's segment, in each lane.</summary>
internal interface IPhase<TReal>
    where TReal : struct, IReal<TReal>
{
    /// <summary>The fraction of the segment.</summary>
    TReal U { get; }

    /// <summary>
    /// The sine and cosine of half the angle rotated so far. The whole segment rotates by 2π · halfTurn.
    /// </summary>
    void SinCos(TReal halfTurn, out TReal sin, out TReal cos);
}

/// <summary>A phase of which only the fraction is known.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Fraction<TReal>(TReal u) : IPhase<TReal>
    where TReal : struct, IReal<TReal>
{
    public TReal U => u;

    [MethodImpl(AggressiveInlining)]
    public void SinCos(TReal halfTurn, out TReal sin, out TReal cos) =>
        Arc<TReal>.SinCosPi(u * halfTurn, out sin, out cos);
}

/// <summary>A phase whose sine and cosine were worked out earlier.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct KnownPhase<TReal>(TReal u, TReal knownSin, TReal knownCos) : IPhase<TReal>
    where TReal : struct, IReal<TReal>
{
    public TReal U => u;

    [MethodImpl(AggressiveInlining)]
    public void SinCos(TReal halfTurn, out TReal sin, out TReal cos)
    {
        sin = knownSin;
        cos = knownCos;
    }
}
