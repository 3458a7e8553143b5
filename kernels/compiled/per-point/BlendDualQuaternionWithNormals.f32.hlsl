// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    int given_last;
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
[[vk::binding(3)]] StructuredBuffer<float4> influences;
[[vk::binding(4)]] StructuredBuffer<float4> poses;
[[vk::binding(5)]] RWStructuredBuffer<float> destination;
[[vk::binding(6)]] RWStructuredBuffer<float> secondOutput;

static int last;
static int sourceFirst;
static int sourceStride;
static int normalsFirst;
static int normalsStride;
static int destinationFirst;
static int destinationStride;
static int secondOutputFirst;
static int secondOutputStride;
static int threadId;

float3 BlendDualQuaternionWithNormals_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return float3(source[at], source[at + 1], source[at + 2]);
}

int BlendDualQuaternionWithNormals_Bone(float given)
{
    return clamp((int)given, 0, last);
}

float Vec_Dot(float3 a, float3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

float Quat_Dot(float4 a, float4 b)
{
    return Vec_Dot(a.xyz, b.xyz) + a.w * b.w;
}

float QuaternionPose_Aligned(float weight, float4 rotation, float4 pivot)
{
    return Quat_Dot(rotation, pivot) < ((float)((-0.000244140625f))) ? (-weight) : weight;
}

float4 QuaternionPose_AlignedWeights(float4 weights, float4 pivot, float4 second, float4 third, float4 fourth)
{
    return float4(weights.x, QuaternionPose_Aligned(weights.y, second, pivot), QuaternionPose_Aligned(weights.z, third, pivot), QuaternionPose_Aligned(weights.w, fourth, pivot));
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

float3 DualQuaternionPose_ApplySum(float4 r, float4 d, float3 p)
{
    return DualQuaternionPose_Scaled(r, d, p, 2 / Quat_Dot(r, r));
}

float3 QuaternionPose_CrossTerms(float4 r, float3 p)
{
    return Vec_Cross(r.xyz, Vec_Cross(r.xyz, p) + r.w * p);
}

float3 QuaternionPose_RotateBySum(float4 r, float3 v)
{
    return v + 2 / Quat_Dot(r, r) * QuaternionPose_CrossTerms(r, v);
}

void BlendDualQuaternionWithNormals_Blend(int4 bones, float4 weights, inout float3 position, inout float3 normal)
{
    float4 pivot = poses[2 * bones.x];
    float4 second = poses[2 * bones.y];
    float4 third = poses[2 * bones.z];
    float4 fourth = poses[2 * bones.w];
    float4 aligned = QuaternionPose_AlignedWeights(weights, pivot, second, third, fourth);
    float4 dual = aligned.x * poses[2 * bones.x + 1] + aligned.y * poses[2 * bones.y + 1] + aligned.z * poses[2 * bones.z + 1] + aligned.w * poses[2 * bones.w + 1];
    float4 real = aligned.x * pivot + aligned.y * second + aligned.z * third + aligned.w * fourth;
    position = DualQuaternionPose_ApplySum(real, dual, position);
    normal = QuaternionPose_RotateBySum(real, normal);
}

void BlendDualQuaternionWithNormals_Apply(int number, inout float3 position, inout float3 normal)
{
    float4 given = influences[2 * number];
    int4 bones = int4(BlendDualQuaternionWithNormals_Bone(given.x), BlendDualQuaternionWithNormals_Bone(given.y), BlendDualQuaternionWithNormals_Bone(given.z), BlendDualQuaternionWithNormals_Bone(given.w));
    BlendDualQuaternionWithNormals_Blend(bones, influences[2 * number + 1], position, normal);
}

void BlendDualQuaternionWithNormals_StorePoint(int number, float3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

void BlendDualQuaternionWithNormals_StoreSecond(int number, float3 v)
{
    int at = secondOutputFirst + number * secondOutputStride;
    secondOutput[at] = v.x;
    secondOutput[at + 1] = v.y;
    secondOutput[at + 2] = v.z;
}

void BlendDualQuaternionWithNormals_Execute()
{
    int number = threadId;
    int at = normalsFirst + number * normalsStride;
    float3 position = BlendDualQuaternionWithNormals_LoadPoint(number);
    float3 normal = float3(normals[at], normals[at + 1], normals[at + 2]);
    BlendDualQuaternionWithNormals_Apply(number, position, normal);
    BlendDualQuaternionWithNormals_StorePoint(number, position);
    BlendDualQuaternionWithNormals_StoreSecond(number, normal);
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    last = given_last;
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
        BlendDualQuaternionWithNormals_Execute();
    }
}
