namespace GpuRigid.IO;

/// <summary>A coordinate system is a label, which a move can make untrue.</summary>
internal static class CoordinateSystemWarnings
{
    /// <param name="system">The input's.</param>
    /// <param name="move">What was done to the points.</param>
    /// <param name="isKept">Whether the output has that system because the input has.</param>
    /// <param name="messages">Hears of what may not hold.</param>
    public static void Add(CoordinateSystem system, MoveSummary move, bool isKept, Messages messages)
    {
        const string WayOut = $"To state the new one, give {OptionNames.CoordinateSystem}.";
        if (system.IsGeographic && move.IsSideways)
        {
            messages.Warn(
                MessageCode.CoordinateSystem,
                $"In {system}, x and y are degrees, and they were moved as if they were lengths. "
                    + "One degree is up to 111 km. To move points by metres, project them first."
            );
        }
        else if (system is { HeightUnit: { } heights, Unit: { } plan } && move.IsTilted)
        {
            messages.Warn(
                MessageCode.CoordinateSystem,
                $"In {system}, x and y are in {plan.Plural} and z is in {heights.Plural}, "
                    + "and the move has mixed them. Scale z first."
            );
        }
        else if (isKept && move.ChangesUnit)
        {
            messages.Warn(
                MessageCode.CoordinateSystem,
                $"The points are scaled, so the units of their coordinate system no longer hold: it is {system}"
                    + (system.Unit is { } unit ? $", whose unit is the {unit}. " : ". ")
                    + WayOut
            );
        }
        else if (isKept && move.IsAny)
        {
            messages.Note(
                MessageCode.CoordinateSystem,
                $"The coordinate system is kept, though it may no longer hold for the moved points. {WayOut}"
            );
        }
    }
}
