using ComputeSharp;

// A thread takes one point, so neighbouring threads touch neighbouring memory at any stride, and no length is ragged.
// For each buffer, the first point's place and the stride from one point to the next are counted in numbers.
namespace GpuRigid.Kernels;

/// <summary>The loads and stores of the points, which every layout here shares.</summary>
internal sealed class PointFields(
    ReadWriteBuffer<float> source,
    [Written] ReadWriteBuffer<float> destination,
    int sourceFirst,
    int sourceStride,
    int destinationFirst,
    int destinationStride
)
{
    public Float3 LoadPoint(int number)
    {
        int at = sourceFirst + number * sourceStride;
        return new Float3(source[at], source[at + 1], source[at + 2]);
    }

    public void StorePoint(int number, Float3 p)
    {
        int at = destinationFirst + number * destinationStride;
        destination[at] = p.X;
        destination[at + 1] = p.Y;
        destination[at + 2] = p.Z;
    }
}

/// <summary>The stores of the moved normals, or of the velocities.</summary>
internal sealed class SecondField(
    [Written] ReadWriteBuffer<float> secondOutput,
    int secondOutputFirst,
    int secondOutputStride
)
{
    public void StoreSecond(int number, Float3 v)
    {
        int at = secondOutputFirst + number * secondOutputStride;
        secondOutput[at] = v.X;
        secondOutput[at + 1] = v.Y;
        secondOutput[at + 2] = v.Z;
    }
}

internal abstract class OnePoint
{
    public void Execute()
    {
        int number = ThreadIds.X;
        StorePoint(number, Move(LoadPoint(number), number));
    }

    public abstract Float3 LoadPoint(int number);

    public abstract Float3 Move(Float3 p, int number);

    public abstract void StorePoint(int number, Float3 p);
}

internal abstract class OnePointAndNormal(ReadWriteBuffer<float> normals, int normalsFirst, int normalsStride)
{
    public void Execute()
    {
        int number = ThreadIds.X;
        int at = normalsFirst + number * normalsStride;
        Float3 position = LoadPoint(number);
        Float3 normal = new(normals[at], normals[at + 1], normals[at + 2]);
        Apply(number, ref position, ref normal);
        StorePoint(number, position);
        StoreSecond(number, normal);
    }

    public abstract Float3 LoadPoint(int number);

    public abstract void Apply(int number, ref Float3 position, ref Float3 normal);

    public abstract void StorePoint(int number, Float3 p);

    public abstract void StoreSecond(int number, Float3 v);
}

internal abstract class OnePointAndVelocity
{
    public void Execute()
    {
        int number = ThreadIds.X;
        Float3 p = LoadPoint(number);
        StorePoint(number, Move(p));
        StoreSecond(number, Rate(p));
    }

    public abstract Float3 LoadPoint(int number);

    public abstract Float3 Move(Float3 p);

    public abstract Float3 Rate(Float3 p);

    public abstract void StorePoint(int number, Float3 p);

    public abstract void StoreSecond(int number, Float3 v);
}
