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

double3 BlendMatrixWithNormals_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return double3(source[at], source[at + 1], source[at + 2]);
}

int BlendMatrixWithNormals_Bone(double given)
{
    return clamp((int)given, 0, last);
}

double4 BlendMatrixWithNormals_Mix(int4 bones, double4 weights, int row)
{
    return weights.x * poses[3 * bones.x + row] + weights.y * poses[3 * bones.y + row] + weights.z * poses[3 * bones.z + row] + weights.w * poses[3 * bones.w + row];
}

double3 MatrixPose_Apply(double4 x, double4 y, double4 z, double3 p)
{
    return double3(x.w + x.x * p.x + x.y * p.y + x.z * p.z, y.w + y.x * p.x + y.y * p.y + y.z * p.z, z.w + z.x * p.x + z.y * p.y + z.z * p.z);
}

double NormalMatrixPose_Max(double a, double b)
{
    return a > b ? a : b;
}

double NormalMatrixPose_Abs(double x)
{
    return x < 0 ? (-x) : x;
}

double NormalMatrixPose_Largest(double3 v)
{
    return NormalMatrixPose_Max(NormalMatrixPose_Max(NormalMatrixPose_Abs(v.x), NormalMatrixPose_Abs(v.y)), NormalMatrixPose_Max(NormalMatrixPose_Abs(v.z), ((double)(1e-307L))));
}

double3 Vec_Cross(double3 a, double3 b)
{
    return double3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

double Vec_Dot(double3 a, double3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

double NormalMatrixPose_Sqrt(double square)
{
    double root = 0.5L * (1 + square);
    for (int i = 0; i < ((int)(4)); i++)
    {
        root = 0.5L * (root + square / root);
    }
    return root;
}

double3 NormalMatrixPose_Apply(double4 rowX, double4 rowY, double4 rowZ, double3 p)
{
    double size = NormalMatrixPose_Largest(p);
    double3 n = 1 / size * p;
    double3 x = Vec_Cross(rowY.xyz, rowZ.xyz);
    double3 y = Vec_Cross(rowZ.xyz, rowX.xyz);
    double3 z = Vec_Cross(rowX.xyz, rowY.xyz);
    double3 turned = double3(Vec_Dot(x, n), Vec_Dot(y, n), Vec_Dot(z, n));
    turned = 1 / NormalMatrixPose_Largest(turned) * turned;
    double length_ = size * NormalMatrixPose_Sqrt(Vec_Dot(n, n) / NormalMatrixPose_Max(Vec_Dot(turned, turned), 0.5L));
    return (Vec_Dot(rowX.xyz, x) < 0 ? (-length_) : length_) * turned;
}

void BlendMatrixWithNormals_Blend(int4 bones, double4 weights, inout double3 position, inout double3 normal)
{
    double4 rowX = BlendMatrixWithNormals_Mix(bones, weights, 0);
    double4 rowY = BlendMatrixWithNormals_Mix(bones, weights, 1);
    double4 rowZ = BlendMatrixWithNormals_Mix(bones, weights, 2);
    position = MatrixPose_Apply(rowX, rowY, rowZ, position);
    normal = NormalMatrixPose_Apply(rowX, rowY, rowZ, normal);
}

void BlendMatrixWithNormals_Apply(int number, inout double3 position, inout double3 normal)
{
    double4 given = influences[2 * number];
    int4 bones = int4(BlendMatrixWithNormals_Bone(given.x), BlendMatrixWithNormals_Bone(given.y), BlendMatrixWithNormals_Bone(given.z), BlendMatrixWithNormals_Bone(given.w));
    BlendMatrixWithNormals_Blend(bones, influences[2 * number + 1], position, normal);
}

void BlendMatrixWithNormals_StorePoint(int number, double3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

void BlendMatrixWithNormals_StoreSecond(int number, double3 v)
{
    int at = secondOutputFirst + number * secondOutputStride;
    secondOutput[at] = v.x;
    secondOutput[at + 1] = v.y;
    secondOutput[at + 2] = v.z;
}

void BlendMatrixWithNormals_Execute()
{
    int number = threadId;
    int at = normalsFirst + number * normalsStride;
    double3 position = BlendMatrixWithNormals_LoadPoint(number);
    double3 normal = double3(normals[at], normals[at + 1], normals[at + 2]);
    BlendMatrixWithNormals_Apply(number, position, normal);
    BlendMatrixWithNormals_StorePoint(number, position);
    BlendMatrixWithNormals_StoreSecond(number, normal);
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
        BlendMatrixWithNormals_Execute();
    }
}
