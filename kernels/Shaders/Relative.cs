using ComputeSharp;

namespace GpuRigid.Kernels;

/// <summary>
/// Double points to float results near an origin, on a GPU that needs no doubles. The centre is the point that the pose
/// takes to the origin. Once that has been subtracted, floats hold what is left.
/// </summary>
[ThreadGroupSize(64, 1, 1)]
[GeneratedComputeShaderDescriptor]
internal readonly partial struct RelativeMatrix(
    [Words] ReadWriteBuffer<float> source,
    ReadWriteBuffer<float> destination,
    Float4 rowX,
    Float4 rowY,
    Float4 rowZ,
    int centreXLow,
    int centreXHigh,
    int centreYLow,
    int centreYHigh,
    int centreZLow,
    int centreZHigh,
    int sourceFirst,
    int sourceStride,
    int destinationFirst,
    int destinationStride
) : IComputeShader
{
    private const int NaNBits = 0x7FC00000;

    public void Execute()
    {
        int from = sourceFirst + ThreadIds.X * sourceStride;
        Float3 fromCentre = new(
            LoadLess(from, new Int2(centreXLow, centreXHigh)),
            LoadLess(from + 2, new Int2(centreYLow, centreYHigh)),
            LoadLess(from + 4, new Int2(centreZLow, centreZHigh))
        );
        Float3 moved = MatrixPose.Apply(rowX, rowY, rowZ, fromCentre);

        int to = destinationFirst + ThreadIds.X * destinationStride;
        destination[to] = moved.X;
        destination[to + 1] = moved.Y;
        destination[to + 2] = moved.Z;
    }

    /// <summary>The double at that word, less the centre's coordinate. NaN if the double is not finite.</summary>
    private float LoadLess(int at, Int2 centre)
    {
        Int2 coordinate = new(Hlsl.AsInt(source[at]), Hlsl.AsInt(source[at + 1]));
        return DoubleBits.IsFinite(coordinate) ? DoubleBits.Difference(coordinate, centre) : Hlsl.AsFloat(NaNBits);
    }
}
