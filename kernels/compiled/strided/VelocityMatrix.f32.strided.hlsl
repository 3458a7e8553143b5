// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    float4 given_rowX;
    float4 given_rowY;
    float4 given_rowZ;
    float4 given_rateX;
    float4 given_rateY;
    float4 given_rateZ;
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

[[vk::binding(1)]] RWStructuredBuffer<float> source;
[[vk::binding(2)]] RWStructuredBuffer<float> destination;
[[vk::binding(3)]] RWStructuredBuffer<float> velocities;

uint source_place(uint number)
{
    return source_first + number / 3 * source_stride + number % 3;
}

float source_get(uint number)
{
    return source[source_place(min(number, source_count - 1))];
}

void source_set(uint number, float value)
{
    if (number < source_count)
    {
        source[source_place(number)] = value;
    }
}

float4 source_load(uint quad)
{
    uint at = 4 * quad;
    return float4(source_get(at), source_get(at + 1), source_get(at + 2), source_get(at + 3));
}

void source_store(uint quad, float4 value)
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

float destination_get(uint number)
{
    return destination[destination_place(min(number, destination_count - 1))];
}

void destination_set(uint number, float value)
{
    if (number < destination_count)
    {
        destination[destination_place(number)] = value;
    }
}

float4 destination_load(uint quad)
{
    uint at = 4 * quad;
    return float4(destination_get(at), destination_get(at + 1), destination_get(at + 2), destination_get(at + 3));
}

void destination_store(uint quad, float4 value)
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

float velocities_get(uint number)
{
    return velocities[velocities_place(min(number, velocities_count - 1))];
}

void velocities_set(uint number, float value)
{
    if (number < velocities_count)
    {
        velocities[velocities_place(number)] = value;
    }
}

float4 velocities_load(uint quad)
{
    uint at = 4 * quad;
    return float4(velocities_get(at), velocities_get(at + 1), velocities_get(at + 2), velocities_get(at + 3));
}

void velocities_store(uint quad, float4 value)
{
    uint at = 4 * quad;
    velocities_set(at, value.x);
    velocities_set(at + 1, value.y);
    velocities_set(at + 2, value.z);
    velocities_set(at + 3, value.w);
}

static float4 rowX;
static float4 rowY;
static float4 rowZ;
static float4 rateX;
static float4 rateY;
static float4 rateZ;
static int threadId;

float3 MatrixPose_Apply(float4 x, float4 y, float4 z, float3 p)
{
    return float3(x.w + x.x * p.x + x.y * p.y + x.z * p.z, y.w + y.x * p.x + y.y * p.y + y.z * p.z, z.w + z.x * p.x + z.y * p.y + z.z * p.z);
}

float3 VelocityMatrix_Move(float3 p)
{
    return MatrixPose_Apply(rowX, rowY, rowZ, p);
}

float3 Quads_Second(float4 a, float4 b)
{
    return float3(a.w, b.x, b.y);
}

float3 Quads_Third(float4 b, float4 c)
{
    return float3(b.z, b.w, c.x);
}

float4 Quads_Middle(float3 second, float3 third)
{
    return float4(second.y, second.z, third.x, third.y);
}

float3 VelocityMatrix_Rate(float3 p)
{
    return MatrixPose_Apply(rateX, rateY, rateZ, p);
}

void VelocityMatrix_Execute()
{
    int at = 3 * threadId;
    float4 a = source_load(at);
    float4 b = source_load(at + 1);
    float4 c = source_load(at + 2);
    float3 p = VelocityMatrix_Move(a.xyz);
    float3 q = VelocityMatrix_Move(Quads_Second(a, b));
    float3 r = VelocityMatrix_Move(Quads_Third(b, c));
    float3 s = VelocityMatrix_Move(c.yzw);
    destination_store(at, float4(p, q.x));
    destination_store(at + 1, Quads_Middle(q, r));
    destination_store(at + 2, float4(r.z, s));
    float3 t = VelocityMatrix_Rate(a.xyz);
    float3 u = VelocityMatrix_Rate(Quads_Second(a, b));
    float3 v = VelocityMatrix_Rate(Quads_Third(b, c));
    float3 w = VelocityMatrix_Rate(c.yzw);
    velocities_store(at, float4(t, u.x));
    velocities_store(at + 1, Quads_Middle(u, v));
    velocities_store(at + 2, float4(v.z, w));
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
