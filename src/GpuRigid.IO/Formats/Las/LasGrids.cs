namespace GpuRigid.IO;

/// <summary>Chooses the scale and offset of each axis of a LAS file, whose coordinates are 32-bit integers.</summary>
/// <param name="request">The points, and what the user asked for.</param>
/// <param name="original">The grids of the file that is being written anew, if there is one.</param>
internal sealed class LasGrids(OutputRequest request, Grid[]? original)
{
    /// <summary>A tenth of a millimetre. Coordinates with no grid of their own get this scale, or a finer.</summary>
    private const double CoarsestChosen = 1e-4;

    /// <summary>
    /// The grid is refined only for a scale factor below this. A map projection's factor, near 1, does not count.
    /// </summary>
    private const double StretchThatShrinks = 0.9;

    private readonly Bounds bounds = request.Statistics.After;
    private readonly GridStatistics known = request.Statistics.Grids;

    private Grid[]? OwnGrids => known.Finest ?? original;

    private bool HasOwnGrids => !known.HasOthers && OwnGrids is not null;

    public Grid[] Choose()
    {
        Grid[] grids = [Choose(0), Choose(1), Choose(2)];
        if (bounds.Count > 0)
        {
            ReportRounding(grids);
        }

        return grids;
    }

    private static string AxisName(int axis) => $"{"XYZ"[axis]}";

    private Grid Choose(int axis)
    {
        Grid wanted = Wanted(axis);
        if (bounds.Count == 0)
        {
            return wanted;
        }

        Grid chosen = OffsetsFor(wanted, axis).FirstOrDefault(grid => Fits(grid, axis))
            ?? Coarsened(axis, wanted.Scale);
        chosen = EarlierIfAsGood(chosen, axis);
        if (original is not null && chosen.Offset != OwnGrids![axis].Offset && chosen.Scale == wanted.Scale)
        {
            string reason =
                chosen.Offset == wanted.Offset
                    ? "so that the translation causes no rounding"
                    : "so that the moved points fit at the same scale";
            request.Messages.Note(
                MessageCode.LasGrid,
                Invariant(
                    $"The {AxisName(axis)} offset changed from {OwnGrids[axis].Offset} to {chosen.Offset}, {reason}."
                )
            );
        }

        return chosen;
    }

    /// <summary>The best grid, ignoring whether 32-bit integers can reach all the points from its offset.</summary>
    private Grid Wanted(int axis)
    {
        Grid? exact = ExactGrid(axis);
        double offset = (HasOwnGrids ? exact : null)?.Offset ?? OwnGrids?[axis].Offset ?? 0;
        if (request.Options.LasScale is { } asked)
        {
            return new Grid(asked, offset);
        }

        if (!HasOwnGrids)
        {
            return new Grid(NaturalScale(axis), offset);
        }

        Grid own = OwnGrids![axis];
        return exact is not null && Spans(exact.Scale, axis) ? exact : own with { Scale = KeptScale(axis, own.Scale) };
    }

    /// <summary>A grid that all coordinates of an axis are known to lie on, if there is one.</summary>
    private Grid? ExactGrid(int axis)
    {
        Grid? ofGrids = known.Exact?[axis];
        if (!known.HasOthers)
        {
            return ofGrids;
        }

        Grid? ofDecimals =
            known.Decimals <= GridStatistics.MostDecimals
                ? new Grid(Grid.TimesPowerOfTen(1, -known.Decimals), Offset: 0)
                : null;
        if (known.Finest is null || ofDecimals is null)
        {
            return ofDecimals;
        }

        return ofGrids is null
            ? null
            : new[] { ofDecimals, ofGrids }.FirstOrDefault(grid => grid.Includes(ofDecimals) && grid.Includes(ofGrids));
    }

    /// <summary>
    /// Candidate grids: first the wanted one, and then ones with less and less round offsets near the middle of the
    /// points.
    /// </summary>
    private IEnumerable<Grid> OffsetsFor(Grid wanted, int axis)
    {
        double middle = Middle(axis);
        double[] offsets = [wanted.Offset, Math.Round(middle / 1000) * 1000 + 0.0, Math.Round(middle), middle];
        bool isExact = HoldsExactly(wanted, axis);
        return offsets.Select(offset =>
            wanted with
            {
                Offset = !isExact || wanted.Holds(offset) ? offset : wanted.Nearest(offset),
            }
        );
    }

    /// <summary>
    /// Keeping the grid that the points are being written with saves a pass, if it gives them the same values.
    /// </summary>
    private Grid EarlierIfAsGood(Grid chosen, int axis)
    {
        if (
            request.EarlierFields?[axis].Coding.Grid is not { } earlier
            || !Fits(earlier, axis)
            || !earlier.Includes(chosen)
        )
        {
            return chosen;
        }

        bool mayBeFiner = !HasOwnGrids && request.Options.LasScale is null && HoldsExactly(chosen, axis);
        return earlier.Scale == chosen.Scale || mayBeFiner ? earlier : chosen;
    }

