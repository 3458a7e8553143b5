// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    float4 given_rotation;
    float4 given_shiftAndScale;
    int given_sourceFirst;
    int given_sourceStride;
    int given_destinationFirst;
    int given_destinationStride;
    int threadCount;
};

[[vk::binding(1)]] RWStructuredBuffer<float> source;
[[vk::binding(2)]] RWStructuredBuffer<float> destination;

static float4 rotation;
static float4 shiftAndScale;
static int sourceFirst;
static int sourceStride;
static int destinationFirst;
static int destinationStride;
static int threadId;

void UniformQuaternionPerPoint_StorePoint(int number, float3 p)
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

void UniformQuaternionPerPoint_Apply(int number, inout float3 position, inout float3 normal)
{
    position = QuaternionPose_Apply(rotation, shiftAndScale.xyz, shiftAndScale.w * position);
    normal = QuaternionPose_Rotate(rotation, shiftAndScale.w < 0 ? (-normal) : normal);
}

float3 UniformQuaternionPerPoint_Move(float3 position, int number)
{
    float3 unused = position;
    UniformQuaternionPerPoint_Apply(number, position, unused);
    return position;
}

float3 UniformQuaternionPerPoint_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return float3(source[at], source[at + 1], source[at + 2]);
}

void UniformQuaternionPerPoint_Execute()
{
    int number = threadId;
    UniformQuaternionPerPoint_StorePoint(number, UniformQuaternionPerPoint_Move(UniformQuaternionPerPoint_LoadPoint(number), number));
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    rotation = given_rotation;
    shiftAndScale = given_shiftAndScale;
    sourceFirst = given_sourceFirst;
    sourceStride = given_sourceStride;
    destinationFirst = given_destinationFirst;
    destinationStride = given_destinationStride;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        UniformQuaternionPerPoint_Execute();
    }
}
