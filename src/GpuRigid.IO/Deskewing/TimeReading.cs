using System.Numerics;
using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>
/// One way to read a scan's point times: a field and a unit, with the range in seconds that they give.
/// </summary>
internal sealed record TimeReading(int Index, Field Field, TimeUnit Unit, double Earliest, double Latest)
    : PointTimes(Earliest, Latest)
{
    /// <summary>
    /// Lidars sweep at 1 to 100 Hz. That range is narrower than the factor of 1,000 between units, so at most one unit
    /// gives a plausible sweep.
    /// </summary>
    public const double LongestSweep = 1.001;

    /// <summary>
    /// The value subtracted from each time: the scan's stamp if the times are absolute, and otherwise 0.
    /// </summary>
    private double Origin { get; init; }

    /// <summary>For a scan with a stamp, a phrase that says whether the times are absolute or relative.</summary>
    private string Relation { get; init; } = "";

    /// <summary>How far the scan lies from the time that it counts from.</summary>
    private double Distance => Math.Max(0, Math.Max(Earliest, -Latest));

    /// <summary>The earliest time, as the field holds it.</summary>
    public double FirstStored => (Earliest + Origin) * Unit.PerSecond();

    public bool IsAbsolute => Origin != 0;

    /// <summary>
    /// True if the times fit both as absolute and as relative, which can happen just after a simulation's clock starts.
    /// </summary>
    public bool MayHaveOtherOrigin { get; private init; }

    public bool IsNearStamp => Distance <= LongestSweep && Duration <= LongestSweep;

    private bool IsSweep => !IsBrief && Duration <= LongestSweep;

    /// <summary>Whether a standard or a sensor family writes this field in this unit.</summary>
    private bool IsCustomary =>
        FieldNames.BareKey(Field.Name) switch
        {
            "gpstime" => Unit == TimeUnit.Seconds,
            "time" when !Field.Type.IsInteger() => Unit == TimeUnit.Seconds && IsSweep,
            "t" or "timestamp" or "offsettime" when Field.Type.IsInteger() => Unit == TimeUnit.Nanoseconds && IsSweep,
            _ => false,
        };

    /// <summary>Reads the file once, and returns every combination of field and unit that the options allow.</summary>
    public static TimeReading[] Candidates(CloudReader reader, DeskewOptions options, CancellationToken cancellation)
    {
        Field[] fields = [.. reader.Fields];
        int[] indices = [.. Enumerable.Range(0, fields.Length).Where(index => MayBeTime(fields[index], options))];
        if (indices.Length == 0)
        {
            string lack = options.TimeField is null ? "time field" : $"field '{options.TimeField}'";
            throw reader.Source.Bytes.Fault(
                $"the scan has no {lack}. Its fields are: {FieldNames.List(fields)}. To derive times from the "
                    + $"azimuth, use {OptionNames.Spin}. To move each scan by a single pose, merge the scans instead."
            );
        }

        ValueRange[] ranges = RangesOf(indices, reader, options, cancellation);
        bool anyPointMoves = ranges[0] != ValueRange.Empty;
        TimeUnit[] units = options.TimeUnit is { } given ? [given] : Enum.GetValues<TimeUnit>();
        TimeReading[] readings =
        [
            .. from each in indices.Zip(ranges, (index, range) => (Index: index, Range: range))
            where !each.Range.HasNaN && double.IsFinite(each.Range.Max - each.Range.Min)
            from unit in units
            select new TimeReading(
                each.Index,
                fields[each.Index],
                unit,
                each.Range.Min / unit.PerSecond(),
                each.Range.Max / unit.PerSecond()
            ),
        ];
        if (readings.Length == 0 && anyPointMoves)
        {
            throw reader.Source.Bytes.Fault(
                $"a point's '{fields[indices[0]].Name}' is NaN or infinite, so no pose can be found for that "
                    + "point."
            );
        }

        return readings;
    }

    /// <summary>
    /// Returns the only plausible reading, or null. Any small unit "fits" a trajectory by shrinking the scan to an
    /// instant, so a reading must also last long enough. A reading that does not fit may be returned, so that the error
    /// can show both time ranges.
    /// </summary>
    public static TimeReading? Choose(TimeReading[] readings, Func<TimeReading, bool> fits)
    {
        TimeReading[] fitting = [.. readings.Where(fits)];
        TimeReading[] lasting = [.. fitting.Where(reading => !reading.IsBrief)];
        if ((Only(readings) ?? Only(lasting.Where(reading => reading.IsCustomary))) is { } obvious)
        {
            return obvious;
        }

        if (lasting.Length > 0)
        {
            bool isClear = lasting is [var only] && (only.IsSweep || fitting.Length == 1);
            return isClear ? lasting[0] : null;
        }

        TimeReading? sweep = Only(readings.Where(reading => reading.IsSweep));
        TimeReading? customary = Only(readings.Where(reading => reading.IsCustomary));
        return sweep ?? (fitting.Length == 0 ? customary : Only(fitting));

        static TimeReading? Only(IEnumerable<TimeReading> some) => some.ToArray() is [var one] ? one : null;
    }

    /// <summary>
    /// Returns this reading relative to a scan's stamp. Times that are nearer to the stamp than to 0 are treated as
    /// absolute.
    /// </summary>
    public TimeReading CountedFrom(double stamp)
    {
        TimeReading absolute = CountedFrom(stamp, isAbsolute: true);
        TimeReading relative = CountedFrom(stamp, isAbsolute: false);
        bool bothFit = stamp != 0 && Math.Max(absolute.Distance, relative.Distance) < ShortestSweep;
        return (absolute.Distance < relative.Distance ? absolute : relative) with { MayHaveOtherOrigin = bothFit };
    }

    public TimeReading CountedFrom(double stamp, bool isAbsolute) =>
        isAbsolute
            ? this with
            {
                Earliest = Earliest - stamp,
                Latest = Latest - stamp,
                Origin = stamp,
                Relation = ", as absolute times",
            }
            : this with
            {
                Relation = ", relative to each scan's stamp",
            };

    [MethodImpl(AggressiveOptimization)]
    public override Span<double> Read(PointBlock block)
    {
        Span<double> times = block.CopyOf(new Channel(Index));
        double perSecond = Unit.PerSecond();
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(times);
        foreach (ref Vector<double> some in vectors)
        {
            some = some / perSecond - Vector.Create(Origin);
        }

        foreach (ref double time in times[(vectors.Length * Vector<double>.Count)..])
        {
            time = time / perSecond - Origin;
        }

        return times;
    }

    public override string ToString() =>
        Invariant($"'{Field.Name}' in {Unit.ToString().ToLowerInvariant()}{Relation} (spanning {Duration:G4} s)");

    private static bool MayBeTime(Field field, DeskewOptions options)
    {
        bool isNamedSo = options.TimeField is { } name
            ? field.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
            : Quantities.TimeNames.Contains(FieldNames.BareKey(field.Name));
        return isNamedSo && field.IsScalar;
    }

    /// <summary>The range of each field, over the points that will move.</summary>
    private static ValueRange[] RangesOf(
        int[] fields,
        CloudReader reader,
        DeskewOptions options,
        CancellationToken cancellation
    )
    {
        ValueRange[] ranges = [.. fields.Select(_ => ValueRange.Empty)];
        byte[] buffer = [];
        reader.ForEach(Add, cancellation);
        return ranges;

        void Add(PointBlock block)
        {
            ReadOnlySpan<Vector3d> positions = block.Positions;
            for (int k = 0; k < fields.Length; k++)
            {
                Span<double> times = block.View(new Channel(fields[k])).ToDoubles(block.Count, ref buffer);
                if (TimedScan.AllMove(positions, options))
                {
                    ranges[k] = ranges[k].With(ValueRange.Of(times));
                    continue;
                }

                int moving = 0;
                for (int i = 0; i < times.Length; i++)
                {
                    times[moving] = times[i];
                    moving += TimedScan.Moves(positions[i], options) ? 1 : 0;
                }

                ranges[k] = ranges[k].With(ValueRange.Of(times[..moving]));
            }
        }
    }
}
