using System.Globalization;

namespace GpuRigid.IO;

/// <summary>
/// Picks rows by a #KEY: a pair of frames such as odom:base, one frame, a name, an id, or a row's number.
/// </summary>
internal static class RowChoice
{
    public static PoseRows Pick(PoseRows rows, string key, PoseRequest request)
    {
        string frames = string.Join(':', key.Split(':').Select(frame => frame.TrimStart('/')));
        bool isNumber = long.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out long number);
        Func<int, bool>[] tests =
        [
            row => rows.Frames.Count > 0 && (rows.Frames[row].ToString() == frames || rows.Frames[row].Child == frames),
            row => rows.Names.Count > 0 && rows.Names[row].Equals(key, StringComparison.OrdinalIgnoreCase),
            row => isNumber && (rows.Ids.Count > 0 ? rows.Ids[row] : row) == number,
        ];
        int[]? picked = tests
            .Select(test => Enumerable.Range(0, rows.Count).Where(test).ToArray())
            .FirstOrDefault(some => some.Length > 0);
        return picked is null
            ? throw request.File.Fault(
                $"the file has no pose for {Token.Quote(key)}. {Advice(rows, request.File.Path)}"
            )
            : rows.Take(picked);
    }

    /// <summary>Says which keys there are, and shows one.</summary>
    public static string Advice(PoseRows rows, string path)
    {
        string[] frames = FramesOf(rows);
        string[] keys = frames.Length > 1 ? frames : [.. rows.Names.Distinct()];
        if (keys.Length > 1)
        {
            return $"The available keys are {FieldNames.List(keys)}. Pick one, as in "
                + $"{path}#{Token.Printable(keys[0])}.";
        }

        return rows.Ids is [var id, ..]
            ? $"Pick one by its id, as in {path}#{id}."
            : $"Pick a row by its number, as in {path}#0.";
    }

    /// <summary>The pairs of frames that have poses, the commonest first.</summary>
    public static string[] FramesOf(PoseRows rows) =>
        [
            .. rows
                .Known.Take(rows.Frames.Count)
                .CountBy(row => rows.Frames[row])
                .OrderByDescending(pair => pair.Value)
                .Select(pair => pair.Key.ToString()),
        ];
}
