// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    double4 given_real;
    double4 given_e1;
    double4 given_e2;
    double4 given_e12;
    double given_scale;
    int given_sourceFirst;
    int given_sourceStride;
    int given_destinationFirst;
    int given_destinationStride;
    int threadCount;
};

[[vk::binding(1)]] RWStructuredBuffer<double> source;
[[vk::binding(2)]] RWStructuredBuffer<double> destination;

static double4 real;
static double4 e1;
static double4 e2;
static double4 e12;
static double scale;
static int sourceFirst;
static int sourceStride;
static int destinationFirst;
static int destinationStride;
static int threadId;

void UniformHyperDualQuaternionPerPoint_StorePoint(int number, double3 p)
{
    int at = destinationFirst + number * destinationStride;
    destination[at] = p.x;
    destination[at + 1] = p.y;
    destination[at + 2] = p.z;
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

double Quat_Dot(double4 a, double4 b)
{
    return Vec_Dot(a.xyz, b.xyz) + a.w * b.w;
}

double4 HyperDualPose_Sandwich(double4 a, double4 b, double4 c, double4 d, double3 p)
{
    return double4(HyperDualPose_Apply(a, d, p), (-2) * Quat_Dot(b, c));
}

double3 QuaternionPose_CrossTerms(double4 r, double3 p)
{
    return Vec_Cross(r.xyz, Vec_Cross(r.xyz, p) + r.w * p);
}

double3 QuaternionPose_Rotate(double4 r, double3 v)
{
    return v + 2 * QuaternionPose_CrossTerms(r, v);
}

void UniformHyperDualQuaternionPerPoint_Apply(int number, inout double3 position, inout double3 normal)
{
    position = HyperDualPose_Sandwich(real, e1, e2, e12, scale * position).xyz;
    normal = QuaternionPose_Rotate(real, scale < 0 ? (-normal) : normal);
}

double3 UniformHyperDualQuaternionPerPoint_Move(double3 position, int number)
{
    double3 unused = position;
    UniformHyperDualQuaternionPerPoint_Apply(number, position, unused);
    return position;
}

double3 UniformHyperDualQuaternionPerPoint_LoadPoint(int number)
{
    int at = sourceFirst + number * sourceStride;
    return double3(source[at], source[at + 1], source[at + 2]);
}

void UniformHyperDualQuaternionPerPoint_Execute()
{
    int number = threadId;
    UniformHyperDualQuaternionPerPoint_StorePoint(number, UniformHyperDualQuaternionPerPoint_Move(UniformHyperDualQuaternionPerPoint_LoadPoint(number), number));
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    real = given_real;
    e1 = given_e1;
    e2 = given_e2;
    e12 = given_e12;
    scale = given_scale;
    sourceFirst = given_sourceFirst;
    sourceStride = given_sourceStride;
    destinationFirst = given_destinationFirst;
    destinationStride = given_destinationStride;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        UniformHyperDualQuaternionPerPoint_Execute();
    }
}
