using System.Numerics;

namespace GpuRigid;

/// <summary>
/// Finds the segment of a time, and the fraction of it, in double. Floats are 128 s apart at Unix time, while a
/// fraction keeps 24 bits however long the trajectory is.
/// </summary>
internal sealed unsafe class SegmentIndex
{
    /// <summary>
    /// The index for scans that have their own clock. Each thread rebuilds its copy for every such scan.
    /// </summary>
    [ThreadStatic]
    private static SegmentIndex? ofScan;

    private AlignedBlock? intervals;
    private AlignedBlock? buckets;
    private double earliest;
    private double bucketsPerUnit;
    private int lastBucket;
    private int lastSegment;

    /// <summary>The trajectory's segment that is segment 0 here.</summary>
    public int FirstSegment { get; private set; }

    public Interval* Intervals => (Interval*)intervals!.Pointer;

    /// <summary>An index for some readings of a clock, which is valid until this thread asks for another.</summary>
    public static SegmentIndex For(Trajectory trajectory, ScanClock clock, TimeRange readings)
    {
        if (clock.IsTrajectorys)
        {
            return trajectory.Segments;
        }

        (int first, int count) = trajectory.SegmentsDuring(readings, clock);
        ofScan ??= new SegmentIndex();
        ofScan.Build(trajectory.Times.Slice(first, count + 1), clock, first);
        return ofScan;
    }

    /// <summary>Writes the interval between each keyframe and the next, on a clock.</summary>
    public static void WriteIntervals(ReadOnlySpan<double> keyframes, ScanClock clock, Interval* target)
    {
        for (int k = 0; k + 1 < keyframes.Length; k++)
        {
            double length = (keyframes[k + 1] - keyframes[k]) * clock.TicksPerSecond;
            target[k] = new Interval(clock.ReadingAt(keyframes[k]), 1 / length);
        }
    }

    public void Build(ReadOnlySpan<double> keyframes, ScanClock clock, int firstSegment)
    {
        int count = keyframes.Length - 1;
        FirstSegment = firstSegment;
        lastSegment = count - 1;
        intervals = AlignedBlock.AtLeast<Interval>(count, intervals);
        WriteIntervals(keyframes, clock, Intervals);

        earliest = Intervals[0].Start;
        lastBucket = (int)Math.Min(4L * count, 1 << 20);
        bucketsPerUnit = lastBucket / (clock.ReadingAt(keyframes[^1]) - earliest);
        buckets = AlignedBlock.AtLeast<Bucket>(lastBucket + 1, buckets);
        int k = 0;
        for (int bucket = 0; bucket <= lastBucket; bucket++)
        {
            int first = k;
            while (k < lastSegment && BucketOf(Intervals[k + 1].Start) <= bucket)
            {
                k++;
            }

            int inBucket = k - first;
            ((Bucket*)buckets.Pointer)[bucket] = new Bucket(
                Keyframe: inBucket > 0 ? Intervals[k].Start : double.NaN,
                First: inBucket > 1 ? -1 : first
            );
        }
    }

    /// <summary>The segment that holds a time, or the nearest one.</summary>
    public nint Search(double time) => Search(Intervals, lastSegment, time);

    /// <summary>
    /// Writes each time's segment, multiplied by <paramref name="rowSize"/>, and its fraction of that segment.
    /// </summary>
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public void Locate<T>(double* points, nint count, in TimeRules rules, uint rowSize, uint* offsets, T* fractions)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        WriteBuckets(points, count, offsets);
        Interval* spans = Intervals;
        var table = (Bucket*)buckets!.Pointer;
        for (nint i = 0; i < count; i++)
        {
            // No branch depends on the time, as shuffled times would mispredict it.
            Bucket* bucket = table + offsets[i];
            nint k = bucket->First;
            if (k < 0)
            {
                k = Search(spans, lastSegment, points[i]);
            }
            else
            {
                k += Unsafe.BitCast<bool, byte>(points[i] >= bucket->Keyframe);
            }

            fractions[i] = T.CreateTruncating((points[i] - spans[k].Start) * spans[k].Rate);
            offsets[i] = (uint)k * rowSize;
        }

        if (rules.Clamps)
        {
            for (nint i = 0; i < count; i++)
            {
                fractions[i] = T.MinNative(T.MaxNative(fractions[i], T.Zero), T.One);
            }
        }

        if (rules.Accepted is { } accepted)
        {
            for (nint i = 0; i < count; i++)
            {
                fractions[i] = accepted.Contains(points[i]) ? fractions[i] : T.NaN;
            }
        }
    }

    /// <summary>Inlined, because even a call that is never taken makes the loop above spill its registers.</summary>
    [MethodImpl(AggressiveInlining)]
    private static nint Search(Interval* spans, nint high, double time)
    {
        nint low = 0;
        while (low < high)
        {
            nint middle = (low + high + 1) >> 1;
            (low, high) = time >= spans[middle].Start ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    [MethodImpl(AggressiveInlining)]
    private Vector<uint> BucketsOf(Vector<double> lower, Vector<double> upper)
    {
        // Convert through float, because only AVX-512 converts doubles to 64-bit integers. Rounding keeps the order.
        Vector<double> start = new(earliest);
        Vector<float> buckets = Vector.Narrow((lower - start) * bucketsPerUnit, (upper - start) * bucketsPerUnit);
        Vector<float> clamped = Vector.MinNative(Vector.MaxNative(buckets, default), new Vector<float>(lastBucket));

        // What a NaN becomes depends on the processor, so the integers are bounded once more.
        Vector<uint> whole = Vector.AsVectorUInt32(Vector.ConvertToInt32Native(clamped));
        return Vector.Min(whole, new Vector<uint>((uint)lastBucket));
    }

    private uint BucketOf(double time) => BucketsOf(new Vector<double>(time), default)[0];

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void WriteBuckets(double* points, nint count, uint* found)
    {
        nint i = 0;
        for (; i <= count - Vector<int>.Count; i += Vector<int>.Count)
        {
            BucketsOf(Vector.Load(points + i), Vector.Load(points + i + Vector<double>.Count)).Store(found + i);
        }

        for (; i < count; i++)
        {
            found[i] = BucketOf(points[i]);
        }
    }

    internal readonly record struct Interval(double Start, double Rate);

    /// <summary>
    /// One of the equal slices of the trajectory's duration. It holds the keyframe in the slice, or NaN if there is
    /// none, and the segment before that keyframe. The few slices with several keyframes have a segment of −1, and are
    /// searched.
    /// </summary>
    private readonly record struct Bucket(double Keyframe, int First);
}

/// <summary>What becomes of times that lie outside a trajectory.</summary>
/// <param name="Clamps">Whether they take the nearest keyframe.</param>
/// <param name="Accepted">
/// Times outside this range get a NaN fraction. Null if all the times are known to be inside it.
/// </param>
internal readonly record struct TimeRules(bool Clamps, TimeRange? Accepted);
