namespace GpuRigid.IO;

/// <summary>Works out, from a text cloud's first lines, where its rows start and what its columns are.</summary>
internal sealed class TextLayout
{
    private readonly string path;
    private readonly TextDialect dialect;
    private readonly SampleLine[] lines;

    /// <summary>How many cells most rows have.</summary>
    private readonly int usualCells;

    public TextLayout(
        string path,
        TextSample sample,
        IReadOnlyList<string>? givenNames,
        TextConvention convention,
        Messages messages
    )
    {
        this.path = path;
        dialect = sample.Dialect;
        lines = sample.Lines;
        SampleLine[] candidates = Array.FindAll(lines, line => line.CouldBeRow);
        usualCells = candidates.Length == 0 ? 0 : candidates.CountBy(row => row.Cells).MaxBy(pair => pair.Value).Key;
        SampleLine? typical = Array.Find(candidates, row => row.Cells == usualCells);
        PreambleLines = FirstRow(typical);
        for (int index = 0; index < PreambleLines; index++)
        {
            bool isLoneCell = lines[index] is { Filled: 1, IsComment: false };
            if (isLoneCell && RowFormat.TryCount(lines[index].Spelling(0), out long count))
            {
                CountLine = index;
                Announced = count;
            }
        }

        SampleLine[] rows = Array.FindAll(lines[PreambleLines..], line => line.CouldBeRow);
        int? tail = FirstCellOfTail(rows, givenNames);
        rows = tail is null ? Array.FindAll(rows, row => row.Cells == usualCells) : rows;
        int columns = tail + 1 ?? rows.Select(row => row.Filled).Append(0).Max();
        ColumnGuess guess = new(
            path,
            rows,
            sample.LaterLines().Where(line => line.CouldBeRow && line.Cells == usualCells),
            tail ?? columns,
            convention,
            messages
        );
        string[] names = givenNames?.ToArray()
            ?? NamesInHeader(Math.Max(usualCells, columns), columns)
            ?? NamesOfEmptyCloud()
            ?? guess.Names(FirstRowNumber);

        // If there are names for columns past the supposed description, it is not a description.
        bool hasTail = tail is not null && names.Length <= columns;
        Format = new RowFormat(dialect)
        {
            HasCountLines = CountLine is not null,
            HasTail = hasTail,
            Doubts = new TextDoubts { GuessedNormal = guess.GuessedNormal },
        };
        Schema = new Schema(path, TypedFields(names, Math.Max(columns, names.Length), rows));
        CheckCommentsBeforeRows();
        if (dialect.DecimalComma)
        {
            messages.Note(MessageCode.LayoutInferred, "Commas in numbers are read as decimal commas.");
        }
    }

    public RowFormat Format { get; }

    public Schema Schema { get; }

    public int PreambleLines { get; }

    /// <summary>The index of the line of the preamble that gives the number of rows.</summary>
    public int? CountLine { get; }

    public long Announced { get; }

    private int FirstRowNumber => PreambleLines < lines.Length ? PreambleLines + 1 : 0;

    private static bool NamesAllCoordinates(SampleLine line) => VectorNames.CoordinatesIn(line.Names) == 3;

    /// <summary>
    /// Finds the first row. A line that could be a damaged row counts as a row, so that it is rejected rather than
    /// skipped as a title.
    /// </summary>
    private int FirstRow(SampleLine? typical)
    {
        int[] leadingNumbers =
        [
            .. Enumerable.Range(0, typical?.Cells ?? 0).Where(cell => typical![cell] is not null).Take(3),
        ];
        bool isPastHeader = false;
        foreach ((int index, SampleLine line) in lines.Index())
        {
            bool hasNumbers =
                line is { Filled: > 1, Numbers: > 0, IsComment: false } && (isPastHeader || !NamesAllCoordinates(line));
            bool isAllNumbers = line.Numbers == line.Filled;
            bool hasShapeOfRow = line.Cells == usualCells && (line.Numbers > 1 || line[0] is not null);
            bool startsLikeRow =
                leadingNumbers.Count(cell => line[cell] is not null) >= 2 && (line[0] is null) == (typical![0] is null);
            bool looksLikeRow = isAllNumbers || hasShapeOfRow || startsLikeRow;
            if (hasNumbers && (isPastHeader || looksLikeRow))
            {
                return index;
            }

            isPastHeader |= NamesAllCoordinates(line);
        }

        return lines.Length;
    }

