// Translated from kernels/Parts. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    int given_last;
    int threadCount;
    uint source_first;
    uint source_stride;
    uint source_count;
    uint instants_first;
    uint instants_stride;
    uint instants_count;
    uint segments_first;
    uint segments_stride;
    uint segments_count;
    uint destination_first;
    uint destination_stride;
    uint destination_count;
};

[[vk::binding(1)]] RWStructuredBuffer<double> source;
[[vk::binding(2)]] StructuredBuffer<double4> instants;
[[vk::binding(3)]] StructuredBuffer<double4> segments;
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

static int last;
static int threadId;

double TrajectoryDualQuaternion_Locate(int number, inout int segment)
{
    double4 two = instants[number >> 1];
    bool isFirst = (number & 1) == 0;
    segment = (int)(isFirst ? two.x : two.z);
    return isFirst ? two.y : two.w;
}

double Arc_Reduce(double x)
{
    return x - (int)(x + (x < 0 ? (-0.5L) : 0.5L));
}

double Arc_SinPi(double x)
{
    double y = x * x;
    double sum = 5.392664662608129e-10L;
    sum = (-2.2948428997269873e-08L) + y * sum;
    sum = 7.952054001475513e-07L + y * sum;
    sum = (-2.1915353447830217e-05L) + y * sum;
    sum = 0.00046630280576761255L + y * sum;
    sum = (-0.0073704309457143504L) + y * sum;
    sum = 0.08214588661112823L + y * sum;
    sum = (-0.5992645293207921L) + y * sum;
    sum = 2.5501640398773455L + y * sum;
    sum = (-5.16771278004997L) + y * sum;
    sum = 3.141592653589793L + y * sum;
    return x * sum;
}

double Arc_CosPi(double x)
{
    double y = x * x;
    double sum = (-7.700707130601354e-11L);
    sum = 3.604730797462501e-09L + y * sum;
    sum = (-1.3878952462213771e-07L) + y * sum;
    sum = 4.303069587032947e-06L + y * sum;
    sum = (-0.0001046381049248457L) + y * sum;
    sum = 0.0019295743094039231L + y * sum;
    sum = (-0.02580689139001406L) + y * sum;
    sum = 0.2353306303588932L + y * sum;
    sum = (-1.3352627688545895L) + y * sum;
    sum = 4.0587121264167685L + y * sum;
    sum = (-4.934802200544679L) + y * sum;
    return 1 + y * sum;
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

double3 DualQuaternionPose_Apply(double4 r, double4 d, double3 p)
{
    return DualQuaternionPose_Scaled(r, d, p, 2);
}

double3 QuaternionPose_CrossTerms(double4 r, double3 p)
{
    return Vec_Cross(r.xyz, Vec_Cross(r.xyz, p) + r.w * p);
}

double3 QuaternionPose_Rotate(double4 r, double3 v)
{
    return v + 2 * QuaternionPose_CrossTerms(r, v);
}

void TrajectoryDualQuaternion_Apply(int number, inout double3 position, inout double3 normal)
{
    int segment = 0;
    double u = TrajectoryDualQuaternion_Locate(number, segment);
    int at = 5 * clamp(segment, 0, last);
    double4 start = segments[at];
    double4 across = segments[at + 1];
    double4 rates = segments[at + 4];
    double turns = Arc_Reduce(u * rates.x);
    double sin_ = Arc_SinPi(turns);
    double cos_ = Arc_CosPi(turns);
    double slide = u * rates.y;
    double4 real = cos_ * start + sin_ * across;
    double4 dual = cos_ * segments[at + 2] + sin_ * segments[at + 3] + slide * cos_ * across - slide * sin_ * start;
    position = DualQuaternionPose_Apply(real, dual, position);
    normal = QuaternionPose_Rotate(real, normal);
}

double3 TrajectoryDualQuaternion_Move(double3 position, int number)
{
    double3 unused = position;
    TrajectoryDualQuaternion_Apply(number, position, unused);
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

void TrajectoryDualQuaternion_Execute()
{
    int at = 3 * threadId;
    int number = 4 * threadId;
    double4 a = source_load(at);
    double4 b = source_load(at + 1);
    double4 c = source_load(at + 2);
    double3 p = TrajectoryDualQuaternion_Move(a.xyz, number);
    double3 q = TrajectoryDualQuaternion_Move(Quads_Second(a, b), number + 1);
    double3 r = TrajectoryDualQuaternion_Move(Quads_Third(b, c), number + 2);
    double3 s = TrajectoryDualQuaternion_Move(c.yzw, number + 3);
    destination_store(at, double4(p, q.x));
    destination_store(at + 1, Quads_Middle(q, r));
    destination_store(at + 2, double4(r.z, s));
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    last = given_last;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        TrajectoryDualQuaternion_Execute();
    }
}
