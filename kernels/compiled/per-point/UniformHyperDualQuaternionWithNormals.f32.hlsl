// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    float4 given_real;
    float4 given_e1;
    float4 given_e2;
    float4 given_e12;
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
static float4 e1;
static float4 e2;
static float4 e12;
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

float3 UniformHyperDualQuaternionWithNormals_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return float3(source[at], source[at + 1], source[at + 2]);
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

float Quat_Dot(float4 a, float4 b)
{
    return Vec_Dot(a.xyz, b.xyz) + a.w * b.w;
}

float4 HyperDualPose_Sandwich(float4 a, float4 b, float4 c, float4 d, float3 p)
{
    return float4(HyperDualPose_Apply(a, d, p), (-2) * Quat_Dot(b, c));
}

float3 QuaternionPose_CrossTerms(float4 r, float3 p)
{
    return Vec_Cross(r.xyz, Vec_Cross(r.xyz, p) + r.w * p);
}

float3 QuaternionPose_Rotate(float4 r, float3 v)
{
    return v + 2 * QuaternionPose_CrossTerms(r, v);
}

void UniformHyperDualQuaternionWithNormals_Apply(int number, inout float3 position, inout float3 normal)
{
    position = HyperDualPose_Sandwich(real, e1, e2, e12, scale * position).xyz;
    normal = QuaternionPose_Rotate(real, scale < 0 ? (-normal) : normal);
}

void UniformHyperDualQuaternionWithNormals_StorePoint(int number, float3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

void UniformHyperDualQuaternionWithNormals_StoreSecond(int number, float3 v)
{
    int at = secondOutputFirst + number * secondOutputStride;
    secondOutput[at] = v.x;
    secondOutput[at + 1] = v.y;
    secondOutput[at + 2] = v.z;
}

void UniformHyperDualQuaternionWithNormals_Execute()
{
    int number = threadId;
    int at = normalsFirst + number * normalsStride;
    float3 position = UniformHyperDualQuaternionWithNormals_LoadPoint(number);
    float3 normal = float3(normals[at], normals[at + 1], normals[at + 2]);
    UniformHyperDualQuaternionWithNormals_Apply(number, position, normal);
    UniformHyperDualQuaternionWithNormals_StorePoint(number, position);
    UniformHyperDualQuaternionWithNormals_StoreSecond(number, normal);
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    real = given_real;
    e1 = given_e1;
    e2 = given_e2;
    e12 = given_e12;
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
        UniformHyperDualQuaternionWithNormals_Execute();
    }
}
