// Translated from kernels/Shaders/Relative.cs. Do not edit.

[[vk::binding(0)]] cbuffer Constants
{
    float4 given_rowX;
    float4 given_rowY;
    float4 given_rowZ;
    int given_centreXLow;
    int given_centreXHigh;
    int given_centreYLow;
    int given_centreYHigh;
    int given_centreZLow;
    int given_centreZHigh;
    int given_sourceFirst;
    int given_sourceStride;
    int given_destinationFirst;
    int given_destinationStride;
    int threadCount;
};

[[vk::binding(1)]] RWStructuredBuffer<int> source;
[[vk::binding(2)]] RWStructuredBuffer<float> destination;

static float4 rowX;
static float4 rowY;
static float4 rowZ;
static int centreXLow;
static int centreXHigh;
static int centreYLow;
static int centreYHigh;
static int centreZLow;
static int centreZHigh;
static int sourceFirst;
static int sourceStride;
static int destinationFirst;
static int destinationStride;
static int threadId;

int DoubleBits_Exponent(int2 a)
{
    return (a.y >> 20) & 2047;
}

bool DoubleBits_IsFinite(int2 a)
{
    return DoubleBits_Exponent(a) != 2047;
}

int2 DoubleBits_Limbs(int2 a, int exponent)
{
    int upper = (1 << ((int)(28))) | ((a.y & ((int)(1048575))) << 8) | ((a.x >> 24) & 255);
    int lower = (a.x & 16777215) << 4;
    int shift = DoubleBits_Exponent(a) == 0 ? 63 : exponent - DoubleBits_Exponent(a);
    int within = min(shift, ((int)(28)));
    int beyond = min(shift - within, 31);
    int carried = (upper << (((int)(28)) - within)) & ((1 << ((int)(28))) - 1);
    int shiftedLower = shift > ((int)(28)) ? upper >> beyond : carried | (lower >> within);
    int shiftedUpper = shift > ((int)(28)) ? 0 : upper >> within;
    return a.y < 0 ? int2((-shiftedLower), (-shiftedUpper)) : int2(shiftedLower, shiftedUpper);
}

float DoubleBits_Significand(int2 limbs)
{
    return ((float)(3.7252902984619140625e-9f)) * ((float)limbs.y + ((float)(3.7252902984619140625e-9f)) * (float)limbs.x);
}

float DoubleBits_PowerOfTwo(int power)
{
    return asfloat(clamp(power + 127, 0, 255) << 23);
}

float DoubleBits_ScaledDifference(int2 a, int2 b, int power)
{
    int exponent = max(DoubleBits_Exponent(a), DoubleBits_Exponent(b));
    int2 first = DoubleBits_Limbs(a, exponent);
    int2 second = DoubleBits_Limbs(b, exponent);
    int lower = first.x - second.x;
    int carry = (lower + (1 << (((int)(28)) - 1))) >> ((int)(28));
    int2 difference = int2(lower - (carry << ((int)(28))), first.y - second.y + carry);
    return DoubleBits_Significand(difference) * DoubleBits_PowerOfTwo(exponent - ((int)(1023)) + power);
}

float DoubleBits_Difference(int2 a, int2 b)
{
    return DoubleBits_ScaledDifference(a, b, 0);
}

float RelativeMatrix_LoadLess(int at, int2 centre)
{
    int2 coordinate = int2(source[at], source[at + 1]);
    return DoubleBits_IsFinite(coordinate) ? DoubleBits_Difference(coordinate, centre) : asfloat(((int)(2143289344)));
}

float3 MatrixPose_Apply(float4 x, float4 y, float4 z, float3 p)
{
    return float3(x.w + x.x * p.x + x.y * p.y + x.z * p.z, y.w + y.x * p.x + y.y * p.y + y.z * p.z, z.w + z.x * p.x + z.y * p.y + z.z * p.z);
}

void RelativeMatrix_Execute()
{
    int from = sourceFirst + threadId * sourceStride;
    float3 fromCentre = float3(RelativeMatrix_LoadLess(from, int2(centreXLow, centreXHigh)), RelativeMatrix_LoadLess(from + 2, int2(centreYLow, centreYHigh)), RelativeMatrix_LoadLess(from + 4, int2(centreZLow, centreZHigh)));
    float3 moved = MatrixPose_Apply(rowX, rowY, rowZ, fromCentre);
    int to = destinationFirst + threadId * destinationStride;
    destination[to] = moved.x;
    destination[to + 1] = moved.y;
    destination[to + 2] = moved.z;
}

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID)
{
    rowX = given_rowX;
    rowY = given_rowY;
    rowZ = given_rowZ;
    centreXLow = given_centreXLow;
    centreXHigh = given_centreXHigh;
    centreYLow = given_centreYLow;
    centreYHigh = given_centreYHigh;
    centreZLow = given_centreZLow;
    centreZHigh = given_centreZHigh;
    sourceFirst = given_sourceFirst;
    sourceStride = given_sourceStride;
    destinationFirst = given_destinationFirst;
    destinationStride = given_destinationStride;
    threadId = (int)id.x;
    if (threadId < threadCount)
    {
        RelativeMatrix_Execute();
    }
}
