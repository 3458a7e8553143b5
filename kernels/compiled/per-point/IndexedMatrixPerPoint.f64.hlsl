// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    int given_first;
    int given_count;
    int given_sourceFirst;
    int given_sourceStride;
    int given_destinationFirst;
    int given_destinationStride;
    int threadCount;
};

[[vk::binding(1)]] RWStructuredBuffer<double> source;
[[vk::binding(2)]] StructuredBuffer<int> indices;
[[vk::binding(3)]] StructuredBuffer<double4> poses;
[[vk::binding(4)]] RWStructuredBuffer<double> destination;

static int first;
static int count;
static int sourceFirst;
static int sourceStride;
static int destinationFirst;
static int destinationStride;
static int threadId;

void IndexedMatrixPerPoint_StorePoint(int number, double3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

int IndexedMatrixPerPoint_Index(int number)
{
    return indices[number];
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

void IndexedMatrixPerPoint_ApplyRow(int row, inout double3 position, inout double3 normal)
{
    double4 rowX = poses[3 * row];
    double4 rowY = poses[3 * row + 1];
    double4 rowZ = poses[3 * row + 2];
    position = MatrixPose_Apply(rowX, rowY, rowZ, position);
    normal = NormalMatrixPose_Apply(rowX, rowY, rowZ, normal);
}

void IndexedMatrixPerPoint_Apply(int number, inout double3 position, inout double3 normal)
{
    int row = IndexedMatrixPerPoint_Index(number) - first;
    if (row >= 0 && row < count)
    {
        IndexedMatrixPerPoint_ApplyRow(row, position, normal);
    }
}

double3 IndexedMatrixPerPoint_Move(double3 position, int number)
{
    double3 unused = position;
    IndexedMatrixPerPoint_Apply(number, position, unused);
    return position;
}

double3 IndexedMatrixPerPoint_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return double3(source[at], source[at + 1], source[at + 2]);
}

void IndexedMatrixPerPoint_Execute()
{
    int number = threadId;
    IndexedMatrixPerPoint_StorePoint(number, IndexedMatrixPerPoint_Move(IndexedMatrixPerPoint_LoadPoint(number), number));
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    first = given_first;
    count = given_count;
    sourceFirst = given_sourceFirst;
    sourceStride = given_sourceStride;
    destinationFirst = given_destinationFirst;
    destinationStride = given_destinationStride;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        IndexedMatrixPerPoint_Execute();
    }
}
