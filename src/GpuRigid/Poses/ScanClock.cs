using System.Numerics;

namespace GpuRigid;

/// <summary>How each point's time is stored. The shaders know these by their numbers.</summary>
internal enum TimeFormat
{
    Double,
    Float,
    Nanoseconds,
}

/// <summary>
/// How a scan counts time. Keyframes are brought onto this clock, and never the other way round: added to a Unix time,
/// a point's time would be rounded to a quarter of a microsecond.
/// </summary>
/// <param name="Format">How each point's time is stored.</param>
/// <param name="Start">The trajectory's time when this clock shows 0.</param>
internal readonly unsafe record struct ScanClock(TimeFormat Format, double Start)
{
    /// <summary>Whether it shows the trajectory's own time.</summary>
    public bool IsTrajectorys => Start == 0 && Format != TimeFormat.Nanoseconds;

    public double TicksPerSecond => Format == TimeFormat.Nanoseconds ? 1e9 : 1;

    /// <summary>All that it can show.</summary>
    public TimeRange WholeRange =>
        Format == TimeFormat.Nanoseconds ? new(0, uint.MaxValue) : new(double.MinValue, double.MaxValue);

    /// <summary>What it shows at a time of the trajectory's.</summary>
    public double ReadingAt(double time) => (time - Start) * TicksPerSecond;

    /// <summary>The trajectory's time when it shows that, rounded.</summary>
    public double TimeAt(double reading) => Start + reading / TicksPerSecond;

    /// <summary>
    /// How far a reading may lie from a keyframe that is meant to be at the same time, since both have been rounded.
    /// </summary>
    public double RoundingErrorAt(double time)
    {
        if (this == default)
        {
            return 0;
        }

        double ofKeyframe = Math.ScaleB(Math.Max(Math.Abs(time), Math.Abs(Start)), -52) * TicksPerSecond;
        double ofReading = Format switch
        {
            TimeFormat.Float => Math.ScaleB(Math.Abs(ReadingAt(time)), -23),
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

    /// <summary>The earliest and the latest of some times in host memory. Neither is finite if any time is not.</summary>
    public TimeRange RangeOf(in Column times, int count) =>
        Format switch
        {
            TimeFormat.Double => RangeOf<double>(times, count),
            TimeFormat.Float => RangeOf<float>(times, count),
            _ => RangeOf<uint>(times, count),
        };

    /// <summary>Copies times to packed doubles, which hold each exactly.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Widen(in Column times, int count, double* target)
    {
        if (Format == TimeFormat.Double)
        {
            times.CopyTo(Column.Packed((byte*)target, sizeof(double)), count);
            return;
        }

        // They are gathered into the upper half of the target, and widened from there before that is written over.
        Column packed = times.IsPacked ? times : Column.Packed((byte*)((float*)target + count), sizeof(float));
        if (!times.IsPacked)
        {
            times.CopyTo(packed, count);
        }

        int i = 0;
        for (; i <= count - Vector<float>.Count; i += Vector<float>.Count)
        {
            Widen(Vector.Load((uint*)packed.Pointer + i), target + i);
        }

        for (; i < count; i++)
        {
            target[i] = Read(packed, i);
        }
    }

    private static TimeRange RangeOf<T>(in Column times, int count)
        where T : unmanaged, INumber<T>
    {
        (T min, T max) = times.Buffer?.Range<T>(times, count) ?? times.Range<T>(count);
        return new TimeRange(double.CreateTruncating(min), double.CreateTruncating(max));
    }

    [MethodImpl(AggressiveInlining)]
    private void Widen(Vector<uint> words, double* target)
    {
        if (Format == TimeFormat.Float)
        {
            Vector.WidenLower(Vector.AsVectorSingle(words)).Store(target);
            Vector.WidenUpper(Vector.AsVectorSingle(words)).Store(target + Vector<double>.Count);
            return;
        }

        // Only AVX-512 converts unsigned integers. As the low bits of 2⁵², one is that much more than it should be.
        Vector<double> bias = new(1L << 52);
        ((Vector.AsVectorDouble(Vector.WidenLower(words)) | bias) - bias).Store(target);
        ((Vector.AsVectorDouble(Vector.WidenUpper(words)) | bias) - bias).Store(target + Vector<double>.Count);
    }
}

/// <summary>The times from one to another, both included.</summary>
internal readonly record struct TimeRange(double Earliest, double Latest)
{
    public static TimeRange Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    /// <summary>False of NaN.</summary>
    public bool Contains(double time) => time >= Earliest && time <= Latest;

    public bool Contains(TimeRange other) => Contains(other.Earliest) && Contains(other.Latest);

    /// <summary>It becomes NaN with a NaN.</summary>
    public TimeRange With(double time) => new(Math.Min(Earliest, time), Math.Max(Latest, time));
}
