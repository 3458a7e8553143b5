// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    int given_first;
    int given_count;
    int threadCount;
};

[[vk::binding(1)]] RWStructuredBuffer<float4> source;
[[vk::binding(2)]] StructuredBuffer<int4> indices;
[[vk::binding(3)]] StructuredBuffer<float4> poses;
[[vk::binding(4)]] RWStructuredBuffer<float4> destination;

static int first;
static int count;
static int threadId;

int IndexedDualQuaternion_Index(int number)
{
    int4 four = indices[number >> 2];
    int2 two = (number & 2) == 0 ? four.xy : four.zw;
    return (number & 1) == 0 ? two.x : two.y;
}

float3 Vec_Cross(float3 a, float3 b)
{
    return float3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

float3 DualQuaternionPose_Scaled(float4 r, float4 d, float3 p, float k)
{
    float3 inner = Vec_Cross(r.xyz, p) + (r.w * p + d.xyz);
    return p + k * (Vec_Cross(r.xyz, inner) + (r.w * d.xyz - d.w * r.xyz));
}

float3 DualQuaternionPose_Apply(float4 r, float4 d, float3 p)
{
    return DualQuaternionPose_Scaled(r, d, p, 2);
}

float3 QuaternionPose_CrossTerms(float4 r, float3 p)
{
    return Vec_Cross(r.xyz, Vec_Cross(r.xyz, p) + r.w * p);
}

float3 QuaternionPose_Rotate(float4 r, float3 v)
{
    return v + 2 * QuaternionPose_CrossTerms(r, v);
}

void IndexedDualQuaternion_ApplyRow(int row, inout float3 position, inout float3 normal)
{
    float4 real = poses[2 * row];
    position = DualQuaternionPose_Apply(real, poses[2 * row + 1], position);
    normal = QuaternionPose_Rotate(real, normal);
}

void IndexedDualQuaternion_Apply(int number, inout float3 position, inout float3 normal)
{
    int row = IndexedDualQuaternion_Index(number) - first;
    if (row >= 0 && row < count)
    {
        IndexedDualQuaternion_ApplyRow(row, position, normal);
    }
}

float3 IndexedDualQuaternion_Move(float3 position, int number)
{
    float3 unused = position;
    IndexedDualQuaternion_Apply(number, position, unused);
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

void IndexedDualQuaternion_Execute()
{
    int at = 3 * threadId;
    int number = 4 * threadId;
    float4 a = source[at];
    float4 b = source[at + 1];
    float4 c = source[at + 2];
    float3 p = IndexedDualQuaternion_Move(a.xyz, number);
    float3 q = IndexedDualQuaternion_Move(Quads_Second(a, b), number + 1);
    float3 r = IndexedDualQuaternion_Move(Quads_Third(b, c), number + 2);
    float3 s = IndexedDualQuaternion_Move(c.yzw, number + 3);
    destination[at] = float4(p, q.x);
    destination[at + 1] = Quads_Middle(q, r);
    destination[at + 2] = float4(r.z, s);
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    first = given_first;
    count = given_count;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        IndexedDualQuaternion_Execute();
    }
}
