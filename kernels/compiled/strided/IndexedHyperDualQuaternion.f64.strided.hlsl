// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    int given_first;
    int given_count;
    int threadCount;
    uint source_first;
    uint source_stride;
    uint source_count;
    uint indices_first;
    uint indices_stride;
    uint indices_count;
    uint poses_first;
    uint poses_stride;
    uint poses_count;
    uint destination_first;
    uint destination_stride;
    uint destination_count;
};

[[vk::binding(1)]] RWStructuredBuffer<double> source;
[[vk::binding(2)]] StructuredBuffer<int4> indices;
[[vk::binding(3)]] StructuredBuffer<double4> poses;
[[vk::binding(4)]] RWStructuredBuffer<double> destination;

uint source_place(uint number)
{
    return source_first + number / 3 * source_stride + number % 3;
}

double source_get(uint number)
{
    return source[source_place(min(number, source_count - 1))];
}

void source_set(uint number, double value)
{
    if (number < source_count)
    {
        source[source_place(number)] = value;
    }
}

double4 source_load(uint quad)
{
    uint at = 4 * quad;
    return double4(source_get(at), source_get(at + 1), source_get(at + 2), source_get(at + 3));
}

void source_store(uint quad, double4 value)
{
    uint at = 4 * quad;
    source_set(at, value.x);
    source_set(at + 1, value.y);
    source_set(at + 2, value.z);
    source_set(at + 3, value.w);
}

uint destination_place(uint number)
{
    return destination_first + number / 3 * destination_stride + number % 3;
}

double destination_get(uint number)
{
    return destination[destination_place(min(number, destination_count - 1))];
}

void destination_set(uint number, double value)
{
    if (number < destination_count)
    {
        destination[destination_place(number)] = value;
    }
}

double4 destination_load(uint quad)
{
    uint at = 4 * quad;
    return double4(destination_get(at), destination_get(at + 1), destination_get(at + 2), destination_get(at + 3));
}

void destination_store(uint quad, double4 value)
{
    uint at = 4 * quad;
    destination_set(at, value.x);
    destination_set(at + 1, value.y);
    destination_set(at + 2, value.z);
    destination_set(at + 3, value.w);
}

static int first;
static int count;
static int threadId;

int IndexedHyperDualQuaternion_Index(int number)
{
    int4 four = indices[number >> 2];
    int2 two = (number & 2) == 0 ? four.xy : four.zw;
    return (number & 1) == 0 ? two.x : two.y;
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

void IndexedHyperDualQuaternion_ApplyRow(int row, inout double3 position, inout double3 normal)
{
    double4 real = poses[4 * row];
    position = HyperDualPose_Apply(real, poses[4 * row + 3], position);
    normal = QuaternionPose_Rotate(real, normal);
}

void IndexedHyperDualQuaternion_Apply(int number, inout double3 position, inout double3 normal)
{
    int row = IndexedHyperDualQuaternion_Index(number) - first;
    if (row >= 0 && row < count)
    {
        IndexedHyperDualQuaternion_ApplyRow(row, position, normal);
    }
}

double3 IndexedHyperDualQuaternion_Move(double3 position, int number)
{
    double3 unused = position;
    IndexedHyperDualQuaternion_Apply(number, position, unused);
    return position;
}

double3 Quads_Second(double4 a, double4 b)
{
    return double3(a.w, b.x, b.y);
}

double3 Quads_Third(double4 b, double4 c)
{
    return double3(b.z, b.w, c.x);
}

double4 Quads_Middle(double3 second, double3 third)
{
    return double4(second.y, second.z, third.x, third.y);
}

void IndexedHyperDualQuaternion_Execute()
{
    int at = 3 * threadId;
    int number = 4 * threadId;
    double4 a = source_load(at);
    double4 b = source_load(at + 1);
    double4 c = source_load(at + 2);
    double3 p = IndexedHyperDualQuaternion_Move(a.xyz, number);
    double3 q = IndexedHyperDualQuaternion_Move(Quads_Second(a, b), number + 1);
    double3 r = IndexedHyperDualQuaternion_Move(Quads_Third(b, c), number + 2);
    double3 s = IndexedHyperDualQuaternion_Move(c.yzw, number + 3);
    destination_store(at, double4(p, q.x));
    destination_store(at + 1, Quads_Middle(q, r));
    destination_store(at + 2, double4(r.z, s));
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    first = given_first;
    count = given_count;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        IndexedHyperDualQuaternion_Execute();
    }
}
