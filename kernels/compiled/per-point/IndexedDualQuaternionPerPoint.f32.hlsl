// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    int given_first;
    int given_count;
    int given_sourceFirst;
    int given_sourceStride;
    int given_destinationFirst;
    int given_destinationStride;
    int threadCount;
};

[[vk::binding(1)]] RWStructuredBuffer<float> source;
[[vk::binding(2)]] StructuredBuffer<int> indices;
[[vk::binding(3)]] StructuredBuffer<float4> poses;
[[vk::binding(4)]] RWStructuredBuffer<float> destination;

static int first;
static int count;
static int sourceFirst;
static int sourceStride;
static int destinationFirst;
static int destinationStride;
static int threadId;

void IndexedDualQuaternionPerPoint_StorePoint(int number, float3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

int IndexedDualQuaternionPerPoint_Index(int number)
{
    return indices[number];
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

void IndexedDualQuaternionPerPoint_ApplyRow(int row, inout float3 position, inout float3 normal)
{
    float4 real = poses[2 * row];
    position = DualQuaternionPose_Apply(real, poses[2 * row + 1], position);
    normal = QuaternionPose_Rotate(real, normal);
}

void IndexedDualQuaternionPerPoint_Apply(int number, inout float3 position, inout float3 normal)
{
    int row = IndexedDualQuaternionPerPoint_Index(number) - first;
    if (row >= 0 && row < count)
    {
        IndexedDualQuaternionPerPoint_ApplyRow(row, position, normal);
    }
}

float3 IndexedDualQuaternionPerPoint_Move(float3 position, int number)
{
    float3 unused = position;
    IndexedDualQuaternionPerPoint_Apply(number, position, unused);
    return position;
}

float3 IndexedDualQuaternionPerPoint_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return float3(source[at], source[at + 1], source[at + 2]);
}

void IndexedDualQuaternionPerPoint_Execute()
{
    int number = threadId;
    IndexedDualQuaternionPerPoint_StorePoint(number, IndexedDualQuaternionPerPoint_Move(IndexedDualQuaternionPerPoint_LoadPoint(number), number));
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    first = given_first;
    count = given_count;
    sourceFirst = given_sourceFirst;
    sourceStride = given_sourceStride;
    destinationFirst = given_destinationFirst;
    destinationStride = given_destinationStride;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        IndexedDualQuaternionPerPoint_Execute();
    }
}
