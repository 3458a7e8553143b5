namespace GpuRigid.IO;

/// <summary>Warns when a transform makes a cloud's coordinate system invalid.</summary>
internal static class CoordinateSystemWarnings
{
    /// <param name="system">The input's coordinate system.</param>
    /// <param name="move">What was done to the points.</param>
    /// <param name="isKept">True if the output inherits that system from the input.</param>
    /// <param name="messages">Receives the warnings.</param>
    public static void Add(CoordinateSystem system, MoveSummary move, bool isKept, Messages messages)
    {
        const string WayOut = $"To set the new coordinate system, use {OptionNames.CoordinateSystem}.";
        if (system.IsGeographic && move.IsSideways)
        {
            messages.Warn(
                MessageCode.CoordinateSystem,
                $"In {system}, x and y are degrees, but they were moved as if they were lengths. One degree is "
                    + "up to 111 km. To move the points by metres, first reproject them to a projected coordinate "
                    + "system."
            );
        }
        else if (system is { HeightUnit: { } heights, Unit: { } plan } && move.IsTilted)
        {
            messages.Warn(
                MessageCode.CoordinateSystem,
                $"In {system}, x and y are in {plan.Plural} and z is in {heights.Plural}, but the transform "
                    + "mixes z with x and y. Scale z to the unit of x and y first."
            );
        }
        else if (isKept && move.ChangesUnit)
        {
            messages.Warn(
                MessageCode.CoordinateSystem,
                "The points were scaled, so they are no longer in the units of their coordinate system, "
                    + $"{system}"
                    + (system.Unit is { } unit ? $", whose unit is the {unit}. " : ". ")
                    + WayOut
            );
        }
        else if (isKept && move.IsAny)
        {
            messages.Note(
                MessageCode.CoordinateSystem,
                $"The coordinate system is kept, but it may no longer be valid for the moved points. {WayOut}"
            );
        }
    }
}
