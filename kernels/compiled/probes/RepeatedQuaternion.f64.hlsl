// Translated from kernels/Probes/Repeated.cs. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    double4 given_rotation;
    double4 given_shiftAndScale;
    int given_times;
    int threadCount;
};

[[vk::binding(1)]] RWStructuredBuffer<double4> source;
[[vk::binding(2)]] RWStructuredBuffer<double4> destination;

static double4 rotation;
static double4 shiftAndScale;
static int times;
static int threadId;

double3 Vec_Cross(double3 a, double3 b)
{
    return double3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

double3 QuaternionPose_CrossTerms(double4 r, double3 p)
{
    return Vec_Cross(r.xyz, Vec_Cross(r.xyz, p) + r.w * p);
}

double3 QuaternionPose_Scaled(double4 r, double3 t, double3 p, double k)
{
    return p + t + k * QuaternionPose_CrossTerms(r, p);
}

double3 QuaternionPose_Apply(double4 r, double3 t, double3 p)
{
    return QuaternionPose_Scaled(r, t, p, 2);
}

double3 RepeatedQuaternion_Move(double3 p)
{
    for (int i = 0; i < times; i++)
    {
        p = QuaternionPose_Apply(rotation, shiftAndScale.xyz, shiftAndScale.w * p);
    }
    return p;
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

void RepeatedQuaternion_Execute()
{
    int at = 3 * threadId;
    double4 a = source[at];
    double4 b = source[at + 1];
    double4 c = source[at + 2];
    double3 p = RepeatedQuaternion_Move(a.xyz);
    double3 q = RepeatedQuaternion_Move(Quads_Second(a, b));
    double3 r = RepeatedQuaternion_Move(Quads_Third(b, c));
    double3 s = RepeatedQuaternion_Move(c.yzw);
    destination[at] = double4(p, q.x);
    destination[at + 1] = Quads_Middle(q, r);
    destination[at + 2] = double4(r.z, s);
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    rotation = given_rotation;
    shiftAndScale = given_shiftAndScale;
    times = given_times;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        RepeatedQuaternion_Execute();
    }
}
