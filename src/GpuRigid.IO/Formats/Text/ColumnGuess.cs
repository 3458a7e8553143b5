namespace GpuRigid.IO;

/// <summary>
/// Names the columns of a text cloud that has no header: by its extension if that tells, and otherwise by their values.
/// </summary>
internal sealed class ColumnGuess(
    string path,
    SampleLine[] rows,
    IEnumerable<SampleLine> laterRows,
    int columns,
    TextConvention convention,
    Messages messages
)
{
    private readonly string[] names = [.. Enumerable.Repeat("", columns)];
    private readonly List<string> reasons = ["No header names the columns, so the first three are read as x, y and z."];

    /// <summary>The columns that were assumed to be a normal only because of their values.</summary>
    public Channel[] GuessedNormal { get; private set; } = [];

    /// <exception cref="CloudFormatException">
    /// There are no rows, or they seem to start with a point's number.
    /// </exception>
    public string[] Names(int firstLine)
    {
        if (columns < 3)
        {
            throw new CloudFormatException(path, "no row of at least three numbers was found.", firstLine);
        }

        if (convention == TextConvention.None && StartsWithPointId())
        {
            throw new CloudFormatException(
                path,
                "the first column looks like a point's number or name, and there is no header to give the "
                    + $"order of the coordinates. Use {OptionNames.Columns} = id,y,x,z if northing comes before "
                    + $"easting, or {OptionNames.Columns} = id,x,y,z if easting comes first. If the first column "
                    + $"really is x, use {OptionNames.Columns} = x,y,z.",
                firstLine
            );
        }

        Name(0, "x", "y", "z");
        NameByExtension();
        NameNormal();
        NameColours();
        messages.Note(MessageCode.LayoutInferred, string.Join(' ', reasons));
        return names;
    }

    /// <summary>Surveyors write PNEZD or PENZD: a number or name, three coordinates, and a description.</summary>
    private bool StartsWithPointId()
    {
        if (columns < 4 || !rows.All(row => row[1] is not null && row[2] is not null && row[3] is not null))
        {
            return false;
        }

        if (rows.All(row => row.HasWord(0)))
        {
            return true;
        }

        bool areIds =
            rows.All(row => row.HasInteger(0) && row[0] >= 0)
            && rows.DistinctBy(row => row[0]).Count() * 10 >= rows.Length * 9;
        bool othersHaveDecimals = rows.Any(row => !row.HasInteger(1)) && rows.Any(row => !row.HasInteger(2));
        bool mostlyCountUp =
            rows.Length > 1
            && 2 * rows.Zip(rows.Skip(1)).Count(pair => pair.Second[0] == pair.First[0] + 1) >= rows.Length - 1;
        bool hasDescriptions = rows.Any(row => row.HasWord(4));
        if (areIds && othersHaveDecimals && !mostlyCountUp && !hasDescriptions)
        {
            messages.Warn(
                MessageCode.LayoutInDoubt,
                $"The first column of {path} is read as x, but could be a point's number. If it is, use "
                    + $"{OptionNames.Columns} = id,x,y,z (or id,y,x,z if northing comes before easting)."
            );
            return false;
        }

        return areIds && (othersHaveDecimals || (mostlyCountUp && hasDescriptions));
    }

    private void NameByExtension()
    {
        string[] later = (convention, columns) switch
        {
            (TextConvention.Normals, >= 6) => ["nx", "ny", "nz"],
            (TextConvention.Colours, >= 6) => ["red", "green", "blue"],
            (TextConvention.Pts, 4) => ["intensity"],
            (TextConvention.Pts, 7 or 10) when AreBytes(4) && AreBytes(5) && AreBytes(6) =>
            [
                "intensity",
                "red",
                "green",
                "blue",
            ],
            _ => [],
        };
        if (later.Length > 0)
        {
            Name(3, later);
            reasons.Add($"Based on the file's extension, the next columns are read as {string.Join(", ", later)}.");
        }
    }

    private void NameNormal()
    {
        // A normal usually follows whole triples, or ends the row.
        IEnumerable<int> starts = FreeTriples().OrderBy(first => first % 3 != 0 && first != columns - 3);
        if (names.Contains("nx") || !starts.Any())
        {
            return;
        }

        int normal = starts.FirstOrDefault(IsNormal, -1);
        if (normal < 0)
        {
            reasons.Add("No three other columns have unit length, so none are read as normals or transformed.");
            return;
        }

        Name(normal, "nx", "ny", "nz");
        GuessedNormal = [new(normal), new(normal + 1), new(normal + 2)];
        reasons.Add($"Columns {normal + 1} to {normal + 3} have unit length, so they are read as normals.");
    }

    /// <summary>
    /// Finds the colour columns. If four consecutive columns hold bytes, the first is an intensity, as in PTS.
    /// </summary>
    private void NameColours()
    {
        int[] starts = [.. FreeTriples().Where(first => Enumerable.Range(first, 3).All(AreBytes))];
        bool isPlain = starts is [_] or [3, 4];
        if (names.Contains("red") || !isPlain)
        {
            return;
        }

        Name(starts[^1], "red", "green", "blue");
        reasons.Add(
            $"Columns {starts[^1] + 1} to {starts[^1] + 3} are whole numbers up to 255, so they are read as "
                + "colours."
        );
    }

    private void Name(int first, params string[] some) => some.CopyTo(names, first);

    private IEnumerable<int> FreeTriples() =>
        Enumerable.Range(3, Math.Max(0, columns - 5)).Where(first => names[first..(first + 3)].All(name => name == ""));

    private bool AreBytes(int column) =>
        Array.TrueForAll(rows, row => row[column] is >= 0 and <= byte.MaxValue && row.HasInteger(column));

    /// <summary>Zeros and ones could be a normal or a colour, so the first row with any other value decides.</summary>
    private bool IsNormal(int first)
    {
        if (HaveUnitLength(first) && rows.All(row => HasOnlyZerosAndOnes(row, first)))
        {
            rows = [.. rows, .. laterRows.Where(row => !HasOnlyZerosAndOnes(row, first)).Take(1)];
        }

        return HaveUnitLength(first) && rows.Any(row => TripleOf(row, first)!.Value.Length > 0);
    }

    private bool HaveUnitLength(int first) =>
        rows.All(row => TripleOf(row, first) is { } triple && TextDoubts.CouldBeNormal(triple));

    private static bool HasOnlyZerosAndOnes(SampleLine row, int first) =>
        TripleOf(row, first) is { X: 0 or 1, Y: 0 or 1, Z: 0 or 1 };

    private static Vector3d? TripleOf(SampleLine row, int first) =>
        (row[first], row[first + 1], row[first + 2]) is (double x, double y, double z) ? new Vector3d(x, y, z) : null;
}
