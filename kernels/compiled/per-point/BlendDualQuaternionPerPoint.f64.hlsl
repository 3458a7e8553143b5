// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    int given_last;
    int given_sourceFirst;
    int given_sourceStride;
    int given_destinationFirst;
    int given_destinationStride;
    int threadCount;
};

[[vk::binding(1)]] RWStructuredBuffer<double> source;
[[vk::binding(2)]] StructuredBuffer<double4> influences;
[[vk::binding(3)]] StructuredBuffer<double4> poses;
[[vk::binding(4)]] RWStructuredBuffer<double> destination;

static int last;
static int sourceFirst;
static int sourceStride;
static int destinationFirst;
static int destinationStride;
static int threadId;

void BlendDualQuaternionPerPoint_StorePoint(int number, double3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

int BlendDualQuaternionPerPoint_Bone(double given)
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

void BlendDualQuaternionPerPoint_Blend(int4 bones, double4 weights, inout double3 position, inout double3 normal)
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

void BlendDualQuaternionPerPoint_Apply(int number, inout double3 position, inout double3 normal)
{
    double4 given = influences[2 * number];
    int4 bones = int4(BlendDualQuaternionPerPoint_Bone(given.x), BlendDualQuaternionPerPoint_Bone(given.y), BlendDualQuaternionPerPoint_Bone(given.z), BlendDualQuaternionPerPoint_Bone(given.w));
    BlendDualQuaternionPerPoint_Blend(bones, influences[2 * number + 1], position, normal);
}

double3 BlendDualQuaternionPerPoint_Move(double3 position, int number)
{
    double3 unused = position;
    BlendDualQuaternionPerPoint_Apply(number, position, unused);
    return position;
}

double3 BlendDualQuaternionPerPoint_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return double3(source[at], source[at + 1], source[at + 2]);
}

void BlendDualQuaternionPerPoint_Execute()
{
    int number = threadId;
    BlendDualQuaternionPerPoint_StorePoint(number, BlendDualQuaternionPerPoint_Move(BlendDualQuaternionPerPoint_LoadPoint(number), number));
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    last = given_last;
    sourceFirst = given_sourceFirst;
    sourceStride = given_sourceStride;
    destinationFirst = given_destinationFirst;
    destinationStride = given_destinationStride;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        BlendDualQuaternionPerPoint_Execute();
    }
}