    private Grid Coarsened(int axis, double wanted)
    {
        double finest = (bounds.Max[axis] / 2 - bounds.Min[axis] / 2) / (int.MaxValue - 2.0);
        if (request.Options.LasScale is not null)
        {
            throw request.Refusal(
                Invariant($"at a scale of {wanted}, 32-bit integers cannot span the points along ")
                    + Invariant($"{AxisName(axis)}. ")
                    + Invariant($"Use a scale of about {finest * 1.05:G2} or more.")
            );
        }

        double digit = Math.Pow(10, Math.Floor(Math.Log10(finest)) - 2);
        Grid grid = new(Math.Ceiling(finest / digit) * digit, Middle(axis));
        grid = Fits(grid, axis) ? grid : grid with { Scale = 2 * finest };
        if (!Fits(grid, axis))
        {
            throw request.Refusal($"no scale and offset let 32-bit integers span the points along {AxisName(axis)}.");
        }

        request.Messages.Warn(
            MessageCode.Rounded,
            Invariant($"The {AxisName(axis)} scale was coarsened from {wanted} to {grid.Scale:G3}, ")
                + "because no offset lets 32-bit integers span the moved points. "
                + Invariant($"The coordinates are rounded by up to {grid.Scale / 2:G3}.")
        );
        return grid;
    }

    private void ReportRounding(Grid[] grids)
    {
        bool isOneScale = grids.All(grid => grid.Scale == grids[0].Scale);
        string scales = isOneScale
            ? Invariant($"{grids[0].Scale}")
            : Invariant($"({grids[0].Scale}, {grids[1].Scale}, {grids[2].Scale})");
        double rounding = grids
            .Where((grid, axis) => !HoldsExactly(grid, axis))
            .Select(grid => grid.Scale / 2)
            .Append(0)
            .Max();
        bool keepsScales = HasOwnGrids && grids.Zip(OwnGrids!).All(pair => pair.First.Scale == pair.Second.Scale);
        if (rounding == 0)
        {
            if (!keepsScales || request.Options.LasScale is not null)
            {
                request.Messages.Note(
                    MessageCode.LasGrid,
                    $"The LAS scale is {scales}, which stores the coordinates without rounding."
                );
            }

            return;
        }

        // Rotated points are off any grid, and a file that keeps its scale is as precise as it was.
        bool isOwnChoice = HasOwnGrids && request.Options.LasScale is null;
        if (isOwnChoice && request.Move.IsRotated)
        {
            return;
        }

        bool losesDigits = rounding > request.InputPrecision && (!request.HasMoved || rounding > CoarsestChosen / 2);
        request.Messages.Add(
            MessageCode.Rounded,
            isWarning: isOwnChoice || losesDigits,
            Invariant($"The LAS scale is {scales}, which rounds the coordinates by up to {rounding}.")
        );
    }

    private bool HoldsExactly(Grid grid, int axis) => ExactGrid(axis) is { } exact && grid.Includes(exact);

    private double Middle(int axis) => bounds.Min[axis] / 2 + bounds.Max[axis] / 2;

    private bool Fits(Grid grid, int axis) =>
        grid.StepsTo(bounds.Min[axis]) >= int.MinValue && grid.StepsTo(bounds.Max[axis]) <= int.MaxValue;

    private bool Spans(double scale, int axis) => bounds.Size[axis] / scale < uint.MaxValue - 4.0;

    /// <summary>The grid shrinks with the cloud, by powers of ten, as far as 32 bits allow.</summary>
    private double KeptScale(int axis, double scale)
    {
        double stretch = request.Statistics.Stretch[axis];
        if (stretch >= StretchThatShrinks || stretch == 0)
        {
            return scale;
        }

        double power = Math.Floor(Math.Log10(stretch) + 1e-9);
        while (
            power < 0
            && !(Spans(Grid.TimesPowerOfTen(scale, power), axis) && Grid.TimesPowerOfTen(scale, power) > 1e-290)
        )
        {
            power++;
        }

        double finer = Grid.TimesPowerOfTen(scale, power);
        if (finer != scale)
        {
            request.Messages.Note(
                MessageCode.LasGrid,
                Invariant($"The cloud was scaled down, so the LAS scale is reduced from {scale} to {finer}.")
            );
        }

        return finer;
    }

    /// <summary>The decimals that the coordinates have, or else about the seven digits of a float.</summary>
    private double NaturalScale(int axis)
    {
        double sevenDigits =
            bounds.MaxAbsCoordinate > 0 ? Floats.StepOfSevenDigits(bounds.MaxAbsCoordinate) : CoarsestChosen;
        double scale = Math.Min(sevenDigits, CoarsestChosen);
        bool areFloats = request.Inputs.Contributing.All(input => input.Schema.HasFloatPositions);
        if (ExactGrid(axis)?.Scale is { } exact)
        {
            scale = areFloats ? Math.Max(exact, scale) : exact;
        }
        else if (axis < 2 && !areFloats && LookLikeDegrees())
        {
            scale = 1e-9;
        }

        scale = Math.Min(scale, known.Finest?[axis].Scale ?? scale);
        while (!Spans(scale, axis) && scale < 1e190)
        {
            scale = Grid.TimesPowerOfTen(scale, 1);
        }

        return scale;
    }

    /// <summary>Longitudes and latitudes differ by far less than the heights beside them.</summary>
    private bool LookLikeDegrees()
    {
        bool areWithinACircle = bounds.Corners.All(corner => Math.Abs(corner.X) <= 360 && Math.Abs(corner.Y) <= 360);
        return areWithinACircle && bounds.Size.Z > 10 * Math.Max(bounds.Size.X, bounds.Size.Y);
    }
}
