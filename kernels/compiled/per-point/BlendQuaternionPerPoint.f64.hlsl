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
[[vk::binding(3)]] StructuredBuffer<double> poses;
[[vk::binding(4)]] RWStructuredBuffer<double> destination;

static int last;
static int sourceFirst;
static int sourceStride;
static int destinationFirst;
static int destinationStride;
static int threadId;

void BlendQuaternionPerPoint_StorePoint(int number, double3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

int BlendQuaternionPerPoint_Bone(double given)
{
    return clamp((int)given, 0, last);
}

double4 BlendQuaternionPerPoint_Rotation(int at)
{
    return double4(poses[at], poses[at + 1], poses[at + 2], poses[at + 3]);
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

double3 BlendQuaternionPerPoint_Translation(int at)
{
    return double3(poses[at + 4], poses[at + 5], poses[at + 6]);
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

double3 QuaternionPose_ApplySum(double4 r, double3 t, double3 p)
{
    return QuaternionPose_Scaled(r, t, p, 2 / Quat_Dot(r, r));
}

double3 QuaternionPose_RotateBySum(double4 r, double3 v)
{
    return v + 2 / Quat_Dot(r, r) * QuaternionPose_CrossTerms(r, v);
}

void BlendQuaternionPerPoint_Blend(int4 bones, double4 weights, inout double3 position, inout double3 normal)
{
    double4 pivot = BlendQuaternionPerPoint_Rotation(7 * bones.x);
    double4 second = BlendQuaternionPerPoint_Rotation(7 * bones.y);
    double4 third = BlendQuaternionPerPoint_Rotation(7 * bones.z);
    double4 fourth = BlendQuaternionPerPoint_Rotation(7 * bones.w);
    double4 aligned = QuaternionPose_AlignedWeights(weights, pivot, second, third, fourth);
    double3 translation = weights.x * BlendQuaternionPerPoint_Translation(7 * bones.x) + weights.y * BlendQuaternionPerPoint_Translation(7 * bones.y) + weights.z * BlendQuaternionPerPoint_Translation(7 * bones.z) + weights.w * BlendQuaternionPerPoint_Translation(7 * bones.w);
    double4 rotation = aligned.x * pivot + aligned.y * second + aligned.z * third + aligned.w * fourth;
    position = QuaternionPose_ApplySum(rotation, translation, position);
    normal = QuaternionPose_RotateBySum(rotation, normal);
}

void BlendQuaternionPerPoint_Apply(int number, inout double3 position, inout double3 normal)
{
    double4 given = influences[2 * number];
    int4 bones = int4(BlendQuaternionPerPoint_Bone(given.x), BlendQuaternionPerPoint_Bone(given.y), BlendQuaternionPerPoint_Bone(given.z), BlendQuaternionPerPoint_Bone(given.w));
    BlendQuaternionPerPoint_Blend(bones, influences[2 * number + 1], position, normal);
}

double3 BlendQuaternionPerPoint_Move(double3 position, int number)
{
    double3 unused = position;
    BlendQuaternionPerPoint_Apply(number, position, unused);
    return position;
}

double3 BlendQuaternionPerPoint_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return double3(source[at], source[at + 1], source[at + 2]);
}

void BlendQuaternionPerPoint_Execute()
{
    int number = threadId;
    BlendQuaternionPerPoint_StorePoint(number, BlendQuaternionPerPoint_Move(BlendQuaternionPerPoint_LoadPoint(number), number));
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
        BlendQuaternionPerPoint_Execute();
    }
}
