// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    double4 given_real;
    double4 given_e1;
    double4 given_e2;
    double4 given_e12;
    int threadCount;
    uint source_first;
    uint source_stride;
    uint source_count;
    uint destination_first;
    uint destination_stride;
    uint destination_count;
    uint velocities_first;
    uint velocities_stride;
    uint velocities_count;
};

[[vk::binding(1)]] RWStructuredBuffer<double> source;
[[vk::binding(2)]] RWStructuredBuffer<double> destination;
[[vk::binding(3)]] RWStructuredBuffer<double> velocities;

uint source_place(uint number)
{
    return source_first + number / 3 * source_stride + number % 3;
}

double source_get(uint number)
{
    return source[source_place(min(number, source_count - 1))];
}

void source_set(uint number, double value)
{
    if (number < source_count)
    {
        source[source_place(number)] = value;
    }
}

double4 source_load(uint quad)
{
    uint at = 4 * quad;
    return double4(source_get(at), source_get(at + 1), source_get(at + 2), source_get(at + 3));
}

void source_store(uint quad, double4 value)
{
    uint at = 4 * quad;
    source_set(at, value.x);
    source_set(at + 1, value.y);
    source_set(at + 2, value.z);
    source_set(at + 3, value.w);
}

uint destination_place(uint number)
{
    return destination_first + number / 3 * destination_stride + number % 3;
}

double destination_get(uint number)
{
    return destination[destination_place(min(number, destination_count - 1))];
}

void destination_set(uint number, double value)
{
    if (number < destination_count)
    {
        destination[destination_place(number)] = value;
    }
}

double4 destination_load(uint quad)
{
    uint at = 4 * quad;
    return double4(destination_get(at), destination_get(at + 1), destination_get(at + 2), destination_get(at + 3));
}

void destination_store(uint quad, double4 value)
{
    uint at = 4 * quad;
    destination_set(at, value.x);
    destination_set(at + 1, value.y);
    destination_set(at + 2, value.z);
    destination_set(at + 3, value.w);
}

uint velocities_place(uint number)
{
    return velocities_first + number / 3 * velocities_stride + number % 3;
}

double velocities_get(uint number)
{
    return velocities[velocities_place(min(number, velocities_count - 1))];
}

void velocities_set(uint number, double value)
{
    if (number < velocities_count)
    {
        velocities[velocities_place(number)] = value;
    }
}

double4 velocities_load(uint quad)
{
    uint at = 4 * quad;
    return double4(velocities_get(at), velocities_get(at + 1), velocities_get(at + 2), velocities_get(at + 3));
}

void velocities_store(uint quad, double4 value)
{
    uint at = 4 * quad;
    velocities_set(at, value.x);
    velocities_set(at + 1, value.y);
    velocities_set(at + 2, value.z);
    velocities_set(at + 3, value.w);
}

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
    double4 a = source_load(at);
    double4 b = source_load(at + 1);
    double4 c = source_load(at + 2);
    double3 p = VelocityHyperDualQuaternion_Move(a.xyz);
    double3 q = VelocityHyperDualQuaternion_Move(Quads_Second(a, b));
    double3 r = VelocityHyperDualQuaternion_Move(Quads_Third(b, c));
    double3 s = VelocityHyperDualQuaternion_Move(c.yzw);
    destination_store(at, double4(p, q.x));
    destination_store(at + 1, Quads_Middle(q, r));
    destination_store(at + 2, double4(r.z, s));
    double3 t = VelocityHyperDualQuaternion_Rate(a.xyz);
    double3 u = VelocityHyperDualQuaternion_Rate(Quads_Second(a, b));
    double3 v = VelocityHyperDualQuaternion_Rate(Quads_Third(b, c));
    double3 w = VelocityHyperDualQuaternion_Rate(c.yzw);
    velocities_store(at, double4(t, u.x));
    velocities_store(at + 1, Quads_Middle(u, v));
    velocities_store(at + 2, double4(v.z, w));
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
