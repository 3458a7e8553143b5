namespace GpuRigid.IO;

/// <summary>Finds the times of the points in each scan of a run.</summary>
internal sealed class TimeFinder(CancellationToken cancellation)
{
    /// <summary>
    /// The reading learnt from the longest sample scan. Later scans follow it, because a partial scan could fit another
    /// unit.
    /// </summary>
    private TimeReading? model;

    /// <summary>Reads the file once to find its point times. Returns null if no point has a position.</summary>
    /// <param name="reader">The scan.</param>
    /// <param name="stamp">Its stamp, if it has one. Its times are then counted from that.</param>
    /// <param name="path">The path that the times must fit, if the scan has no stamp.</param>
    /// <param name="options">The scan's options.</param>
    public PointTimes? Read(CloudReader reader, double? stamp, BodyPath path, DeskewOptions options)
    {
        if (options.PoseUnit is { } unit && reader.Description.Unit is { } own && !own.HasLength(unit.Metres))
        {
            throw reader.Source.Bytes.Fault(
                $"the unit of the points is the {own}, but the unit of the poses is the {unit}. Scale the "
                    + "points first."
            );
        }

        if (options.Spin is { } spin)
        {
            return SpinTimes.Of(reader, spin, cancellation);
        }

        TimeReading[] readings = TimeReading.Candidates(reader, options, cancellation);
        if (readings.Length == 0)
        {
            return null;
        }

        if (stamp is not { } seconds)
        {
            return Choose(readings, path.Covers, path.Span, reader);
        }

        TimeReading? likeModel = Array
            .Find(readings, reading => reading.Field == model?.Field && reading.Unit == model.Unit)
            ?.CountedFrom(seconds, model!.IsAbsolute);
        if (likeModel is { IsNearStamp: true })
        {
            return likeModel;
        }

        readings = Array.ConvertAll(readings, reading => reading.CountedFrom(seconds));
        return Choose(readings, reading => reading.IsNearStamp, Invariant($"the scan's stamp is {seconds} s"), reader);
    }

    /// <summary>
    /// Makes later scans use the same field and unit as the longest of the samples, if they have that field.
    /// </summary>
    public void LearnFrom(IEnumerable<PointTimes?> samples) =>
        model = samples
            .OfType<TimeReading>()
            .MaxBy(reading => (!reading.MayHaveOtherOrigin, reading.Duration * reading.Unit.PerSecond()));

    private static TimeReading Choose(
        TimeReading[] readings,
        Func<TimeReading, bool> fits,
        string evidence,
        CloudReader reader
    )
    {
        if (TimeReading.Choose(readings, fits) is { } chosen)
        {
            return chosen;
        }

        if (readings.All(reading => reading.Duration == 0))
        {
            throw reader.Source.Bytes.Fault(
                $"all points have the same '{readings[0].Field.Name}', so the scan cannot be deskewed by that "
                    + $"field. To derive times from the azimuth, use {OptionNames.Spin}. To move each scan by a "
                    + $"single pose, merge the scans instead, or state the time unit ({OptionNames.TimeUnit})."
            );
        }

        IEnumerable<TimeReading> likely = readings.Any(fits) ? readings.Where(fits) : readings;
        throw reader.Source.Bytes.Fault(
            "it is unclear how to read the point times. They could be read as "
                + Invariant($"{string.Join(" or ", likely)}. The earliest stored value is {readings[0].FirstStored}, ")
                + Invariant($"and {evidence}. ")
                + $"State the field, the unit or the start time ({OptionNames.TimeField}, {OptionNames.TimeUnit}, "
                + $"{OptionNames.ScanTime})."
        );
    }
}