    /// <summary>
    /// Rows may end in a description of any length, or none. Rows of numbers may differ in length only past the columns
    /// that the user has named, since otherwise that is damage.
    /// </summary>
    private int? FirstCellOfTail(SampleLine[] rows, IReadOnlyList<string>? givenNames)
    {
        bool areRagged = rows.Any(row => row.Cells != usualCells);
        int firstWord = rows.Select(FirstWordAfterNumbers).Append(int.MaxValue).Min();
        if (firstWord == int.MaxValue)
        {
            return areRagged ? givenNames?.Count : null;
        }

        bool isLastColumn = firstWord == usualCells - 1 && dialect.Separator == ' ';
        bool isDescription = rows.All(row => row[firstWord] is null || row.Filled == firstWord + 1);
        bool isNamedPast = givenNames?.Count > firstWord + 1;
        if (isDescription && (areRagged || isLastColumn) && !isNamedPast)
        {
            return firstWord;
        }

        return areRagged ? givenNames?.Count : null;
    }

    private static int FirstWordAfterNumbers(SampleLine row)
    {
        int numbers = 0;
        for (int cell = 0; row.Numbers < row.Filled && cell < row.Filled; cell++)
        {
            if (numbers >= 3 && row.HasWord(cell))
            {
                return cell;
            }

            numbers += row[cell] is null ? 0 : 1;
        }

        return int.MaxValue;
    }

    private string[]? NamesInHeader(int cells, int columns)
    {
        int at = Array.FindLastIndex(lines[..PreambleLines], NamesAllCoordinates);
        if (at < 0)
        {
            RefuseOtherHeader(columns);
            return null;
        }

        SampleLine header = lines[at];
        int stray = Array.FindIndex(lines, at + 1, line => line.Filled > 1 && !line.IsComment);
        if (columns == 0 && PreambleLines == lines.Length && stray >= 0)
        {
            throw new CloudFormatException(
                path,
                $"{Token.Quote(lines[stray].Text)} is not a row of numbers.",
                stray + 1
            );
        }

        bool lacksOnlyDescription =
            header.Filled == columns - 1 && lines[PreambleLines..].All(row => row[columns - 1] is null);
        bool namesEachColumn = header.Filled <= cells && (header.Cells >= columns || lacksOnlyDescription);
        if (columns == 0 || namesEachColumn)
        {
            return header.Names;
        }

        // With spaces as separators, a name that contains a space looks like two names. The rows can still be read if
        // the header starts with x y z.
        bool startsWithCoordinates = header.Names[..3].Select(VectorNames.AxisOf).SequenceEqual([0, 1, 2]);
        if (dialect.Separator == ' ' && header.Filled > cells && startsWithCoordinates)
        {
            return NamesAtBothEnds(header.Names, cells);
        }

        throw new CloudFormatException(
            path,
            $"the header names {header.Filled} columns, but the rows have {columns}. Name the columns yourself "
                + $"({OptionNames.Columns}). If the file uses commas both as separators and as decimal marks, save it "
                + "with another separator.",
            at + 1
        );
    }

    private void CheckCommentsBeforeRows()
    {
        List<Token> cells = [];
        foreach ((int index, SampleLine line) in lines[..PreambleLines].Index().Where(each => each.Item.IsComment))
        {
            dialect.Split(line.Text, 0, line.Text.Length, cells);
            if (Format.IsRowInComment(line.Text, cells, Schema.Fields.Length, Schema.Position))
            {
                Format.Doubts!.Add(TextDoubt.RowInComment, index + 1);
            }
        }
    }

