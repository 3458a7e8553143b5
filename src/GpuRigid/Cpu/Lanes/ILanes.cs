namespace GpuRigid.Cpu;

/// <summary>
/// One hardware vector of <typeparamref name="T"/>, with one point in each lane. It has every operation that differs
/// between vector widths.
/// </summary>
/// <remarks>
/// The JIT stops inlining at about a thousand locals, and every helper or constructor on the way costs some. So the
/// implementations call none: they use BitCast, and test <c>typeof(T)</c> in place.
/// </remarks>
internal unsafe interface ILanes<TSelf, T> : IReal<TSelf>
    where TSelf : struct, ILanes<TSelf, T>
    where T : unmanaged
{
    static abstract int Count { get; }

    static abstract TSelf Broadcast(T* value);

    /// <summary>Four broadcasts, from a single load where a shuffle is cheaper than another.</summary>
    [MethodImpl(AggressiveInlining)]
    static virtual Quat<TSelf> BroadcastEach(T* values) =>
        new(
            TSelf.Broadcast(values),
            TSelf.Broadcast(values + 1),
            TSelf.Broadcast(values + 2),
            TSelf.Broadcast(values + 3)
        );

    static abstract TSelf Load(T* values);

    /// <summary>c + a b, with b in memory. The JIT folds the load in only if both stand in one expression.</summary>
    static abstract TSelf MulAdd(TSelf a, T* b, TSelf c);

    /// <summary>
    /// Deinterleaves <see cref="Count"/> packed points (xyzxyz…) into one vector for each coordinate.
    /// </summary>
    static abstract Vec<TSelf> LoadPoints(T* points);

    /// <summary>Loads 128-bit piece k from <c>table + offsets[k n step]</c>, where a piece has n lanes.</summary>
    static abstract TSelf LoadPieces(T* table, uint* offsets, int step);

    /// <summary>Loads 128-bit piece k from <c>first + k stride</c>.</summary>
    static abstract TSelf LoadPieces(byte* first, nint stride);

    /// <summary>(times − start) · rate, computed in double.</summary>
    static abstract TSelf LoadFractions(double* times, double start, double rate);

    /// <summary>Interleaves the low halves of each 128-bit piece.</summary>
    static abstract TSelf ZipLow(TSelf a, TSelf b);

    /// <summary>Interleaves the high halves of each 128-bit piece.</summary>
    static abstract TSelf ZipHigh(TSelf a, TSelf b);

    /// <summary>Whether low ≤ a &lt; high in every lane.</summary>
    static abstract bool AllWithin(TSelf a, TSelf low, TSelf high);

    static abstract void Store(TSelf a, T* target);

    /// <summary>
    /// The inverse of <see cref="LoadPoints"/>. A streaming store bypasses the caches, and needs an aligned address.
    /// </summary>
    static abstract void StorePoints(in Vec<TSelf> p, T* points, bool stream);

    /// <summary>Undoes <see cref="LoadPieces(T*, uint*, int)"/> with a step of 1.</summary>
    static abstract void StorePieces(TSelf a, T* table, uint* offsets);

    /// <summary>Hands each piece of three vectors to <see cref="RecordPiece.Store"/>.</summary>
    static abstract void StoreFields(TSelf lowXy, TSelf highXy, TSelf z, byte* first, nint stride);
}
