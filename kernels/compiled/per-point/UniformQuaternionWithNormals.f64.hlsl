// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    double4 given_rotation;
    double4 given_shiftAndScale;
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

static double4 rotation;
static double4 shiftAndScale;
static int sourceFirst;
static int sourceStride;
static int normalsFirst;
static int normalsStride;
static int destinationFirst;
static int destinationStride;
static int secondOutputFirst;
static int secondOutputStride;
static int threadId;

double3 UniformQuaternionWithNormals_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return double3(source[at], source[at + 1], source[at + 2]);
}

double3 Vec_Cross(double3 a, double3 b)
{
    return double3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

double3 QuaternionPose_CrossTerms(double4 r, double3 p)
{
    return Vec_Cross(r.xyz, Vec_Cross(r.xyz, p) + r.w * p);
}

double3 QuaternionPose_Scaled(double4 r, double3 t, double3 p, double k)
{
    return p + t + k * QuaternionPose_CrossTerms(r, p);
}

double3 QuaternionPose_Apply(double4 r, double3 t, double3 p)
{
    return QuaternionPose_Scaled(r, t, p, 2);
}

double3 QuaternionPose_Rotate(double4 r, double3 v)
{
    return v + 2 * QuaternionPose_CrossTerms(r, v);
}

void UniformQuaternionWithNormals_Apply(int number, inout double3 position, inout double3 normal)
{
    position = QuaternionPose_Apply(rotation, shiftAndScale.xyz, shiftAndScale.w * position);
    normal = QuaternionPose_Rotate(rotation, shiftAndScale.w < 0 ? (-normal) : normal);
}

void UniformQuaternionWithNormals_StorePoint(int number, double3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

void UniformQuaternionWithNormals_StoreSecond(int number, double3 v)
{
    int at = secondOutputFirst + number * secondOutputStride;
    secondOutput[at] = v.x;
    secondOutput[at + 1] = v.y;
    secondOutput[at + 2] = v.z;
}

void UniformQuaternionWithNormals_Execute()
{
    int number = threadId;
    int at = normalsFirst + number * normalsStride;
    double3 position = UniformQuaternionWithNormals_LoadPoint(number);
    double3 normal = double3(normals[at], normals[at + 1], normals[at + 2]);
    UniformQuaternionWithNormals_Apply(number, position, normal);
    UniformQuaternionWithNormals_StorePoint(number, position);
    UniformQuaternionWithNormals_StoreSecond(number, normal);
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    rotation = given_rotation;
    shiftAndScale = given_shiftAndScale;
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
        UniformQuaternionWithNormals_Execute();
    }
}
