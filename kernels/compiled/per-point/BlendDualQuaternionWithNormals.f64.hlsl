// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    int given_last;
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
[[vk::binding(3)]] StructuredBuffer<double4> influences;
[[vk::binding(4)]] StructuredBuffer<double4> poses;
[[vk::binding(5)]] RWStructuredBuffer<double> destination;
[[vk::binding(6)]] RWStructuredBuffer<double> secondOutput;

static int last;
static int sourceFirst;
static int sourceStride;
static int normalsFirst;
static int normalsStride;
static int destinationFirst;
static int destinationStride;
static int secondOutputFirst;
static int secondOutputStride;
static int threadId;

double3 BlendDualQuaternionWithNormals_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return double3(source[at], source[at + 1], source[at + 2]);
}

int BlendDualQuaternionWithNormals_Bone(double given)
{
    return clamp((int)given, 0, last);
}

double Vec_Dot(double3 a, double3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

double Quat_Dot(double4 a, double4 b)
{
    return Vec_Dot(a.xyz, b.xyz) + a.w * b.w;
}

double QuaternionPose_Aligned(double weight, double4 rotation, double4 pivot)
{
    return Quat_Dot(rotation, pivot) < ((double)((-0.000244140625L))) ? (-weight) : weight;
}

double4 QuaternionPose_AlignedWeights(double4 weights, double4 pivot, double4 second, double4 third, double4 fourth)
{
    return double4(weights.x, QuaternionPose_Aligned(weights.y, second, pivot), QuaternionPose_Aligned(weights.z, third, pivot), QuaternionPose_Aligned(weights.w, fourth, pivot));
}

double3 Vec_Cross(double3 a, double3 b)
{
    return double3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

double3 DualQuaternionPose_Scaled(double4 r, double4 d, double3 p, double k)
{
    double3 inner = Vec_Cross(r.xyz, p) + (r.w * p + d.xyz);
    return p + k * (Vec_Cross(r.xyz, inner) + (r.w * d.xyz - d.w * r.xyz));
}

double3 DualQuaternionPose_ApplySum(double4 r, double4 d, double3 p)
{
    return DualQuaternionPose_Scaled(r, d, p, 2 / Quat_Dot(r, r));
}

double3 QuaternionPose_CrossTerms(double4 r, double3 p)
{
    return Vec_Cross(r.xyz, Vec_Cross(r.xyz, p) + r.w * p);
}

double3 QuaternionPose_RotateBySum(double4 r, double3 v)
{
    return v + 2 / Quat_Dot(r, r) * QuaternionPose_CrossTerms(r, v);
}

void BlendDualQuaternionWithNormals_Blend(int4 bones, double4 weights, inout double3 position, inout double3 normal)
{
    double4 pivot = poses[2 * bones.x];
    double4 second = poses[2 * bones.y];
    double4 third = poses[2 * bones.z];
    double4 fourth = poses[2 * bones.w];
    double4 aligned = QuaternionPose_AlignedWeights(weights, pivot, second, third, fourth);
    double4 dual = aligned.x * poses[2 * bones.x + 1] + aligned.y * poses[2 * bones.y + 1] + aligned.z * poses[2 * bones.z + 1] + aligned.w * poses[2 * bones.w + 1];
    double4 real = aligned.x * pivot + aligned.y * second + aligned.z * third + aligned.w * fourth;
    position = DualQuaternionPose_ApplySum(real, dual, position);
    normal = QuaternionPose_RotateBySum(real, normal);
}

void BlendDualQuaternionWithNormals_Apply(int number, inout double3 position, inout double3 normal)
{
    double4 given = influences[2 * number];
    int4 bones = int4(BlendDualQuaternionWithNormals_Bone(given.x), BlendDualQuaternionWithNormals_Bone(given.y), BlendDualQuaternionWithNormals_Bone(given.z), BlendDualQuaternionWithNormals_Bone(given.w));
    BlendDualQuaternionWithNormals_Blend(bones, influences[2 * number + 1], position, normal);
}

void BlendDualQuaternionWithNormals_StorePoint(int number, double3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

void BlendDualQuaternionWithNormals_StoreSecond(int number, double3 v)
{
    int at = secondOutputFirst + number * secondOutputStride;
    secondOutput[at] = v.x;
    secondOutput[at + 1] = v.y;
    secondOutput[at + 2] = v.z;
}

void BlendDualQuaternionWithNormals_Execute()
{
    int number = threadId;
    int at = normalsFirst + number * normalsStride;
    double3 position = BlendDualQuaternionWithNormals_LoadPoint(number);
    double3 normal = double3(normals[at], normals[at + 1], normals[at + 2]);
    BlendDualQuaternionWithNormals_Apply(number, position, normal);
    BlendDualQuaternionWithNormals_StorePoint(number, position);
    BlendDualQuaternionWithNormals_StoreSecond(number, normal);
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    last = given_last;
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
        BlendDualQuaternionWithNormals_Execute();
    }
}
