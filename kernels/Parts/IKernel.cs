using ComputeSharp;

// The translator joins a layout, which loads and stores, with a kernel, which computes, into one shader. Each part
// brings its fields and its methods, and an abstract method is one that another part supplies.
namespace GpuRigid.Kernels;

/// <summary>What a workload does to one point, in one representation.</summary>
internal interface IKernel
{
    /// <summary>
    /// Moves a position and its normal by the pose of the point with that number. A shader that stores only one of the
    /// two is compiled without the other's arithmetic.
    /// </summary>
    void Apply(int number, ref Float3 position, ref Float3 normal);
}

/// <summary>Stands between a layout and a kernel, if the vectors are positions or directions.</summary>
internal abstract class Positions
{
    public Float3 Move(Float3 position, int number)
    {
        Float3 unused = position;
        Apply(number, ref position, ref unused);
        return position;
    }

    public abstract void Apply(int number, ref Float3 position, ref Float3 normal);
}

/// <summary>Stands between a layout and a kernel, if the vectors are normals that a matrix moves.</summary>
internal abstract class Normals
{
    public Float3 Move(Float3 normal, int number)
    {
        Float3 unused = normal;
        Apply(number, ref unused, ref normal);
        return normal;
    }

    public abstract void Apply(int number, ref Float3 position, ref Float3 normal);
}
