using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>What a surveyor should hear before trusting a fit.</summary>
internal static class FitWarnings
{
    private static readonly (double Factor, string Units)[] ChangesOfUnit =
    [
        (1 / 0.3048, "metres and feet"),
        (1 / 0.0254, "metres and inches"),
        (100, "metres and centimetres"),
        (1000, "metres and millimetres"),
        (12, "feet and inches"),
        (25.4, "inches and millimetres"),
    ];

    public static void Tell(PoseFit fit, PoseFitOptions options, IReadOnlyList<ControlPair> pairs, Terminal terminal)
    {
        WarnOfSwappedAxes(fit, pairs, terminal);
        WarnOfOtherUnit(fit, terminal);
        if (fit.LiesNearLine)
        {
            terminal.Warning(
                "The points lie near a line. "
                    + $"With errors of {options.CoordinateError} or more in each coordinate (--noise), "
                    + "the rotation about that line is uncertain by "
                    + $"{double.RadiansToDegrees(fit.RollUncertaintyInRadians):G2} degrees, "
                    + "however small the residuals are. Add a pair well off the line, "
                    + "or give --level if the scan is levelled."
            );
        }
    }

    private static void WarnOfOtherUnit(PoseFit fit, Terminal terminal)
    {
        if (!fit.FitsOtherUnitBetter)
        {
            return;
        }

        double factor = Math.Max(fit.BestScale, 1 / fit.BestScale);
        string? units = Array.Find(ChangesOfUnit, change => Math.Abs(factor / change.Factor - 1) < 0.01).Units;
        terminal.Warning(
            $"A scale of {fit.BestScale:G5} would fit far better{(units is null ? "" : $", as between {units}")}. "
                + "If the two sides are in different units, give --scale."
        );
    }

    private static void WarnOfSwappedAxes(PoseFit fit, IReadOnlyList<ControlPair> pairs, Terminal terminal)
    {
        const string Advice = "Are two axes swapped on one side, such as northing and easting?";
        if (fit.FitsMirrorImageBetter)
        {
            terminal.Warning(
                "The pairs fit a mirror image far better, "
                    + $"with an RMS of {fit.MirroredRms:G3} against {fit.Rms:G3}. {Advice}"
            );
            return;
        }

        // Level ground fits its mirror image as well as itself, by being turned over.
        Bounds ground = Bounds.Of([.. pairs.Select(pair => pair.To)]);
        bool isLevel = ground.Size.Z < 0.1 * Math.Max(ground.Size.X, ground.Size.Y);
        bool isTurnedOver = fit.Transform.Rigid.TransformDirection(Vector3d.UnitZ).Z < -0.9;
        bool mirrorFitsAsWell = fit.MirroredRms <= 2 * fit.Rms + 1e-9 * ground.Size.Length;
        if (isLevel && isTurnedOver && mirrorFitsAsWell)
        {
            terminal.Warning($"The fit turns the points upside down, and a mirror image would fit as well. {Advice}");
        }
    }
}
