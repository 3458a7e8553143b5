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

void IndexedHyperDualQuaternionPerPoint_StorePoint(int number, double3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
}

int IndexedHyperDualQuaternionPerPoint_Index(int number)
{
    return indices[number];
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

double3 QuaternionPose_CrossTerms(double4 r, double3 p)
{
    return Vec_Cross(r.xyz, Vec_Cross(r.xyz, p) + r.w * p);
}

double3 QuaternionPose_Rotate(double4 r, double3 v)
{
    return v + 2 * QuaternionPose_CrossTerms(r, v);
}

void IndexedHyperDualQuaternionPerPoint_ApplyRow(int row, inout double3 position, inout double3 normal)
{
    double4 real = poses[4 * row];
    position = HyperDualPose_Apply(real, poses[4 * row + 3], position);
    normal = QuaternionPose_Rotate(real, normal);
}

void IndexedHyperDualQuaternionPerPoint_Apply(int number, inout double3 position, inout double3 normal)
{
    int row = IndexedHyperDualQuaternionPerPoint_Index(number) - first;
    if (row >= 0 && row < count)
    {
        IndexedHyperDualQuaternionPerPoint_ApplyRow(row, position, normal);
    }
}

double3 IndexedHyperDualQuaternionPerPoint_Move(double3 position, int number)
{
    double3 unused = position;
    IndexedHyperDualQuaternionPerPoint_Apply(number, position, unused);
    return position;
}

double3 IndexedHyperDualQuaternionPerPoint_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return double3(source[at], source[at + 1], source[at + 2]);
}

void IndexedHyperDualQuaternionPerPoint_Execute()
{
    int number = threadId;
    IndexedHyperDualQuaternionPerPoint_StorePoint(number, IndexedHyperDualQuaternionPerPoint_Move(IndexedHyperDualQuaternionPerPoint_LoadPoint(number), number));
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
        IndexedHyperDualQuaternionPerPoint_Execute();
    }
}
