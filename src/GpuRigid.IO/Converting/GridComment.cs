using System.Globalization;

namespace GpuRigid.IO;

/// <summary>
/// A comment in a PLY or PCD header that records the grid of the original LAS file, so that a conversion back to LAS
/// can restore it.
/// </summary>
internal static class GridComment
{
    private const string Label = "las_grid";

    /// <summary>The comment's text: three scales and three offsets. Null if the points have no grid.</summary>
    public static string? For(OutputRequest request)
    {
        if (request.Statistics.Grids is not { Finest: { } grids, HasOthers: false } || request.HasMoved)
        {
            return null;
        }

        IEnumerable<double> numbers = grids.Select(grid => grid.Scale).Concat(grids.Select(grid => grid.Offset));
        return $"{Label} {string.Join(' ', numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)))}";
    }

    /// <summary>Null if these words are another comment.</summary>
    public static Grid[]? Parse(string[] words)
    {
        if (words is not [Label, .. { Length: 6 } digits])
        {
            return null;
        }

        double[] numbers = Array.ConvertAll(digits, word =>
            double.TryParse(word, CultureInfo.InvariantCulture, out double number) ? number : double.NaN
        );
        Grid[] grids = [.. Enumerable.Range(0, 3).Select(axis => new Grid(numbers[axis], numbers[axis + 3]))];
        return grids.All(grid => grid.IsUsable) ? grids : null;
    }

    /// <summary>Returns the fields with <see cref="Field.FormerGrid"/> set on the coordinates.</summary>
    public static Field[] Apply(Grid[]? grids, IEnumerable<Field> fields) =>
        [.. fields.Select(field => Apply(grids, field))];

    private static Field Apply(Grid[]? grids, Field field)
    {
        if (grids is null || field.Name is not ("x" or "y" or "z"))
        {
            return field;
        }

        return field with
        {
            FormerGrid = grids[field.Name[0] - 'x'],
        };
    }
}
