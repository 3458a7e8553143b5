using System.Numerics;
using System.Runtime.Intrinsics;

namespace GpuRigid;

/// <summary>How each point's time is stored. The shaders know these by their numbers.</summary>
internal enum TimeFormat
{
    Double,
    Float,
    Nanoseconds,
}

/// <summary>
/// The clock that a scan's times are measured on. Keyframe times are converted to this clock, never the reverse: adding
/// a point's time to a Unix time would round it to a quarter of a microsecond.
/// </summary>
/// <param name="Format">How each point's time is stored.</param>
/// <param name="Start">The trajectory's time when this clock shows 0.</param>
internal readonly unsafe record struct ScanClock(TimeFormat Format, double Start)
{
    /// <summary>
    /// A float time may miss a keyframe by at most this fraction of a segment. At Unix time, floats are 128 s apart.
    /// </summary>
    private const double NegligibleFraction = 1e-3;

    /// <summary>Whether this clock's readings are the trajectory's own times.</summary>
    public bool IsTrajectorys => Start == 0 && Format != TimeFormat.Nanoseconds;

    public double TicksPerSecond => Format == TimeFormat.Nanoseconds ? 1e9 : 1;

    /// <summary>The range of all possible readings.</summary>
    public TimeRange WholeRange =>
        Format == TimeFormat.Nanoseconds ? new(0, uint.MaxValue) : new(double.MinValue, double.MaxValue);

    /// <summary>Converts a trajectory time to a reading of this clock.</summary>
    public double ReadingAt(double time) => (time - Start) * TicksPerSecond;

    /// <summary>Converts a reading of this clock to a trajectory time, with rounding.</summary>
    public double TimeAt(double reading) => Start + reading / TicksPerSecond;

    /// <summary>The distance between two floats near that time's reading, within a factor of two.</summary>
    public double FloatSpacingAt(double time) => Math.ScaleB(Math.Abs(ReadingAt(time)), -23);

    /// <summary>
    /// How far a reading may lie from a keyframe that is meant to be at the same time, since both have been rounded.
    /// </summary>
    /// <param name="time">The keyframe's time.</param>
    /// <param name="segmentLength">The duration of the segment next to the keyframe.</param>
    public double RoundingErrorAt(double time, double segmentLength)
    {
        if (this == default)
        {
            return 0;
        }

        double ofKeyframe = Math.ScaleB(Math.Max(Math.Abs(time), Math.Abs(Start)), -52) * TicksPerSecond;
        double ofReading = Format switch
        {
            TimeFormat.Float => Math.Min(FloatSpacingAt(time), NegligibleFraction * segmentLength),
            TimeFormat.Nanoseconds => 1,
            _ => 0,
        };
        return ofKeyframe + ofReading;
    }

    public double Read(in Column times, nint index) =>
        Format switch
        {
            TimeFormat.Double => times.Read<double>(index),
            TimeFormat.Float => times.Read<float>(index),
            _ => times.Read<uint>(index),
        };

    /// <summary>
    /// The earliest and the latest of some times in host memory. Neither is finite if any time is not.
    /// </summary>
    public TimeRange RangeOf(in Column times, int count) =>
        Format switch
        {
            TimeFormat.Double => RangeOf<double>(times, count),
            TimeFormat.Float => RangeOf<float>(times, count),
            _ => RangeOf<uint>(times, count),
        };

    /// <summary>Copies times to packed doubles, which hold each exactly.</summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void Widen(in Column times, int count, double* target)
    {
        if (Format == TimeFormat.Double)
        {
            times.CopyTo(Column.Packed((byte*)target, sizeof(double)), count);
            return;
        }

        byte* field = times.Pointer;
        nint stride = times.Stride;
        bool isPacked = times.IsPacked;
        bool areFloats = Format == TimeFormat.Float;
        int i = 0;
        for (; i <= count - Vector128<uint>.Count; i += Vector128<uint>.Count)
        {
            Vector128<uint> words = isPacked ? Vector128.Load((uint*)field) : Column.Gather<uint>(field, stride);
            field += Vector128<uint>.Count * stride;
            if (areFloats)
            {
                Vector128.WidenLower(words.AsSingle()).Store(target + i);
                Vector128.WidenUpper(words.AsSingle()).Store(target + i + 2);
            }
            else
            {
                ToDoubles(Vector128.WidenLower(words)).Store(target + i);
                ToDoubles(Vector128.WidenUpper(words)).Store(target + i + 2);
            }
        }

        for (; i < count; i++)
        {
            target[i] = Read(times, i);
        }
    }

    /// <summary>
    /// Only AVX-512 converts unsigned integers to doubles. So each integer is placed in the low bits of 2⁵², and 2⁵² is
    /// then subtracted.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector128<double> ToDoubles(Vector128<ulong> small)
    {
        Vector128<double> bias = Vector128.Create((double)(1L << 52));
        return (small.AsDouble() | bias) - bias;
    }

    private static TimeRange RangeOf<T>(in Column times, int count)
        where T : unmanaged, INumber<T>
    {
        (T min, T max) = times.KnownRange<T>(count);
        return new TimeRange(double.CreateTruncating(min), double.CreateTruncating(max));
    }
}

/// <summary>The times from one to another, both included.</summary>
internal readonly record struct TimeRange(double Earliest, double Latest)
{
    public static TimeRange Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    /// <summary>Returns false for NaN.</summary>
    public bool Contains(double time) => time >= Earliest && time <= Latest;

    public bool Contains(TimeRange other) => Contains(other.Earliest) && Contains(other.Latest);

    /// <summary>Extends the range to include a time. A NaN time makes the range NaN.</summary>
    public TimeRange With(double time) => new(Math.Min(Earliest, time), Math.Max(Latest, time));
}
