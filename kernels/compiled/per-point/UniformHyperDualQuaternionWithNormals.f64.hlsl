// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    double4 given_real;
    double4 given_e1;
    double4 given_e2;
    double4 given_e12;
    double given_scale;
    int given_sourceFirst;
    int given_sourceStride;
    int given_normalsFirst;
    int given_normalsStride;
    int given_destinationFirst;
    int given_destinationStride;
    int given_secondOutputFirst;
    int given_secondOutputStride;
    int threadCount;
};

[[vk::binding(1)]] RWStructuredBuffer<double> source;
[[vk::binding(2)]] RWStructuredBuffer<double> normals;
[[vk::binding(3)]] RWStructuredBuffer<double> destination;
[[vk::binding(4)]] RWStructuredBuffer<double> secondOutput;

static double4 real;
static double4 e1;
static double4 e2;
static double4 e12;
static double scale;
static int sourceFirst;
static int sourceStride;
static int normalsFirst;
static int normalsStride;
static int destinationFirst;
static int destinationStride;
static int secondOutputFirst;
static int secondOutputStride;
static int threadId;

double3 UniformHyperDualQuaternionWithNormals_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return double3(source[at], source[at + 1], source[at + 2]);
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

double Quat_Dot(double4 a, double4 b)
{
    return Vec_Dot(a.xyz, b.xyz) + a.w * b.w;
}

double4 HyperDualPose_Sandwich(double4 a, double4 b, double4 c, double4 d, double3 p)
{
    return double4(HyperDualPose_Apply(a, d, p), (-2) * Quat_Dot(b, c));
}

double3 QuaternionPose_CrossTerms(double4 r, double3 p)
{
    return Vec_Cross(r.xyz, Vec_Cross(r.xyz, p) + r.w * p);
}

double3 QuaternionPose_Rotate(double4 r, double3 v)
{
    return v + 2 * QuaternionPose_CrossTerms(r, v);
}

void UniformHyperDualQuaternionWithNormals_Apply(int number, inout double3 position, inout double3 normal)
{
    position = HyperDualPose_Sandwich(real, e1, e2, e12, scale * position).xyz;
    normal = QuaternionPose_Rotate(real, scale < 0 ? (-normal) : normal);
}

void UniformHyperDualQuaternionWithNormals_StorePoint(int number, double3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

void UniformHyperDualQuaternionWithNormals_StoreSecond(int number, double3 v)
{
    int at = secondOutputFirst + number * secondOutputStride;
    secondOutput[at] = v.x;
    secondOutput[at + 1] = v.y;
    secondOutput[at + 2] = v.z;
}

void UniformHyperDualQuaternionWithNormals_Execute()
{
    int number = threadId;
    int at = normalsFirst + number * normalsStride;
    double3 position = UniformHyperDualQuaternionWithNormals_LoadPoint(number);
    double3 normal = double3(normals[at], normals[at + 1], normals[at + 2]);
    UniformHyperDualQuaternionWithNormals_Apply(number, position, normal);
    UniformHyperDualQuaternionWithNormals_StorePoint(number, position);
    UniformHyperDualQuaternionWithNormals_StoreSecond(number, normal);
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    real = given_real;
    e1 = given_e1;
    e2 = given_e2;
    e12 = given_e12;
    scale = given_scale;
    sourceFirst = given_sourceFirst;
    sourceStride = given_sourceStride;
    normalsFirst = given_normalsFirst;
    normalsStride = given_normalsStride;
    destinationFirst = given_destinationFirst;
    destinationStride = given_destinationStride;
    secondOutputFirst = given_secondOutputFirst;
    secondOutputStride = given_secondOutputStride;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        UniformHyperDualQuaternionWithNormals_Execute();
    }
}
