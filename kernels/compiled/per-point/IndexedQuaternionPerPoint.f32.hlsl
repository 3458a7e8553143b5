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
[[vk::binding(3)]] StructuredBuffer<float> poses;
[[vk::binding(4)]] RWStructuredBuffer<float> destination;

static int first;
static int count;
static int sourceFirst;
static int sourceStride;
static int destinationFirst;
static int destinationStride;
static int threadId;

void IndexedQuaternionPerPoint_StorePoint(int number, float3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

int IndexedQuaternionPerPoint_Index(int number)
{
    return indices[number];
}

float3 Vec_Cross(float3 a, float3 b)
{
    return float3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

float3 QuaternionPose_CrossTerms(float4 r, float3 p)
{
    return Vec_Cross(r.xyz, Vec_Cross(r.xyz, p) + r.w * p);
}

float3 QuaternionPose_Scaled(float4 r, float3 t, float3 p, float k)
{
    return p + t + k * QuaternionPose_CrossTerms(r, p);
}

float3 QuaternionPose_Apply(float4 r, float3 t, float3 p)
{
    return QuaternionPose_Scaled(r, t, p, 2);
}

float3 QuaternionPose_Rotate(float4 r, float3 v)
{
    return v + 2 * QuaternionPose_CrossTerms(r, v);
}

void IndexedQuaternionPerPoint_ApplyRow(int row, inout float3 position, inout float3 normal)
{
    int at = 7 * row;
    float4 rotation = float4(poses[at], poses[at + 1], poses[at + 2], poses[at + 3]);
    float3 translation = float3(poses[at + 4], poses[at + 5], poses[at + 6]);
    position = QuaternionPose_Apply(rotation, translation, position);
    normal = QuaternionPose_Rotate(rotation, normal);
}

void IndexedQuaternionPerPoint_Apply(int number, inout float3 position, inout float3 normal)
{
    int row = IndexedQuaternionPerPoint_Index(number) - first;
    if (row >= 0 && row < count)
    {
        IndexedQuaternionPerPoint_ApplyRow(row, position, normal);
    }
}

float3 IndexedQuaternionPerPoint_Move(float3 position, int number)
{
    float3 unused = position;
    IndexedQuaternionPerPoint_Apply(number, position, unused);
    return position;
}

float3 IndexedQuaternionPerPoint_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return float3(source[at], source[at + 1], source[at + 2]);
}

void IndexedQuaternionPerPoint_Execute()
{
    int number = threadId;
    IndexedQuaternionPerPoint_StorePoint(number, IndexedQuaternionPerPoint_Move(IndexedQuaternionPerPoint_LoadPoint(number), number));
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
        IndexedQuaternionPerPoint_Execute();
    }
}
