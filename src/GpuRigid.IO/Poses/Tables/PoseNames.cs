namespace GpuRigid.IO;

/// <summary>
/// The names of a pose table's columns: the user's, its header's, or those that are customary for so many.
/// </summary>
/// <param name="Names">One for each column, or for the first ones.</param>
/// <param name="Source">Where they are from, for a note.</param>
/// <param name="Line">That of the header, or 0.</param>
internal sealed record PoseNames(ColumnName[] Names, string Source, int Line = 0)
{
    public const string Kitti = "KITTI's layout";

    private const string Tum = "t,x,y,z,qx,qy,qz,qw";

    /// <exception cref="CloudFormatException">
    /// The header cannot be obeyed, or there is none and the columns are ambiguous.
    /// </exception>
    public static PoseNames Find(
        ByteSource file,
        PoseSample sample,
        SampleLine first,
        IReadOnlyList<string>? given,
        PoseUse use,
        Messages messages
    )
    {
        if (given is not null)
        {
            return Given(file, given, first.Filled);
        }

        if (sample.IsGraph)
        {
            return Listed("_,id,x,y,z,qx,qy,qz,qw", "g2o's vertices");
        }

        return InHeader(file, sample, first, use, messages) ?? Customary(file, first, use);
    }

    private static PoseNames Listed(string names, string source) => new([.. Expanded(names.Split(','))], source);

    /// <summary>3x4 and 4x4 stand for all the elements of a matrix, row by row.</summary>
    private static IEnumerable<ColumnName> Expanded(IEnumerable<string> names) =>
        names.SelectMany(ElementsOf).Select(ColumnName.Parse);

    private static IEnumerable<string> ElementsOf(string name)
    {
        if (name.Trim() is not [>= '3' and <= '4' and var rows, 'x', >= '3' and <= '4' and var columns])
        {
            return [name];
        }

        IEnumerable<string> elements =
            from row in Enumerable.Range(0, rows - '0')
            from column in Enumerable.Range(0, columns - '0')
            select $"m{row}{column}";
        return elements;
    }

    private static PoseNames Given(ByteSource file, IReadOnlyList<string> given, int columns)
    {
        ColumnName[] names = [.. Expanded(given)];
        if (names.Length > columns)
        {
            throw file.Fault($"{OptionNames.PoseColumns} names {names.Length} columns, but the rows have {columns}.");
        }

        return new PoseNames(
            names,
            names.Length == columns
                ? OptionNames.PoseColumns
                : $"{OptionNames.PoseColumns}, for the first {names.Length} of {columns}"
        );
    }

    private static PoseNames? InHeader(
        ByteSource file,
        PoseSample sample,
        SampleLine first,
        PoseUse use,
        Messages messages
    )
    {
        int columns = first.Filled;
        TableHeader[] headers = TableHeader.Candidates(sample);
        foreach (TableHeader header in headers)
        {
            if (header.Runs(columns).FirstOrDefault(PoseColumns.NameAPose) is { } names)
            {
                return new PoseNames(names, "its header", header.Line);
            }
        }

        if (Array.Find(headers, header => CannotBePassedOver(header, columns)) is { } other)
        {
            if (
                use != PoseUse.Trial
                && columns is 8 or 12 or 13 or 16
                && Customary(file, first, use) is var customary
                && Agree(other.Names, customary.Names)
            )
            {
                messages.Warn(
                    MessageCode.Poses,
                    $"The header of {file.Path} does not name all of a pose, "
                        + $"so its columns are read by {customary.Source}. "
                        + $"If they are something else, name them ({OptionNames.PoseColumns})."
                );
                return customary;
            }

            string fault =
                other.Names.Length == columns
                    ? "do not name a position and a rotation"
                    : $"are {other.Names.Length}, but the rows have {columns}";
            throw file.Fault(
                $"the header's columns, {FieldNames.List(other.Names.Select(name => name.Text))}, {fault}. "
                    + $"Name them yourself, as in {OptionNames.PoseColumns} = {Tum}.",
                other.Line
            );
        }

        return null;
    }

    /// <summary>
    /// Whether a header says nothing that speaks against some customary names, or that they would lose.
    /// </summary>
    private static bool Agree(ColumnName[] header, ColumnName[] customary) =>
        header.Length == customary.Length && header.Zip(customary, MayBe).All(may => may);

    private static bool MayBe(ColumnName name, ColumnName customary)
    {
        bool mayBeScalarPart = FieldNames.Key(name.Text) is "w" or [_, 'w' or '0'] or "re" or "real" or "scalar";
        bool putsScalarPartElsewhere =
            mayBeScalarPart && customary.Role is ColumnRole.Qx or ColumnRole.Qy or ColumnRole.Qz;
        bool saysNothing = name.Role is ColumnRole.Other or ColumnRole.Id && !putsScalarPartElsewhere;
        return name.Unit.Length == 0 && (name.Role == customary.Role || saysNothing);
    }

    /// <summary>A comment may have a word for each column by chance, and may speak of x or of time.</summary>
    private static bool CannotBePassedOver(TableHeader header, int columns)
    {
        int ofPose = header.Names.Count(name => name.Role <= ColumnRole.Element);
        bool namesOrder = header.Names.Any(name =>
            name.Role == ColumnRole.Qw || name.Text.Contains("wxyz", StringComparison.OrdinalIgnoreCase)
        );
        bool namesEachColumn = header.Names.Length == columns && (ofPose >= 2 || !header.MayBeProse);
        return namesOrder || ofPose >= 4 || namesEachColumn;
    }

    private static PoseNames Customary(ByteSource file, SampleLine first, PoseUse use)
    {
        string lead = first[0] is null ? "name" : "t";
        bool isInNanoseconds = Math.Abs(first[0] ?? 0) > 1e14;
        return first.Filled switch
        {
            7 => throw Ambiguous("x,y,z,qx,qy,qz,qw", "x,y,z,qw,qx,qy,qz"),
            8 when isInNanoseconds => throw Ambiguous("t,x,y,z,qx,qy,qz,qw", "t,x,y,z,qw,qx,qy,qz"),
            8 => Listed(lead + Tum[1..], "TUM's layout"),
            9 when use == PoseUse.One => Listed("3x3", "nine numbers"),
            12 => Listed("3x4", Kitti),
            13 => Listed($"{lead},3x4", "13 columns"),
            16 => Listed("4x4", "16 columns"),
            17 when EndsLike4x4(first) => Listed($"{lead},4x4", "17 columns that end in 0 0 0 1"),
            17 => Listed("t_ns,x,y,z,qw,qx,qy,qz", "EuRoC's layout"),
            _ => throw file.Fault(
                $"its rows have {first.Filled} values and no header. "
                    + "TUM has 8, KITTI 12, a timed 3x4 13, a 4x4 16 and EuRoC 17. "
                    + $"If these are poses, name the columns, as in {OptionNames.PoseColumns} = {Tum}."
            ),
        };

        CloudFormatException Ambiguous(string last, string leading) =>
            file.Fault(
                $"no header names its {first.Filled} columns, so qw may be first or last. "
                    + $"Give {OptionNames.PoseColumns} = {last} or {OptionNames.PoseColumns} = {leading}."
            );
    }

    private static bool EndsLike4x4(SampleLine row) => row[13] == 0 && row[14] == 0 && row[15] == 0 && row[16] == 1;
}
