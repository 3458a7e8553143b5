// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    int given_last;
    int given_sourceFirst;
    int given_sourceStride;
    int given_destinationFirst;
    int given_destinationStride;
    int threadCount;
};

[[vk::binding(1)]] RWStructuredBuffer<float> source;
[[vk::binding(2)]] StructuredBuffer<float4> influences;
[[vk::binding(3)]] StructuredBuffer<float4> poses;
[[vk::binding(4)]] RWStructuredBuffer<float> destination;

static int last;
static int sourceFirst;
static int sourceStride;
static int destinationFirst;
static int destinationStride;
static int threadId;

void BlendDualQuaternionPerPoint_StorePoint(int number, float3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

int BlendDualQuaternionPerPoint_Bone(float given)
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

void BlendDualQuaternionPerPoint_Blend(int4 bones, float4 weights, inout float3 position, inout float3 normal)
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

void BlendDualQuaternionPerPoint_Apply(int number, inout float3 position, inout float3 normal)
{
    float4 given = influences[2 * number];
    int4 bones = int4(BlendDualQuaternionPerPoint_Bone(given.x), BlendDualQuaternionPerPoint_Bone(given.y), BlendDualQuaternionPerPoint_Bone(given.z), BlendDualQuaternionPerPoint_Bone(given.w));
    BlendDualQuaternionPerPoint_Blend(bones, influences[2 * number + 1], position, normal);
}

float3 BlendDualQuaternionPerPoint_Move(float3 position, int number)
{
    float3 unused = position;
    BlendDualQuaternionPerPoint_Apply(number, position, unused);
    return position;
}

float3 BlendDualQuaternionPerPoint_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return float3(source[at], source[at + 1], source[at + 2]);
}

void BlendDualQuaternionPerPoint_Execute()
{
    int number = threadId;
    BlendDualQuaternionPerPoint_StorePoint(number, BlendDualQuaternionPerPoint_Move(BlendDualQuaternionPerPoint_LoadPoint(number), number));
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    last = given_last;
    sourceFirst = given_sourceFirst;
    sourceStride = given_sourceStride;
    destinationFirst = given_destinationFirst;
    destinationStride = given_destinationStride;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        BlendDualQuaternionPerPoint_Execute();
    }
}
