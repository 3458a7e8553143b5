// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    double4 given_real;
    double4 given_e1;
    double4 given_e2;
    double4 given_e12;
    int threadCount;
};

[[vk::binding(1)]] RWStructuredBuffer<double4> source;
[[vk::binding(2)]] RWStructuredBuffer<double4> destination;
[[vk::binding(3)]] RWStructuredBuffer<double4> velocities;

static double4 real;
static double4 e1;
static double4 e2;
static double4 e12;
static int threadId;

double3 Vec_Cross(double3 a, double3 b)
{
    return double3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

double3 HyperDualPose_RightHalf(double4 m, double4 r)
{
    return Vec_Cross(r.xyz, m.xyz) + r.w * m.xyz - m.w * r.xyz;
}

double Vec_Dot(double3 a, double3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

double4 HyperDualPose_LeftHalf(double4 r, double3 p, double4 d)
{
    return 2 * d + double4(Vec_Cross(r.xyz, p) + r.w * p, (-Vec_Dot(r.xyz, p)));
}

double3 HyperDualPose_Apply(double4 a, double4 d, double3 p)
{
    return HyperDualPose_RightHalf(HyperDualPose_LeftHalf(a, p, d), a);
}

double3 VelocityHyperDualQuaternion_Move(double3 p)
{
    return HyperDualPose_Apply(real, e1, p);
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

double3 HyperDualPose_Velocity(double4 a, double4 b, double4 c, double4 d, double3 p)
{
    return HyperDualPose_RightHalf(HyperDualPose_LeftHalf(c, p, d), a) + HyperDualPose_RightHalf(HyperDualPose_LeftHalf(a, p, b), c);
}

double3 VelocityHyperDualQuaternion_Rate(double3 p)
{
    return HyperDualPose_Velocity(real, e1, e2, e12, p);
}

void VelocityHyperDualQuaternion_Execute()
{
    int at = 3 * threadId;
    double4 a = source[at];
    double4 b = source[at + 1];
    double4 c = source[at + 2];
    double3 p = VelocityHyperDualQuaternion_Move(a.xyz);
    double3 q = VelocityHyperDualQuaternion_Move(Quads_Second(a, b));
    double3 r = VelocityHyperDualQuaternion_Move(Quads_Third(b, c));
    double3 s = VelocityHyperDualQuaternion_Move(c.yzw);
    destination[at] = double4(p, q.x);
    destination[at + 1] = Quads_Middle(q, r);
    destination[at + 2] = double4(r.z, s);
    double3 t = VelocityHyperDualQuaternion_Rate(a.xyz);
    double3 u = VelocityHyperDualQuaternion_Rate(Quads_Second(a, b));
    double3 v = VelocityHyperDualQuaternion_Rate(Quads_Third(b, c));
    double3 w = VelocityHyperDualQuaternion_Rate(c.yzw);
    velocities[at] = double4(t, u.x);
    velocities[at + 1] = Quads_Middle(u, v);
    velocities[at + 2] = double4(v.z, w);
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    real = given_real;
    e1 = given_e1;
    e2 = given_e2;
    e12 = given_e12;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        VelocityHyperDualQuaternion_Execute();
    }
}
