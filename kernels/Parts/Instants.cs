using ComputeSharp;

// The two ways to a point's place on a trajectory. Each gives its segment, and returns its fraction of that.
namespace GpuRigid.Kernels;

/// <summary>The host has found them. A Float4 holds two points' segments and fractions.</summary>
internal sealed class GivenInstants(ReadOnlyBuffer<Float4> instants)
{
    public float Locate(int number, ref int segment)
    {
        Float4 two = instants[number >> 1];
        bool isFirst = (number & 1) == 0;
        segment = (int)(isFirst ? two.X : two.Z);
        return isFirst ? two.Y : two.W;
    }
}

/// <summary>
/// The shader searches the keyframes for the point's time. Floats are 128 s apart at Unix time, so times stay the bits
/// of doubles until a keyframe's has been subtracted.
/// </summary>
/// <param name="times">Each point's, as the application holds it.</param>
/// <param name="intervals">Two doubles for each segment that the times may need: its start, and 1 / its length.</param>
/// <param name="leastFraction">0 to clamp, and otherwise the least real.</param>
/// <param name="mostFraction">1 to clamp, and otherwise the greatest real.</param>
/// <param name="notANumber">
/// The fraction of a time that is not accepted. A compiler may fold a constant NaN away.
/// </param>
/// <param name="format">0 for double times, 1 for floats, and 2 for unsigned integers.</param>
/// <param name="firstSegment">The segment of the first interval.</param>
/// <param name="lastInterval">The index of the last.</param>
/// <param name="earliestLow">The low word of the earliest time that is accepted.</param>
/// <param name="earliestHigh">Its high word.</param>
/// <param name="latestLow">The low word of the latest.</param>
/// <param name="latestHigh">Its high word.</param>
/// <param name="timesFirst">The first time's place, in words.</param>
/// <param name="timesStride">From one time to the next.</param>
internal sealed class SearchedInstants(
    [Words] ReadWriteBuffer<float> times,
    ReadOnlyBuffer<Int4> intervals,
    float leastFraction,
    float mostFraction,
    float notANumber,
    int format,
    int firstSegment,
    int lastInterval,
    int earliestLow,
    int earliestHigh,
    int latestLow,
    int latestHigh,
    int timesFirst,
    int timesStride
)
{
    public float Locate(int number, ref int segment)
    {
        Int2 time = LoadTime(timesFirst + number * timesStride);
        int found = Search(time);
        segment = firstSegment + found;

        Int4 interval = intervals[found];
        float u = DoubleBits.DifferenceTimes(time, interval.XY, interval.ZW);
        float clamped = u < leastFraction ? leastFraction : (u > mostFraction ? mostFraction : u);
        bool isAccepted =
            DoubleBits.AreInOrder(new Int2(earliestLow, earliestHigh), time)
            && DoubleBits.AreInOrder(time, new Int2(latestLow, latestHigh));
        return isAccepted ? clamped : notANumber;
    }

    private Int2 LoadTime(int at)
    {
        int word = Hlsl.AsInt(times[at]);
        if (format == 0)
        {
            return new Int2(word, Hlsl.AsInt(times[at + 1]));
        }

        return format == 1 ? DoubleBits.OfFloat(word) : DoubleBits.OfUnsigned(word);
    }

    /// <summary>
    /// The last interval that starts at or before the time, or else the first. Every thread takes as many steps.
    /// </summary>
    private int Search(Int2 time)
    {
        int found = 0;
        for (int candidates = lastInterval + 1; candidates > 1; candidates -= candidates >> 1)
        {
            int middle = found + (candidates >> 1);
            found = DoubleBits.AreInOrder(intervals[middle].XY, time) ? middle : found;
        }

        return found;
    }
}
