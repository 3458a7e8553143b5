// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    int given_last;
    int threadCount;
    uint source_first;
    uint source_stride;
    uint source_count;
    uint influences_first;
    uint influences_stride;
    uint influences_count;
    uint poses_first;
    uint poses_stride;
    uint poses_count;
    uint destination_first;
    uint destination_stride;
    uint destination_count;
};

[[vk::binding(1)]] RWStructuredBuffer<float> source;
[[vk::binding(2)]] StructuredBuffer<float4> influences;
[[vk::binding(3)]] StructuredBuffer<float> poses;
[[vk::binding(4)]] RWStructuredBuffer<float> destination;

uint source_place(uint number)
{
    return source_first + number / 3 * source_stride + number % 3;
}

float source_get(uint number)
{
    return source[source_place(min(number, source_count - 1))];
}

void source_set(uint number, float value)
{
    if (number < source_count)
    {
        source[source_place(number)] = value;
    }
}

float4 source_load(uint quad)
{
    uint at = 4 * quad;
    return float4(source_get(at), source_get(at + 1), source_get(at + 2), source_get(at + 3));
}

void source_store(uint quad, float4 value)
{
    uint at = 4 * quad;
    source_set(at, value.x);
    source_set(at + 1, value.y);
    source_set(at + 2, value.z);
    source_set(at + 3, value.w);
}

uint destination_place(uint number)
{
    return destination_first + number / 3 * destination_stride + number % 3;
}

float destination_get(uint number)
{
    return destination[destination_place(min(number, destination_count - 1))];
}

void destination_set(uint number, float value)
{
    if (number < destination_count)
    {
        destination[destination_place(number)] = value;
    }
}

float4 destination_load(uint quad)
{
    uint at = 4 * quad;
    return float4(destination_get(at), destination_get(at + 1), destination_get(at + 2), destination_get(at + 3));
}

void destination_store(uint quad, float4 value)
{
    uint at = 4 * quad;
    destination_set(at, value.x);
    destination_set(at + 1, value.y);
    destination_set(at + 2, value.z);
    destination_set(at + 3, value.w);
}

static int last;
static int threadId;

int BlendQuaternion_Bone(float given)
{
    return clamp((int)given, 0, last);
}

float4 BlendQuaternion_Rotation(int at)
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

float3 BlendQuaternion_Translation(int at)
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

void BlendQuaternion_Blend(int4 bones, float4 weights, inout float3 position, inout float3 normal)
{
    float4 pivot = BlendQuaternion_Rotation(7 * bones.x);
    float4 second = BlendQuaternion_Rotation(7 * bones.y);
    float4 third = BlendQuaternion_Rotation(7 * bones.z);
    float4 fourth = BlendQuaternion_Rotation(7 * bones.w);
    float4 aligned = QuaternionPose_AlignedWeights(weights, pivot, second, third, fourth);
    float3 translation = weights.x * BlendQuaternion_Translation(7 * bones.x) + weights.y * BlendQuaternion_Translation(7 * bones.y) + weights.z * BlendQuaternion_Translation(7 * bones.z) + weights.w * BlendQuaternion_Translation(7 * bones.w);
    float4 rotation = aligned.x * pivot + aligned.y * second + aligned.z * third + aligned.w * fourth;
    position = QuaternionPose_ApplySum(rotation, translation, position);
    normal = QuaternionPose_RotateBySum(rotation, normal);
}

void BlendQuaternion_Apply(int number, inout float3 position, inout float3 normal)
{
    float4 given = influences[2 * number];
    int4 bones = int4(BlendQuaternion_Bone(given.x), BlendQuaternion_Bone(given.y), BlendQuaternion_Bone(given.z), BlendQuaternion_Bone(given.w));
    BlendQuaternion_Blend(bones, influences[2 * number + 1], position, normal);
}

float3 BlendQuaternion_Move(float3 position, int number)
{
    float3 unused = position;
    BlendQuaternion_Apply(number, position, unused);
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

void BlendQuaternion_Execute()
{
    int at = 3 * threadId;
    int number = 4 * threadId;
    float4 a = source_load(at);
    float4 b = source_load(at + 1);
    float4 c = source_load(at + 2);
    float3 p = BlendQuaternion_Move(a.xyz, number);
    float3 q = BlendQuaternion_Move(Quads_Second(a, b), number + 1);
    float3 r = BlendQuaternion_Move(Quads_Third(b, c), number + 2);
    float3 s = BlendQuaternion_Move(c.yzw, number + 3);
    destination_store(at, float4(p, q.x));
    destination_store(at + 1, Quads_Middle(q, r));
    destination_store(at + 2, float4(r.z, s));
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    last = given_last;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        BlendQuaternion_Execute();
    }
}
