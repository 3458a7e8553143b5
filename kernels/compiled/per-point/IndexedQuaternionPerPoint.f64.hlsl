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
[[vk::binding(3)]] StructuredBuffer<double> poses;
[[vk::binding(4)]] RWStructuredBuffer<double> destination;

static int first;
static int count;
static int sourceFirst;
static int sourceStride;
static int destinationFirst;
static int destinationStride;
static int threadId;

void IndexedQuaternionPerPoint_StorePoint(int number, double3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

int IndexedQuaternionPerPoint_Index(int number)
{
    return indices[number];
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

void IndexedQuaternionPerPoint_ApplyRow(int row, inout double3 position, inout double3 normal)
{
    int at = 7 * row;
    double4 rotation = double4(poses[at], poses[at + 1], poses[at + 2], poses[at + 3]);
    double3 translation = double3(poses[at + 4], poses[at + 5], poses[at + 6]);
    position = QuaternionPose_Apply(rotation, translation, position);
    normal = QuaternionPose_Rotate(rotation, normal);
}

void IndexedQuaternionPerPoint_Apply(int number, inout double3 position, inout double3 normal)
{
    int row = IndexedQuaternionPerPoint_Index(number) - first;
    if (row >= 0 && row < count)
    {
        IndexedQuaternionPerPoint_ApplyRow(row, position, normal);
    }
}

double3 IndexedQuaternionPerPoint_Move(double3 position, int number)
{
    double3 unused = position;
    IndexedQuaternionPerPoint_Apply(number, position, unused);
    return position;
}

double3 IndexedQuaternionPerPoint_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return double3(source[at], source[at + 1], source[at + 2]);
}

void IndexedQuaternionPerPoint_Execute()
{
    int number = threadId;
    IndexedQuaternionPerPoint_StorePoint(number, IndexedQuaternionPerPoint_Move(IndexedQuaternionPerPoint_LoadPoint(number), number));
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
        IndexedQuaternionPerPoint_Execute();
    }
}
