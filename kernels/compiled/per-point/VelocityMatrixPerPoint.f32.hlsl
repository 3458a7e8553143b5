// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    float4 given_rowX;
    float4 given_rowY;
    float4 given_rowZ;
    float4 given_rateX;
    float4 given_rateY;
    float4 given_rateZ;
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

static float4 rowX;
static float4 rowY;
static float4 rowZ;
static float4 rateX;
static float4 rateY;
static float4 rateZ;
static int sourceFirst;
static int sourceStride;
static int destinationFirst;
static int destinationStride;
static int secondOutputFirst;
static int secondOutputStride;
static int threadId;

float3 VelocityMatrixPerPoint_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return float3(source[at], source[at + 1], source[at + 2]);
}

void VelocityMatrixPerPoint_StorePoint(int number, float3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

float3 MatrixPose_Apply(float4 x, float4 y, float4 z, float3 p)
{
    return float3(x.w + x.x * p.x + x.y * p.y + x.z * p.z, y.w + y.x * p.x + y.y * p.y + y.z * p.z, z.w + z.x * p.x + z.y * p.y + z.z * p.z);
}

float3 VelocityMatrixPerPoint_Move(float3 p)
{
    return MatrixPose_Apply(rowX, rowY, rowZ, p);
}

void VelocityMatrixPerPoint_StoreSecond(int number, float3 v)
{
    int at = secondOutputFirst + number * secondOutputStride;
    secondOutput[at] = v.x;
    secondOutput[at + 1] = v.y;
    secondOutput[at + 2] = v.z;
}

float3 VelocityMatrixPerPoint_Rate(float3 p)
{
    return MatrixPose_Apply(rateX, rateY, rateZ, p);
}

void VelocityMatrixPerPoint_Execute()
{
    int number = threadId;
    float3 p = VelocityMatrixPerPoint_LoadPoint(number);
    VelocityMatrixPerPoint_StorePoint(number, VelocityMatrixPerPoint_Move(p));
    VelocityMatrixPerPoint_StoreSecond(number, VelocityMatrixPerPoint_Rate(p));
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    rowX = given_rowX;
    rowY = given_rowY;
    rowZ = given_rowZ;
    rateX = given_rateX;
    rateY = given_rateY;
    rateZ = given_rateZ;
    sourceFirst = given_sourceFirst;
    sourceStride = given_sourceStride;
    destinationFirst = given_destinationFirst;
    destinationStride = given_destinationStride;
    secondOutputFirst = given_secondOutputFirst;
    secondOutputStride = given_secondOutputStride;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        VelocityMatrixPerPoint_Execute();
    }
}
