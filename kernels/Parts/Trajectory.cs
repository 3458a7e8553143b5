using ComputeSharp;

// The pose at each point's instant: a segment, and the fraction u of it. Another part finds the instant.
// "Using the shaders in your own engine", in docs/gpu.md, says what a segment holds.
namespace GpuRigid.Kernels;

internal abstract class SlerpKernel(ReadOnlyBuffer<Float4> segments, int last) : IKernel
{
    public void Apply(int number, ref Float3 position, ref Float3 normal)
    {
        int segment = 0;
        float u = Locate(number, ref segment);
        int at = 4 * Hlsl.Clamp(segment, 0, last);
        Float4 origin = segments[at + 2];
        float turns = Arc.Reduce(u * origin.W);
        Float4 rotation = Arc.CosPi(turns) * segments[at] + Arc.SinPi(turns) * segments[at + 1];
        Float3 translation = origin.XYZ + u * segments[at + 3].XYZ;
        position = QuaternionPose.Apply(rotation, translation, position);
        normal = QuaternionPose.Rotate(rotation, normal);
    }

    public abstract float Locate(int number, ref int segment);
}

internal abstract class ScrewKernel(ReadOnlyBuffer<Float4> segments, int last) : IKernel
{
    public void Apply(int number, ref Float3 position, ref Float3 normal)
    {
        int segment = 0;
        float u = Locate(number, ref segment);
        int at = 5 * Hlsl.Clamp(segment, 0, last);
        Float4 start = segments[at];
        Float4 across = segments[at + 1];
        Float4 rates = segments[at + 4];
        float turns = Arc.Reduce(u * rates.X);
        float sin = Arc.SinPi(turns);
        float cos = Arc.CosPi(turns);
        float slide = u * rates.Y;
        Float4 real = cos * start + sin * across;
        Float4 dual = cos * segments[at + 2] + sin * segments[at + 3] + slide * cos * across - slide * sin * start;
        position = DualQuaternionPose.Apply(real, dual, position);
        normal = QuaternionPose.Rotate(real, normal);
    }

    public abstract float Locate(int number, ref int segment);
}
