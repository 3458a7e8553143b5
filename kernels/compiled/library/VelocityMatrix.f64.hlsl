// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    double4 given_rowX;
    double4 given_rowY;
    double4 given_rowZ;
    double4 given_rateX;
    double4 given_rateY;
    double4 given_rateZ;
    int threadCount;
};

[[vk::binding(1)]] RWStructuredBuffer<double4> source;
[[vk::binding(2)]] RWStructuredBuffer<double4> destination;
[[vk::binding(3)]] RWStructuredBuffer<double4> velocities;

static double4 rowX;
static double4 rowY;
static double4 rowZ;
static double4 rateX;
static double4 rateY;
static double4 rateZ;
static int threadId;

double3 MatrixPose_Apply(double4 x, double4 y, double4 z, double3 p)
{
    return double3(x.w + x.x * p.x + x.y * p.y + x.z * p.z, y.w + y.x * p.x + y.y * p.y + y.z * p.z, z.w + z.x * p.x + z.y * p.y + z.z * p.z);
}

double3 VelocityMatrix_Move(double3 p)
{
    return MatrixPose_Apply(rowX, rowY, rowZ, p);
}

double3 Quads_Second(double4 a, double4 b)
{
    return double3(a.w, b.x, b.y);
}

double3 Quads_Third(double4 b, double4 c)
{
    return double3(b.z, b.w, c.x);
}

double4 Quads_Middle(double3 second, double3 third)
{
    return double4(second.y, second.z, third.x, third.y);
}

double3 VelocityMatrix_Rate(double3 p)
{
    return MatrixPose_Apply(rateX, rateY, rateZ, p);
}

void VelocityMatrix_Execute()
{
    int at = 3 * threadId;
    double4 a = source[at];
    double4 b = source[at + 1];
    double4 c = source[at + 2];
    double3 p = VelocityMatrix_Move(a.xyz);
    double3 q = VelocityMatrix_Move(Quads_Second(a, b));
    double3 r = VelocityMatrix_Move(Quads_Third(b, c));
    double3 s = VelocityMatrix_Move(c.yzw);
    destination[at] = double4(p, q.x);
    destination[at + 1] = Quads_Middle(q, r);
    destination[at + 2] = double4(r.z, s);
    double3 t = VelocityMatrix_Rate(a.xyz);
    double3 u = VelocityMatrix_Rate(Quads_Second(a, b));
    double3 v = VelocityMatrix_Rate(Quads_Third(b, c));
    double3 w = VelocityMatrix_Rate(c.yzw);
    velocities[at] = double4(t, u.x);
    velocities[at + 1] = Quads_Middle(u, v);
    velocities[at + 2] = double4(v.z, w);
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    rowX = given_rowX;
    rowY = given_rowY;
    rowZ = given_rowZ;
    rateX = given_rateX;
    rateY = given_rateY;
    rateZ = given_rateZ;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        VelocityMatrix_Execute();
    }
}
