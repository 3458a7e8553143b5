// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    float4 given_real;
    float4 given_dual;
    float given_scale;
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
[[vk::binding(3)]] RWStructuredBuffer<float> destination;
[[vk::binding(4)]] RWStructuredBuffer<float> secondOutput;

static float4 real;
static float4 dual;
static float scale;
static int sourceFirst;
static int sourceStride;
static int normalsFirst;
static int normalsStride;
static int destinationFirst;
static int destinationStride;
static int secondOutputFirst;
static int secondOutputStride;
static int threadId;

float3 UniformDualQuaternionWithNormals_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return float3(source[at], source[at + 1], source[at + 2]);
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

void UniformDualQuaternionWithNormals_Apply(int number, inout float3 position, inout float3 normal)
{
    position = DualQuaternionPose_Apply(real, dual, scale * position);
    normal = QuaternionPose_Rotate(real, scale < 0 ? (-normal) : normal);
}

void UniformDualQuaternionWithNormals_StorePoint(int number, float3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

void UniformDualQuaternionWithNormals_StoreSecond(int number, float3 v)
{
    int at = secondOutputFirst + number * secondOutputStride;
    secondOutput[at] = v.x;
    secondOutput[at + 1] = v.y;
    secondOutput[at + 2] = v.z;
}

void UniformDualQuaternionWithNormals_Execute()
{
    int number = threadId;
    int at = normalsFirst + number * normalsStride;
    float3 position = UniformDualQuaternionWithNormals_LoadPoint(number);
    float3 normal = float3(normals[at], normals[at + 1], normals[at + 2]);
    UniformDualQuaternionWithNormals_Apply(number, position, normal);
    UniformDualQuaternionWithNormals_StorePoint(number, position);
    UniformDualQuaternionWithNormals_StoreSecond(number, normal);
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    real = given_real;
    dual = given_dual;
    scale = given_scale;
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
        UniformDualQuaternionWithNormals_Execute();
    }
}
