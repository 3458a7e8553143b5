// Translated from kernels/Shaders/Compose.cs. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    int threadCount;
};

[[vk::binding(1)]] RWStructuredBuffer<float> left;
[[vk::binding(2)]] RWStructuredBuffer<float> right;
[[vk::binding(3)]] RWStructuredBuffer<float> destination;

static int threadId;

float3 Vec_Cross(float3 a, float3 b)
{
    return float3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

float Vec_Dot(float3 a, float3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

float4 Quat_Product(float4 a, float4 b)
{
    return float4(a.w * b.xyz + b.w * a.xyz + Vec_Cross(a.xyz, b.xyz), a.w * b.w - Vec_Dot(a.xyz, b.xyz));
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

void ComposeQuaternion_Execute()
{
    int at = 7 * threadId;
    float4 a = float4(left[at], left[at + 1], left[at + 2], left[at + 3]);
    float4 r = Quat_Product(a, float4(right[at], right[at + 1], right[at + 2], right[at + 3]));
    float3 t = QuaternionPose_Apply(a, float3(left[at + 4], left[at + 5], left[at + 6]), float3(right[at + 4], right[at + 5], right[at + 6]));
    destination[at] = r.x;
    destination[at + 1] = r.y;
    destination[at + 2] = r.z;
    destination[at + 3] = r.w;
    destination[at + 4] = t.x;
    destination[at + 5] = t.y;
    destination[at + 6] = t.z;
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        ComposeQuaternion_Execute();
    }
}
