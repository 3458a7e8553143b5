// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    float4 given_real;
    float4 given_dual;
    float given_scale;
    int given_sourceFirst;
    int given_sourceStride;
    int given_destinationFirst;
    int given_destinationStride;
    int threadCount;
};

[[vk::binding(1)]] RWStructuredBuffer<float> source;
[[vk::binding(2)]] RWStructuredBuffer<float> destination;

static float4 real;
static float4 dual;
static float scale;
static int sourceFirst;
static int sourceStride;
static int destinationFirst;
static int destinationStride;
static int threadId;

void UniformDualQuaternionPerPoint_StorePoint(int number, float3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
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

void UniformDualQuaternionPerPoint_Apply(int number, inout float3 position, inout float3 normal)
{
    position = DualQuaternionPose_Apply(real, dual, scale * position);
    normal = QuaternionPose_Rotate(real, scale < 0 ? (-normal) : normal);
}

float3 UniformDualQuaternionPerPoint_Move(float3 position, int number)
{
    float3 unused = position;
    UniformDualQuaternionPerPoint_Apply(number, position, unused);
    return position;
}

float3 UniformDualQuaternionPerPoint_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return float3(source[at], source[at + 1], source[at + 2]);
}

void UniformDualQuaternionPerPoint_Execute()
{
    int number = threadId;
    UniformDualQuaternionPerPoint_StorePoint(number, UniformDualQuaternionPerPoint_Move(UniformDualQuaternionPerPoint_LoadPoint(number), number));
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    real = given_real;
    dual = given_dual;
    scale = given_scale;
    sourceFirst = given_sourceFirst;
    sourceStride = given_sourceStride;
    destinationFirst = given_destinationFirst;
    destinationStride = given_destinationStride;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        UniformDualQuaternionPerPoint_Execute();
    }
}
