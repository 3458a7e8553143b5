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

[[vk::binding(1)]] RWStructuredBuffer<float> source;
[[vk::binding(2)]] StructuredBuffer<float4> influences;
[[vk::binding(3)]] StructuredBuffer<float4> poses;
[[vk::binding(4)]] RWStructuredBuffer<float> destination;

static int last;
static int sourceFirst;
static int sourceStride;
static int destinationFirst;
static int destinationStride;
static int threadId;

void BlendMatrixPerPoint_StorePoint(int number, float3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

int BlendMatrixPerPoint_Bone(float given)
{
    return clamp((int)given, 0, last);
}

float4 BlendMatrixPerPoint_Mix(int4 bones, float4 weights, int row)
{
    return weights.x * poses[3 * bones.x + row] + weights.y * poses[3 * bones.y + row] + weights.z * poses[3 * bones.z + row] + weights.w * poses[3 * bones.w + row];
}

float3 MatrixPose_Apply(float4 x, float4 y, float4 z, float3 p)
{
    return float3(x.w + x.x * p.x + x.y * p.y + x.z * p.z, y.w + y.x * p.x + y.y * p.y + y.z * p.z, z.w + z.x * p.x + z.y * p.y + z.z * p.z);
}

float NormalMatrixPose_Max(float a, float b)
{
    return a > b ? a : b;
}

float NormalMatrixPose_Abs(float x)
{
    return x < 0 ? (-x) : x;
}

float NormalMatrixPose_Largest(float3 v)
{
    return NormalMatrixPose_Max(NormalMatrixPose_Max(NormalMatrixPose_Abs(v.x), NormalMatrixPose_Abs(v.y)), NormalMatrixPose_Max(NormalMatrixPose_Abs(v.z), ((float)(2e-38f))));
}

float3 Vec_Cross(float3 a, float3 b)
{
    return float3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

float Vec_Dot(float3 a, float3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

float NormalMatrixPose_Sqrt(float square)
{
    float root = 0.5f * (1 + square);
    for (int i = 0; i < ((int)(3)); i++)
    {
        root = 0.5f * (root + square / root);
    }
    return root;
}

float3 NormalMatrixPose_Apply(float4 rowX, float4 rowY, float4 rowZ, float3 p)
{
    float size = NormalMatrixPose_Largest(p);
    float3 n = 1 / size * p;
    float3 x = Vec_Cross(rowY.xyz, rowZ.xyz);
    float3 y = Vec_Cross(rowZ.xyz, rowX.xyz);
    float3 z = Vec_Cross(rowX.xyz, rowY.xyz);
    float3 turned = float3(Vec_Dot(x, n), Vec_Dot(y, n), Vec_Dot(z, n));
    turned = 1 / NormalMatrixPose_Largest(turned) * turned;
    float length_ = size * NormalMatrixPose_Sqrt(Vec_Dot(n, n) / NormalMatrixPose_Max(Vec_Dot(turned, turned), 0.5f));
    return (Vec_Dot(rowX.xyz, x) < 0 ? (-length_) : length_) * turned;
}

void BlendMatrixPerPoint_Blend(int4 bones, float4 weights, inout float3 position, inout float3 normal)
{
    float4 rowX = BlendMatrixPerPoint_Mix(bones, weights, 0);
    float4 rowY = BlendMatrixPerPoint_Mix(bones, weights, 1);
    float4 rowZ = BlendMatrixPerPoint_Mix(bones, weights, 2);
    position = MatrixPose_Apply(rowX, rowY, rowZ, position);
    normal = NormalMatrixPose_Apply(rowX, rowY, rowZ, normal);
}

void BlendMatrixPerPoint_Apply(int number, inout float3 position, inout float3 normal)
{
    float4 given = influences[2 * number];
    int4 bones = int4(BlendMatrixPerPoint_Bone(given.x), BlendMatrixPerPoint_Bone(given.y), BlendMatrixPerPoint_Bone(given.z), BlendMatrixPerPoint_Bone(given.w));
    BlendMatrixPerPoint_Blend(bones, influences[2 * number + 1], position, normal);
}

float3 BlendMatrixPerPoint_Move(float3 position, int number)
{
    float3 unused = position;
    BlendMatrixPerPoint_Apply(number, position, unused);
    return position;
}

float3 BlendMatrixPerPoint_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return float3(source[at], source[at + 1], source[at + 2]);
}

void BlendMatrixPerPoint_Execute()
{
    int number = threadId;
    BlendMatrixPerPoint_StorePoint(number, BlendMatrixPerPoint_Move(BlendMatrixPerPoint_LoadPoint(number), number));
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
        BlendMatrixPerPoint_Execute();
    }
}
