// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    float4 given_real;
    float4 given_e1;
    float4 given_e2;
    float4 given_e12;
    int given_sourceFirst;
    int given_sourceStride;
    int given_destinationFirst;
    int given_destinationStride;
    int given_secondOutputFirst;
    int given_secondOutputStride;
    int threadCount;
};

[[vk::binding(1)]] RWStructuredBuffer<float> source;
[[vk::binding(2)]] RWStructuredBuffer<float> destination;
[[vk::binding(3)]] RWStructuredBuffer<float> secondOutput;

static float4 real;
static float4 e1;
static float4 e2;
static float4 e12;
static int sourceFirst;
static int sourceStride;
static int destinationFirst;
static int destinationStride;
static int secondOutputFirst;
static int secondOutputStride;
static int threadId;

float3 VelocityHyperDualQuaternionPerPoint_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return float3(source[at], source[at + 1], source[at + 2]);
}

void VelocityHyperDualQuaternionPerPoint_StorePoint(int number, float3 p)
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

float3 VelocityHyperDualQuaternionPerPoint_Move(float3 p)
{
    return HyperDualPose_Apply(real, e1, p);
}

void VelocityHyperDualQuaternionPerPoint_StoreSecond(int number, float3 v)
{
    int at = secondOutputFirst + number * secondOutputStride;
    secondOutput[at] = v.x;
    secondOutput[at + 1] = v.y;
    secondOutput[at + 2] = v.z;
}

float3 HyperDualPose_Velocity(float4 a, float4 b, float4 c, float4 d, float3 p)
{
    return HyperDualPose_RightHalf(HyperDualPose_LeftHalf(c, p, d), a) + HyperDualPose_RightHalf(HyperDualPose_LeftHalf(a, p, b), c);
}

float3 VelocityHyperDualQuaternionPerPoint_Rate(float3 p)
{
    return HyperDualPose_Velocity(real, e1, e2, e12, p);
}

void VelocityHyperDualQuaternionPerPoint_Execute()
{
    int number = threadId;
    float3 p = VelocityHyperDualQuaternionPerPoint_LoadPoint(number);
    VelocityHyperDualQuaternionPerPoint_StorePoint(number, VelocityHyperDualQuaternionPerPoint_Move(p));
    VelocityHyperDualQuaternionPerPoint_StoreSecond(number, VelocityHyperDualQuaternionPerPoint_Rate(p));
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    real = given_real;
    e1 = given_e1;
    e2 = given_e2;
    e12 = given_e12;
    sourceFirst = given_sourceFirst;
    sourceStride = given_sourceStride;
    destinationFirst = given_destinationFirst;
    destinationStride = given_destinationStride;
    secondOutputFirst = given_secondOutputFirst;
    secondOutputStride = given_secondOutputStride;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        VelocityHyperDualQuaternionPerPoint_Execute();
    }
}
