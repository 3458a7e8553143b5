namespace GpuRigid.IO;

/// <summary>The models for one field of a chunk's points, or for that field in one scanner channel.</summary>
/// <typeparam name="TSelf">A struct, so that the loop over a layer is compiled for it.</typeparam>
/// <typeparam name="TValue">The field's bytes in a record.</typeparam>
internal interface IFieldCoder<TSelf, TValue>
    where TSelf : struct, IFieldCoder<TSelf, TValue>
    where TValue : unmanaged
{
    /// <summary>Fresh models, for the points after one with this value.</summary>
    static abstract TSelf After(TValue first);

    /// <summary>
    /// Whether a value is a reason to store its layer. An empty layer repeats the chunk's first point.
    /// </summary>
    static abstract bool NeedsLayer(TValue first, TValue value);

    TValue Code<TCoder>(ref TCoder coder, TValue last, TValue value, PointContext context)
        where TCoder : struct, IRangeCoder;
}
