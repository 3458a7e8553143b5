namespace GpuRigid.IO;

/// <summary>
/// Collects doubts about how the scans' point times relate to their stamps. Each doubt is reported once.
/// </summary>
internal sealed class StampDoubts
{
    private string? farFromStamp;
    private string? eitherOrigin;
    private string? startOfTurn;

    /// <param name="scan">What messages call it.</param>
    /// <param name="times">Counted from its stamp.</param>
    /// <param name="offset">What the user has added to the stamp.</param>
    public void Add(string scan, PointTimes times, double offset)
    {
        double distance = Math.Max(times.Earliest + offset, -(times.Latest + offset));
        if (offset == 0 && distance > TimeReading.LongestSweep)
        {
            double correction = -Math.Round(times.Earliest, 6);
            farFromStamp ??=
                Invariant($"The point times of {scan} are {distance:G4} s away from its stamp, ")
                + "so they may be on a different clock from the poses. "
                + Invariant($"To align the first point with the stamp, use {OptionNames.ScanTime} = {correction}.");
        }

        if (times is TimeReading { MayHaveOtherOrigin: true })
        {
            eitherOrigin ??=
                $"The point times of {scan} could be either absolute or relative to its stamp. They are read as "
                + $"{times}.";
        }

        if (offset == 0 && times is SpinTimes spin)
        {
            startOfTurn ??=
                "Each scan's stamp is assumed to be the start of its revolution. "
                + Invariant($"If the stamp is the end, use {OptionNames.ScanTime} = {-spin.Spin.Period}.");
        }
    }

    public IEnumerable<string> Warnings => new[] { farFromStamp, eitherOrigin }.OfType<string>();

    public void Report(Messages messages)
    {
        foreach (string warning in Warnings)
        {
            messages.Warn(MessageCode.PointTimes, warning);
        }

        if (startOfTurn is not null)
        {
            messages.Note(MessageCode.PointTimes, startOfTurn);
        }
    }
}
