using ComputeSharp;

// A thread takes four packed points, as three Float4s. That is fastest on a software device.
namespace GpuRigid.Kernels;

internal abstract class FourPoints(ReadWriteBuffer<Float4> source, [Written] ReadWriteBuffer<Float4> destination)
{
    public void Execute()
    {
        int at = 3 * ThreadIds.X;
        int number = 4 * ThreadIds.X;
        Float4 a = source[at];
        Float4 b = source[at + 1];
        Float4 c = source[at + 2];
        Float3 p = Move(a.XYZ, number);
        Float3 q = Move(Quads.Second(a, b), number + 1);
        Float3 r = Move(Quads.Third(b, c), number + 2);
        Float3 s = Move(c.YZW, number + 3);
        destination[at] = new Float4(p, q.X);
        destination[at + 1] = Quads.Middle(q, r);
        destination[at + 2] = new Float4(r.Z, s);
    }

    public abstract Float3 Move(Float3 p, int number);
}

internal abstract class FourPointsAndVelocities(
    ReadWriteBuffer<Float4> source,
    [Written] ReadWriteBuffer<Float4> destination,
    [Written] ReadWriteBuffer<Float4> velocities
)
{
    public void Execute()
    {
        int at = 3 * ThreadIds.X;
        Float4 a = source[at];
        Float4 b = source[at + 1];
        Float4 c = source[at + 2];
        Float3 p = Move(a.XYZ);
        Float3 q = Move(Quads.Second(a, b));
        Float3 r = Move(Quads.Third(b, c));
        Float3 s = Move(c.YZW);
        destination[at] = new Float4(p, q.X);
        destination[at + 1] = Quads.Middle(q, r);
        destination[at + 2] = new Float4(r.Z, s);
        Float3 t = Rate(a.XYZ);
        Float3 u = Rate(Quads.Second(a, b));
        Float3 v = Rate(Quads.Third(b, c));
        Float3 w = Rate(c.YZW);
        velocities[at] = new Float4(t, u.X);
        velocities[at + 1] = Quads.Middle(u, v);
        velocities[at + 2] = new Float4(v.Z, w);
    }

    public abstract Float3 Move(Float3 p);

    public abstract Float3 Rate(Float3 p);
}
