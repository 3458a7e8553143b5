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

void IndexedHyperDualQuaternionPerPoint_StorePoint(int number, float3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

int IndexedHyperDualQuaternionPerPoint_Index(int number)
{
    return indices[number];
}

float3 Vec_Cross(float3 a, float3 b)
{
    return float3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

float3 HyperDualPose_RightHalf(float4 m, float4 r)
{
    return Vec_Cross(r.xyz, m.xyz) + r.w * m.xyz - m.w * r.xyz;
}

float Vec_Dot(float3 a, float3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

float4 HyperDualPose_LeftHalf(float4 r, float3 p, float4 d)
{
    return 2 * d + float4(Vec_Cross(r.xyz, p) + r.w * p, (-Vec_Dot(r.xyz, p)));
}

float3 HyperDualPose_Apply(float4 a, float4 d, float3 p)
{
    return HyperDualPose_RightHalf(HyperDualPose_LeftHalf(a, p, d), a);
}

float3 QuaternionPose_CrossTerms(float4 r, float3 p)
{
    return Vec_Cross(r.xyz, Vec_Cross(r.xyz, p) + r.w * p);
}

float3 QuaternionPose_Rotate(float4 r, float3 v)
{
    return v + 2 * QuaternionPose_CrossTerms(r, v);
}

void IndexedHyperDualQuaternionPerPoint_ApplyRow(int row, inout float3 position, inout float3 normal)
{
    float4 real = poses[4 * row];
    position = HyperDualPose_Apply(real, poses[4 * row + 3], position);
    normal = QuaternionPose_Rotate(real, normal);
}

void IndexedHyperDualQuaternionPerPoint_Apply(int number, inout float3 position, inout float3 normal)
{
    int row = IndexedHyperDualQuaternionPerPoint_Index(number) - first;
    if (row >= 0 && row < count)
    {
        IndexedHyperDualQuaternionPerPoint_ApplyRow(row, position, normal);
    }
}

float3 IndexedHyperDualQuaternionPerPoint_Move(float3 position, int number)
{
    float3 unused = position;
    IndexedHyperDualQuaternionPerPoint_Apply(number, position, unused);
    return position;
}

float3 IndexedHyperDualQuaternionPerPoint_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return float3(source[at], source[at + 1], source[at + 2]);
}

void IndexedHyperDualQuaternionPerPoint_Execute()
{
    int number = threadId;
    IndexedHyperDualQuaternionPerPoint_StorePoint(number, IndexedHyperDualQuaternionPerPoint_Move(IndexedHyperDualQuaternionPerPoint_LoadPoint(number), number));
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
        IndexedHyperDualQuaternionPerPoint_Execute();
    }
}
