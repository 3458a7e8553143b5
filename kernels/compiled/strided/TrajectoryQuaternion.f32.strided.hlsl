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

[[vk::binding(1)]] RWStructuredBuffer<float> source;
[[vk::binding(2)]] StructuredBuffer<float4> instants;
[[vk::binding(3)]] StructuredBuffer<float4> segments;
[[vk::binding(4)]] RWStructuredBuffer<float> destination;

uint source_place(uint number)
{
    return source_first + number / 3 * source_stride + number % 3;
}

float source_get(uint number)
{
    return source[source_place(min(number, source_count - 1))];
}

void source_set(uint number, float value)
{
    if (number < source_count)
    {
        source[source_place(number)] = value;
    }
}

float4 source_load(uint quad)
{
    uint at = 4 * quad;
    return float4(source_get(at), source_get(at + 1), source_get(at + 2), source_get(at + 3));
}

void source_store(uint quad, float4 value)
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

float destination_get(uint number)
{
    return destination[destination_place(min(number, destination_count - 1))];
}

void destination_set(uint number, float value)
{
    if (number < destination_count)
    {
        destination[destination_place(number)] = value;
    }
}

float4 destination_load(uint quad)
{
    uint at = 4 * quad;
    return float4(destination_get(at), destination_get(at + 1), destination_get(at + 2), destination_get(at + 3));
}

void destination_store(uint quad, float4 value)
{
    uint at = 4 * quad;
    destination_set(at, value.x);
    destination_set(at + 1, value.y);
    destination_set(at + 2, value.z);
    destination_set(at + 3, value.w);
}

static int last;
static int threadId;

float TrajectoryQuaternion_Locate(int number, inout int segment)
{
    float4 two = instants[number >> 1];
    bool isFirst = (number & 1) == 0;
    segment = (int)(isFirst ? two.x : two.z);
    return isFirst ? two.y : two.w;
}

float Arc_Reduce(float x)
{
    return x - (int)(x + (x < 0 ? (-0.5f) : 0.5f));
}

float Arc_CosPi(float x)
{
    float y = x * x;
    float sum = 0.0019295743094039231f;
    sum = (-0.02580689139001406f) + y * sum;
    sum = 0.2353306303588932f + y * sum;
    sum = (-1.3352627688545895f) + y * sum;
    sum = 4.0587121264167685f + y * sum;
    sum = (-4.934802200544679f) + y * sum;
    return 1 + y * sum;
}

float Arc_SinPi(float x)
{
    float y = x * x;
    float sum = (-0.0073704309457143504f);
    sum = 0.08214588661112823f + y * sum;
    sum = (-0.5992645293207921f) + y * sum;
    sum = 2.5501640398773455f + y * sum;
    sum = (-5.16771278004997f) + y * sum;
    sum = 3.141592653589793f + y * sum;
    return x * sum;
}

float3 Vec_Cross(float3 a, float3 b)
{
    return float3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

float3 QuaternionPose_CrossTerms(float4 r, float3 p)
{
    return Vec_Cross(r.xyz, Vec_Cross(r.xyz, p) + r.w * p);
}

float3 QuaternionPose_Scaled(float4 r, float3 t, float3 p, float k)
{
    return p + t + k * QuaternionPose_CrossTerms(r, p);
}

float3 QuaternionPose_Apply(float4 r, float3 t, float3 p)
{
    return QuaternionPose_Scaled(r, t, p, 2);
}

float3 QuaternionPose_Rotate(float4 r, float3 v)
{
    return v + 2 * QuaternionPose_CrossTerms(r, v);
}

void TrajectoryQuaternion_Apply(int number, inout float3 position, inout float3 normal)
{
    int segment = 0;
    float u = TrajectoryQuaternion_Locate(number, segment);
    int at = 4 * clamp(segment, 0, last);
    float4 origin = segments[at + 2];
    float turns = Arc_Reduce(u * origin.w);
    float4 rotation = Arc_CosPi(turns) * segments[at] + Arc_SinPi(turns) * segments[at + 1];
    float3 translation = origin.xyz + u * segments[at + 3].xyz;
    position = QuaternionPose_Apply(rotation, translation, position);
    normal = QuaternionPose_Rotate(rotation, normal);
}

float3 TrajectoryQuaternion_Move(float3 position, int number)
{
    float3 unused = position;
    TrajectoryQuaternion_Apply(number, position, unused);
    return position;
}

float3 Quads_Second(float4 a, float4 b)
{
    return float3(a.w, b.x, b.y);
}

float3 Quads_Third(float4 b, float4 c)
{
    return float3(b.z, b.w, c.x);
}

float4 Quads_Middle(float3 second, float3 third)
{
    return float4(second.y, second.z, third.x, third.y);
}

void TrajectoryQuaternion_Execute()
{
    int at = 3 * threadId;
    int number = 4 * threadId;
    float4 a = source_load(at);
    float4 b = source_load(at + 1);
    float4 c = source_load(at + 2);
    float3 p = TrajectoryQuaternion_Move(a.xyz, number);
    float3 q = TrajectoryQuaternion_Move(Quads_Second(a, b), number + 1);
    float3 r = TrajectoryQuaternion_Move(Quads_Third(b, c), number + 2);
    float3 s = TrajectoryQuaternion_Move(c.yzw, number + 3);
    destination_store(at, float4(p, q.x));
    destination_store(at + 1, Quads_Middle(q, r));
    destination_store(at + 2, float4(r.z, s));
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    last = given_last;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        TrajectoryQuaternion_Execute();
    }
}
