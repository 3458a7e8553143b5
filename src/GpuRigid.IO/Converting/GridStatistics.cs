using System.Numerics;
using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>The grids that some coordinates have, or once had.</summary>
/// <param name="Finest">For each axis, the finest of them; null if none has one.</param>
/// <param name="Exact">
/// For each axis, a grid that still holds all those coordinates as they now are, after any translation. An axis has
/// none if the points were rotated, or if it would have to be over a hundred times as fine.
/// </param>
/// <param name="HasOthers">Whether some coordinates have no grid, or have left the one that they had.</param>
/// <param name="Decimals">The decimals that hold those others exactly, if <see cref="MostDecimals"/> do.</param>
internal readonly record struct GridStatistics(Grid[]? Finest, Grid?[]? Exact, bool HasOthers, int Decimals)
{
    public const int MostDecimals = 8;
    private const int FewestDecimals = 3;
    private const int MostRefinements = 2;

    /// <param name="block">The points.</param>
    /// <param name="looksAtPoints">True to inspect the coordinates, and not just their field types.</param>
    public static GridStatistics Of(PointBlock block, bool looksAtPoints)
    {
        Field[] axes = [.. block.Schema.PositionFields];
        Grid[] grids = [.. axes.Select(axis => axis.Coding.Grid ?? axis.FormerGrid).OfType<Grid>()];
        bool isFormer = axes[0].Coding.Grid is null;
        bool areFloats = block.Schema.HasFloatPositions && block.Raw is BinaryBlock;
        if (grids.Length == 3 && !isFormer)
        {
            return new(grids, Translated(grids, block.MovedBy), HasOthers: false, Decimals: 0);
        }

        if (grids.Length == 3 && (!looksAtPoints || LieOn(grids, block.Positions, areFloats)))
        {
            return new(grids, grids, HasOthers: false, Decimals: 0);
        }

        int decimals = FewestDecimals;
        while (looksAtPoints && decimals <= MostDecimals && !HaveDecimals(decimals, block.Positions, areFloats))
        {
            decimals++;
        }

        return new(Finest: null, Exact: null, HasOthers: true, decimals);
    }

    public GridStatistics With(GridStatistics other)
    {
        GridStatistics both = new(
            Finest ?? other.Finest,
            Exact ?? other.Exact,
            HasOthers || other.HasOthers,
            Math.Max(Decimals, other.Decimals)
        );
        if (Finest is null || other.Finest is null)
        {
            return both;
        }

        Grid[] finest = [.. Finest.Zip(other.Finest, (ours, theirs) => theirs.Scale < ours.Scale ? theirs : ours)];
        Grid?[] exact = [.. Exact!.Select((ours, axis) => Common(ours, other.Exact![axis], finest[axis].Scale))];
        return both with { Finest = finest, Exact = exact };
    }

    /// <summary>
    /// A translation by a whole number of steps leaves a grid unchanged. Any other translation moves the grid's offset.
    /// </summary>
    private static Grid?[] Translated(Grid[] grids, AffineTransform? move)
    {
        if (move is not { } matrix || matrix.Linear != Matrix3d.Identity)
        {
            return new Grid?[grids.Length];
        }

        return
        [
            .. grids.Select(
                (grid, axis) =>
                {
                    double offset = grid.Offset + matrix.Translation[axis];
                    return grid.Holds(offset) ? grid : grid with { Offset = offset };
                }
            ),
        ];
    }

    private static Grid? Common(Grid? first, Grid? second, double finestScale)
    {
        if (first is null || second is null)
        {
            return null;
        }

        Grid finer = second.Scale < first.Scale ? second : first;
        for (int refinements = 0; refinements <= MostRefinements; refinements++)
        {
            Grid candidate = finer with
            {
                Scale = refinements == 0 ? finestScale : Grid.TimesPowerOfTen(finestScale, -refinements),
            };
            if (candidate.Includes(first) && candidate.Includes(second))
            {
                return candidate;
            }
        }

        return null;
    }

    [MethodImpl(AggressiveOptimization)]
    private static bool LieOn(Grid[] grids, ReadOnlySpan<Vector3d> points, bool areFloats)
    {
        ReadOnlySpan<double> values = MemoryMarshal.Cast<Vector3d, double>(points);
        for (int axis = 0; axis < 3; axis++)
        {
            Grid grid = grids[axis];
            for (int i = axis; i < values.Length; i += 3)
            {
                double tolerance = grid.Scale / 1000 + (areFloats ? Math.Abs(values[i]) / (1 << 24) : 0);
                if (Math.Abs(values[i] - grid.Nearest(values[i])) > tolerance)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>
    /// True if rounding to <paramref name="decimals"/> decimals changes no coordinate by more than its type's own
    /// rounding error.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private static bool HaveDecimals(int decimals, ReadOnlySpan<Vector3d> points, bool areFloats)
    {
        double unit = Math.Pow(10, decimals);
        double relative = Math.ScaleB(1, areFloats ? -24 : -50);
        ReadOnlySpan<double> values = MemoryMarshal.Cast<Vector3d, double>(points);
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (Vector<double> some in vectors)
        {
            if (!AreWhole(some * unit, relative, areFloats))
            {
                return false;
            }
        }

        Span<double> rest = stackalloc double[Vector<double>.Count];
        values[(vectors.Length * Vector<double>.Count)..].CopyTo(rest);
        return AreWhole(new Vector<double>(rest) * unit, relative, areFloats);
    }

    [MethodImpl(AggressiveInlining)]
    private static bool AreWhole(Vector<double> steps, double relative, bool areFloats)
    {
        Vector<double> tolerance = relative * Vector.Abs(steps);
        if (!areFloats)
        {
            // A tolerance that is near a whole step would pass any value.
            tolerance = Vector.MinNative(tolerance + Vector.Create(1e-6), Vector.Create(1e-3));
        }

        return !Vector.GreaterThanAny(Vector.Abs(steps - Vector.Round(steps)), tolerance);
    }
}
