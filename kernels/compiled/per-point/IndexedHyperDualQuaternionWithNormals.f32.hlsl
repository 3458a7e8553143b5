// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    int given_first;
    int given_count;
    int given_sourceFirst;
    int given_sourceStride;
    int given_normalsFirst;
    int given_normalsStride;
    int given_destinationFirst;
    int given_destinationStride;
    int given_secondOutputFirst;
    int given_secondOutputStride;
    int threadCount;
};

[[vk::binding(1)]] RWStructuredBuffer<float> source;
[[vk::binding(2)]] RWStructuredBuffer<float> normals;
[[vk::binding(3)]] StructuredBuffer<int> indices;
[[vk::binding(4)]] StructuredBuffer<float4> poses;
[[vk::binding(5)]] RWStructuredBuffer<float> destination;
[[vk::binding(6)]] RWStructuredBuffer<float> secondOutput;

static int first;
static int count;
static int sourceFirst;
static int sourceStride;
static int normalsFirst;
static int normalsStride;
static int destinationFirst;
static int destinationStride;
static int secondOutputFirst;
static int secondOutputStride;
static int threadId;

float3 IndexedHyperDualQuaternionWithNormals_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return float3(source[at], source[at + 1], source[at + 2]);
}

int IndexedHyperDualQuaternionWithNormals_Index(int number)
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

void IndexedHyperDualQuaternionWithNormals_ApplyRow(int row, inout float3 position, inout float3 normal)
{
    float4 real = poses[4 * row];
    position = HyperDualPose_Apply(real, poses[4 * row + 3], position);
    normal = QuaternionPose_Rotate(real, normal);
}

void IndexedHyperDualQuaternionWithNormals_Apply(int number, inout float3 position, inout float3 normal)
{
    int row = IndexedHyperDualQuaternionWithNormals_Index(number) - first;
    if (row >= 0 && row < count)
    {
        IndexedHyperDualQuaternionWithNormals_ApplyRow(row, position, normal);
    }
}

void IndexedHyperDualQuaternionWithNormals_StorePoint(int number, float3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

void IndexedHyperDualQuaternionWithNormals_StoreSecond(int number, float3 v)
{
    int at = secondOutputFirst + number * secondOutputStride;
    secondOutput[at] = v.x;
    secondOutput[at + 1] = v.y;
    secondOutput[at + 2] = v.z;
}

void IndexedHyperDualQuaternionWithNormals_Execute()
{
    int number = threadId;
    int at = normalsFirst + number * normalsStride;
    float3 position = IndexedHyperDualQuaternionWithNormals_LoadPoint(number);
    float3 normal = float3(normals[at], normals[at + 1], normals[at + 2]);
    IndexedHyperDualQuaternionWithNormals_Apply(number, position, normal);
    IndexedHyperDualQuaternionWithNormals_StorePoint(number, position);
    IndexedHyperDualQuaternionWithNormals_StoreSecond(number, normal);
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    first = given_first;
    count = given_count;
    sourceFirst = given_sourceFirst;
    sourceStride = given_sourceStride;
    normalsFirst = given_normalsFirst;
    normalsStride = given_normalsStride;
    destinationFirst = given_destinationFirst;
    destinationStride = given_destinationStride;
    secondOutputFirst = given_secondOutputFirst;
    secondOutputStride = given_secondOutputStride;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        IndexedHyperDualQuaternionWithNormals_Execute();
    }
}