    /// <summary>
    /// The one-word names at either end of such a header are those of their columns. Null if three or more columns lie
    /// between them, which could hide a normal.
    /// </summary>
    private static string[]? NamesAtBothEnds(string[] header, int cells)
    {
        int leading = 3 + header.Skip(3).TakeWhile(IsOneWordName).Count();
        int trailing = Enumerable.Reverse(header).TakeWhile(IsOneWordName).Count();
        int between = cells - leading - trailing;
        string[] unclear = between == 1 ? [string.Join(' ', header[leading..^trailing])] : ["", ""];
        return between is 1 or 2 ? [.. header[..leading], .. unclear, .. header[^trailing..]] : null;

        static bool IsOneWordName(string name) =>
            FieldNames.Key(name)
                is "r"
                    or "g"
                    or "b"
                    or "rf"
                    or "gf"
                    or "bf"
                    or "red"
                    or "green"
                    or "blue"
                    or "nx"
                    or "ny"
                    or "nz"
                    or "intensity";
    }

    /// <summary>An empty PTS file is a count of 0, and nothing else.</summary>
    private string[]? NamesOfEmptyCloud()
    {
        bool isEmpty = CountLine is not null && Announced == 0 && lines.Count(line => line.Filled > 0) == 1;
        return isEmpty ? ["x", "y", "z"] : null;
    }

    /// <summary>
    /// Throws if a header does not name x, y and z. A line with a word for each column is a header. With spaces as
    /// separators, it may be a title instead, unless it names a coordinate.
    /// </summary>
    private void RefuseOtherHeader(int columns)
    {
        int at = Array.FindLastIndex(lines[..PreambleLines], IsHeader);
        if (at >= 0)
        {
            throw new CloudFormatException(
                path,
                $"the columns {Token.Quote(string.Join(", ", lines[at].Names))} do not include all of x, y and "
                    + $"z. If the coordinates have other names, name the columns yourself ({OptionNames.Columns}).",
                at + 1
            );
        }

        bool IsHeader(SampleLine line)
        {
            bool hasWordForEachColumn =
                line is { Numbers: 0, Filled: >= 2 } && (columns == 0 || line.Filled == columns);
            bool cannotBeTitle = dialect.Separator != ' ' && !line.IsComment;
            return hasWordForEachColumn && (cannotBeTitle || VectorNames.CoordinatesIn(line.Names) > 0);
        }
    }

    /// <summary>Geometry is always numbers, so that a word in it is refused with its line.</summary>
    private Field[] TypedFields(string[] names, int columns, SampleLine[] rows)
    {
        Field[] fields =
        [
            .. Enumerable.Range(0, columns).Select(column => new Field(NameOf(column), ScalarType.Float64)),
        ];
        Lazy<Geometry> geometry = new(() => new Geometry(path, fields));
        return
        [
            .. fields.Select(
                (field, column) =>
                    TypeOf(column) is { } type && !geometry.Value.Moves(column) ? field with { Type = type } : field
            ),
        ];

        string NameOf(int column) =>
            names.ElementAtOrDefault(column)?.Trim() is { Length: > 0 } name ? name : $"column{column + 1}";

        ScalarType? TypeOf(int column)
        {
            bool isTail = Format.HasTail && column == columns - 1;
            if (isTail || Array.Exists(rows, row => row.HasWord(column)))
            {
                return ScalarType.Text;
            }

            // Nanoseconds since 1970 have more digits than a double.
            bool areLongIntegers =
                Array.Exists(rows, row => row[column] > 1e15)
                && Array.TrueForAll(rows, row => row[column] is > -9e18 and < 9e18 && row.HasInteger(column));
            return areLongIntegers ? ScalarType.Int64 : null;
        }
    }
}
