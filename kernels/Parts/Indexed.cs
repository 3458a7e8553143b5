using ComputeSharp;

// A pose for each point, from the page of a table that holds poses first to first + count.
namespace GpuRigid.Kernels;

/// <summary>The indices of a thread that takes four points.</summary>
internal sealed class IndexQuads(ReadOnlyBuffer<Int4> indices)
{
    public int Index(int number)
    {
        Int4 four = indices[number >> 2];
        Int2 two = (number & 2) == 0 ? four.XY : four.ZW;
        return (number & 1) == 0 ? two.X : two.Y;
    }
}

internal sealed class SingleIndices(ReadOnlyBuffer<int> indices)
{
    public int Index(int number) => indices[number];
}

/// <summary>A point whose index is outside the page is passed through, for the dispatch of another page.</summary>
internal abstract class IndexedKernel(int first, int count) : IKernel
{
    public void Apply(int number, ref Float3 position, ref Float3 normal)
    {
        int row = Index(number) - first;
        if (row >= 0 && row < count)
        {
            ApplyRow(row, ref position, ref normal);
        }
    }

    public abstract int Index(int number);

    public abstract void ApplyRow(int row, ref Float3 position, ref Float3 normal);
}

internal sealed class MatrixRows(ReadOnlyBuffer<Float4> poses)
{
    public void ApplyRow(int row, ref Float3 position, ref Float3 normal)
    {
        Float4 rowX = poses[3 * row];
        Float4 rowY = poses[3 * row + 1];
        Float4 rowZ = poses[3 * row + 2];
        position = MatrixPose.Apply(rowX, rowY, rowZ, position);
        normal = NormalMatrixPose.Apply(rowX, rowY, rowZ, normal);
    }
}

internal sealed class QuaternionRows(ReadOnlyBuffer<float> poses)
{
    public void ApplyRow(int row, ref Float3 position, ref Float3 normal)
    {
        int at = 7 * row;
        Float4 rotation = new(poses[at], poses[at + 1], poses[at + 2], poses[at + 3]);
        Float3 translation = new(poses[at + 4], poses[at + 5], poses[at + 6]);
        position = QuaternionPose.Apply(rotation, translation, position);
        normal = QuaternionPose.Rotate(rotation, normal);
    }
}

internal sealed class DualQuaternionRows(ReadOnlyBuffer<Float4> poses)
{
    public void ApplyRow(int row, ref Float3 position, ref Float3 normal)
    {
        Float4 real = poses[2 * row];
        position = DualQuaternionPose.Apply(real, poses[2 * row + 1], position);
        normal = QuaternionPose.Rotate(real, normal);
    }
}

internal sealed class HyperDualQuaternionRows(ReadOnlyBuffer<Float4> poses)
{
    public void ApplyRow(int row, ref Float3 position, ref Float3 normal)
    {
        Float4 real = poses[4 * row];
        position = HyperDualPose.Apply(real, poses[4 * row + 3], position);
        normal = QuaternionPose.Rotate(real, normal);
    }
}
