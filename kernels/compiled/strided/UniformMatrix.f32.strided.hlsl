// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    float4 given_rowX;
    float4 given_rowY;
    float4 given_rowZ;
    int threadCount;
    uint source_first;
    uint source_stride;
    uint source_count;
    uint destination_first;
    uint destination_stride;
    uint destination_count;
};

[[vk::binding(1)]] RWStructuredBuffer<float> source;
[[vk::binding(2)]] RWStructuredBuffer<float> destination;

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

static float4 rowX;
static float4 rowY;
static float4 rowZ;
static int threadId;

float3 MatrixPose_Apply(float4 x, float4 y, float4 z, float3 p)
{
    return float3(x.w + x.x * p.x + x.y * p.y + x.z * p.z, y.w + y.x * p.x + y.y * p.y + y.z * p.z, z.w + z.x * p.x + z.y * p.y + z.z * p.z);
}

float NormalMatrixPose_Max(float a, float b)
{
    return a > b ? a : b;
}

float NormalMatrixPose_Abs(float x)
{
    return x < 0 ? (-x) : x;
}

float NormalMatrixPose_Largest(float3 v)
{
    return NormalMatrixPose_Max(NormalMatrixPose_Max(NormalMatrixPose_Abs(v.x), NormalMatrixPose_Abs(v.y)), NormalMatrixPose_Max(NormalMatrixPose_Abs(v.z), ((float)(2e-38f))));
}

float3 Vec_Cross(float3 a, float3 b)
{
    return float3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

float Vec_Dot(float3 a, float3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

float NormalMatrixPose_Sqrt(float square)
{
    float root = 0.5f * (1 + square);
    for (int i = 0; i < ((int)(3)); i++)
    {
        root = 0.5f * (root + square / root);
    }
    return root;
}

float3 NormalMatrixPose_Apply(float4 rowX, float4 rowY, float4 rowZ, float3 p)
{
    float size = NormalMatrixPose_Largest(p);
    float3 n = 1 / size * p;
    float3 x = Vec_Cross(rowY.xyz, rowZ.xyz);
    float3 y = Vec_Cross(rowZ.xyz, rowX.xyz);
    float3 z = Vec_Cross(rowX.xyz, rowY.xyz);
    float3 turned = float3(Vec_Dot(x, n), Vec_Dot(y, n), Vec_Dot(z, n));
    turned = 1 / NormalMatrixPose_Largest(turned) * turned;
    float length_ = size * NormalMatrixPose_Sqrt(Vec_Dot(n, n) / NormalMatrixPose_Max(Vec_Dot(turned, turned), 0.5f));
    return (Vec_Dot(rowX.xyz, x) < 0 ? (-length_) : length_) * turned;
}

void UniformMatrix_Apply(int number, inout float3 position, inout float3 normal)
{
    position = MatrixPose_Apply(rowX, rowY, rowZ, position);
    normal = NormalMatrixPose_Apply(rowX, rowY, rowZ, normal);
}

float3 UniformMatrix_Move(float3 position, int number)
{
    float3 unused = position;
    UniformMatrix_Apply(number, position, unused);
    return position;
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

void UniformMatrix_Execute()
{
    int at = 3 * threadId;
    int number = 4 * threadId;
    float4 a = source_load(at);
    float4 b = source_load(at + 1);
    float4 c = source_load(at + 2);
    float3 p = UniformMatrix_Move(a.xyz, number);
    float3 q = UniformMatrix_Move(Quads_Second(a, b), number + 1);
    float3 r = UniformMatrix_Move(Quads_Third(b, c), number + 2);
    float3 s = UniformMatrix_Move(c.yzw, number + 3);
    destination_store(at, float4(p, q.x));
    destination_store(at + 1, Quads_Middle(q, r));
    destination_store(at + 2, float4(r.z, s));
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    rowX = given_rowX;
    rowY = given_rowY;
    rowZ = given_rowZ;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        UniformMatrix_Execute();
    }
}
