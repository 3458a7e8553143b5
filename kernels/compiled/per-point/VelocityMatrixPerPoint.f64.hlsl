// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    double4 given_rowX;
    double4 given_rowY;
    double4 given_rowZ;
    double4 given_rateX;
    double4 given_rateY;
    double4 given_rateZ;
    int given_sourceFirst;
    int given_sourceStride;
    int given_destinationFirst;
    int given_destinationStride;
    int given_secondOutputFirst;
    int given_secondOutputStride;
    int threadCount;
};

[[vk::binding(1)]] RWStructuredBuffer<double> source;
[[vk::binding(2)]] RWStructuredBuffer<double> destination;
[[vk::binding(3)]] RWStructuredBuffer<double> secondOutput;

static double4 rowX;
static double4 rowY;
static double4 rowZ;
static double4 rateX;
static double4 rateY;
static double4 rateZ;
static int sourceFirst;
static int sourceStride;
static int destinationFirst;
static int destinationStride;
static int secondOutputFirst;
static int secondOutputStride;
static int threadId;

double3 VelocityMatrixPerPoint_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return double3(source[at], source[at + 1], source[at + 2]);
}

void VelocityMatrixPerPoint_StorePoint(int number, double3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

double3 MatrixPose_Apply(double4 x, double4 y, double4 z, double3 p)
{
    return double3(x.w + x.x * p.x + x.y * p.y + x.z * p.z, y.w + y.x * p.x + y.y * p.y + y.z * p.z, z.w + z.x * p.x + z.y * p.y + z.z * p.z);
}

double3 VelocityMatrixPerPoint_Move(double3 p)
{
    return MatrixPose_Apply(rowX, rowY, rowZ, p);
}

void VelocityMatrixPerPoint_StoreSecond(int number, double3 v)
{
    int at = secondOutputFirst + number * secondOutputStride;
    secondOutput[at] = v.x;
    secondOutput[at + 1] = v.y;
    secondOutput[at + 2] = v.z;
}

double3 VelocityMatrixPerPoint_Rate(double3 p)
{
    return MatrixPose_Apply(rateX, rateY, rateZ, p);
}

void VelocityMatrixPerPoint_Execute()
{
    int number = threadId;
    double3 p = VelocityMatrixPerPoint_LoadPoint(number);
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
