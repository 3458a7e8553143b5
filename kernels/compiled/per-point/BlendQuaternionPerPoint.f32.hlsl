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
[[vk::binding(3)]] StructuredBuffer<float> poses;
[[vk::binding(4)]] RWStructuredBuffer<float> destination;

static int last;
static int sourceFirst;
static int sourceStride;
static int destinationFirst;
static int destinationStride;
static int threadId;

void BlendQuaternionPerPoint_StorePoint(int number, float3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

int BlendQuaternionPerPoint_Bone(float given)
{
    return clamp((int)given, 0, last);
}

float4 BlendQuaternionPerPoint_Rotation(int at)
{
    return float4(poses[at], poses[at + 1], poses[at + 2], poses[at + 3]);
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

float3 BlendQuaternionPerPoint_Translation(int at)
{
    return float3(poses[at + 4], poses[at + 5], poses[at + 6]);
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

float3 QuaternionPose_ApplySum(float4 r, float3 t, float3 p)
{
    return QuaternionPose_Scaled(r, t, p, 2 / Quat_Dot(r, r));
}

float3 QuaternionPose_RotateBySum(float4 r, float3 v)
{
    return v + 2 / Quat_Dot(r, r) * QuaternionPose_CrossTerms(r, v);
}

void BlendQuaternionPerPoint_Blend(int4 bones, float4 weights, inout float3 position, inout float3 normal)
{
    float4 pivot = BlendQuaternionPerPoint_Rotation(7 * bones.x);
    float4 second = BlendQuaternionPerPoint_Rotation(7 * bones.y);
    float4 third = BlendQuaternionPerPoint_Rotation(7 * bones.z);
    float4 fourth = BlendQuaternionPerPoint_Rotation(7 * bones.w);
    float4 aligned = QuaternionPose_AlignedWeights(weights, pivot, second, third, fourth);
    float3 translation = weights.x * BlendQuaternionPerPoint_Translation(7 * bones.x) + weights.y * BlendQuaternionPerPoint_Translation(7 * bones.y) + weights.z * BlendQuaternionPerPoint_Translation(7 * bones.z) + weights.w * BlendQuaternionPerPoint_Translation(7 * bones.w);
    float4 rotation = aligned.x * pivot + aligned.y * second + aligned.z * third + aligned.w * fourth;
    position = QuaternionPose_ApplySum(rotation, translation, position);
    normal = QuaternionPose_RotateBySum(rotation, normal);
}

void BlendQuaternionPerPoint_Apply(int number, inout float3 position, inout float3 normal)
{
    float4 given = influences[2 * number];
    int4 bones = int4(BlendQuaternionPerPoint_Bone(given.x), BlendQuaternionPerPoint_Bone(given.y), BlendQuaternionPerPoint_Bone(given.z), BlendQuaternionPerPoint_Bone(given.w));
    BlendQuaternionPerPoint_Blend(bones, influences[2 * number + 1], position, normal);
}

float3 BlendQuaternionPerPoint_Move(float3 position, int number)
{
    float3 unused = position;
    BlendQuaternionPerPoint_Apply(number, position, unused);
    return position;
}

float3 BlendQuaternionPerPoint_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return float3(source[at], source[at + 1], source[at + 2]);
}

void BlendQuaternionPerPoint_Execute()
{
    int number = threadId;
    BlendQuaternionPerPoint_StorePoint(number, BlendQuaternionPerPoint_Move(BlendQuaternionPerPoint_LoadPoint(number), number));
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
        BlendQuaternionPerPoint_Execute();
    }
}
