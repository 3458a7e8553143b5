// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    double4 given_real;
    double4 given_e1;
    double4 given_e2;
    double4 given_e12;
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

static double4 real;
static double4 e1;
static double4 e2;
static double4 e12;
static int sourceFirst;
static int sourceStride;
static int destinationFirst;
static int destinationStride;
static int secondOutputFirst;
static int secondOutputStride;
static int threadId;

double3 VelocityHyperDualQuaternionPerPoint_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return double3(source[at], source[at + 1], source[at + 2]);
}

void VelocityHyperDualQuaternionPerPoint_StorePoint(int number, double3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

double3 Vec_Cross(double3 a, double3 b)
{
    return double3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

double3 HyperDualPose_RightHalf(double4 m, double4 r)
{
    return Vec_Cross(r.xyz, m.xyz) + r.w * m.xyz - m.w * r.xyz;
}

double Vec_Dot(double3 a, double3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

double4 HyperDualPose_LeftHalf(double4 r, double3 p, double4 d)
{
    return 2 * d + double4(Vec_Cross(r.xyz, p) + r.w * p, (-Vec_Dot(r.xyz, p)));
}

double3 HyperDualPose_Apply(double4 a, double4 d, double3 p)
{
    return HyperDualPose_RightHalf(HyperDualPose_LeftHalf(a, p, d), a);
}

double3 VelocityHyperDualQuaternionPerPoint_Move(double3 p)
{
    return HyperDualPose_Apply(real, e1, p);
}

void VelocityHyperDualQuaternionPerPoint_StoreSecond(int number, double3 v)
{
    int at = secondOutputFirst + number * secondOutputStride;
    secondOutput[at] = v.x;
    secondOutput[at + 1] = v.y;
    secondOutput[at + 2] = v.z;
}

double3 HyperDualPose_Velocity(double4 a, double4 b, double4 c, double4 d, double3 p)
{
    return HyperDualPose_RightHalf(HyperDualPose_LeftHalf(c, p, d), a) + HyperDualPose_RightHalf(HyperDualPose_LeftHalf(a, p, b), c);
}

double3 VelocityHyperDualQuaternionPerPoint_Rate(double3 p)
{
    return HyperDualPose_Velocity(real, e1, e2, e12, p);
}

void VelocityHyperDualQuaternionPerPoint_Execute()
{
    int number = threadId;
    double3 p = VelocityHyperDualQuaternionPerPoint_LoadPoint(number);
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
