using System.Text;

namespace GpuRigid.IO;

/// <summary>Reads control points: rows of six numbers, perhaps after a name.</summary>
internal static class PairFile
{
    private const int Most = 1_000_000;

    private static readonly string[] TargetWords = ["to", "dst", "dest", "target", "ref", "world", "global", "map"];
    private static readonly string[] SourceWords = ["from", "src", "source", "local", "scan", "cloud"];

    public static List<ControlPair> Read(string path, Messages messages)
    {
        using ByteSource file = new(path);
        PoseSample sample = new(file);
        int cellsInRow = sample.FirstRow < 0 ? 0 : sample.Lines[sample.FirstRow].Filled;
        TableHeader? header = Array.Find(TableHeader.Candidates(sample), each => each.Names.Length == cellsInRow);
        int[] columns = header is null
            ? InOrder([.. Enumerable.Range(0, cellsInRow)], file, sample.FirstRow + 1)
            : InHeader(header, file, messages);
        if (
            !columns.Contains(0)
            && sample.Lines[sample.FirstRow] is var first
            && first[0] is not null
            && !first.HasInteger(0)
        )
        {
            messages.Warn(
                MessageCode.Poses,
                $"The first column of {path} has decimals, but is read as the names of the pairs. If it is a "
                    + "coordinate, give the file a header, such as x,y,z,X,Y,Z,weight."
            );
        }

        List<ControlPair> pairs = [];
        List<Token> cells = [];
        while (file.TakeLine().ToArray() is { Length: > 0 } line)
        {
            PoseSample.RemoveBrackets(line);
            sample.Dialect.Split(line, 0, line.Length, cells);
            if (file.Line <= sample.FirstRow || TextDialect.Filled(cells) == 0 || TextDialect.IsComment(line, cells))
            {
                continue;
            }

            if (TextDialect.Filled(cells) > cellsInRow || cells.Count <= columns.Max() || pairs.Count == Most)
            {
                throw file.Fault(
                    pairs.Count == Most
                        ? $"the file has more than the limit of {Most} pairs."
                        : $"the row has {TextDialect.Filled(cells)} values, but the first row has {cellsInRow}.",
                    file.Line
                );
            }

            double[] numbers = Array.ConvertAll(columns, column =>
                Number(cells[column].In(line), sample.Dialect, file)
            );
            string name = columns.Contains(0)
                ? $"{pairs.Count + 1}"
                : Token.Printable(Encoding.UTF8.GetString(cells[0].In(line)));
            pairs.Add(
                new ControlPair(name, new(numbers[0], numbers[1], numbers[2]), new(numbers[3], numbers[4], numbers[5]))
                {
                    Weight = numbers.Length > 6 ? numbers[6] : 1,
                }
            );
        }

        return pairs;
    }

    private static double Number(ReadOnlySpan<byte> cell, TextDialect dialect, ByteSource file)
    {
        if (!dialect.TryParse(cell, out double number) || !double.IsFinite(number))
        {
            throw file.Fault($"{Token.Quote(cell)} is not a finite number.", file.Line);
        }

        return number;
    }

    private static int[] InOrder(int[] columns, ByteSource file, int line)
    {
        if (columns.Length is not (6 or 7))
        {
            throw file.Fault(
                $"the rows have {columns.Length} values. Each row must have six numbers (a point and its target "
                    + "position), optionally preceded by a name.",
                line
            );
        }

        return columns[^6..];
    }

    /// <summary>
    /// The columns of both points, by name if the header has each axis twice; and then that of any weight.
    /// </summary>
    private static int[] InHeader(TableHeader header, ByteSource file, Messages messages)
    {
        string[] names = [.. header.Names.Select(name => name.Text)];
        int[] all = [.. Enumerable.Range(0, names.Length)];
        int[] weight = [.. all.Where(column => HasWord(names[column], ["weight", "weights"])).Take(1)];
        int[][] byAxis =
        [
            .. Enumerable.Range(0, 3).Select(axis => all.Where(column => AxisOf(names[column]) == axis).ToArray()),
        ];
        bool namesBoth = byAxis.All(both => both.Length == 2);
        int[] columns = namesBoth
            ? [.. byAxis.Select(both => both[0]), .. byAxis.Select(both => both[1])]
            : InOrder([.. all.Except(weight)], file, header.Line);
        if (HasWord(names[columns[0]], TargetWords) || HasWord(names[columns[3]], SourceWords))
        {
            columns = [.. columns[3..], .. columns[..3]];
        }

        messages.Note(
            MessageCode.Poses,
            $"The points ({FieldNames.List(columns[..3].Select(column => names[column]))}) are fitted to "
                + $"({FieldNames.List(columns[3..].Select(column => names[column]))})"
                + (weight is [var named] ? $", with the weights in {Token.Quote(names[named])}." : ".")
        );
        return [.. columns, .. weight];
    }

    private static bool HasWord(string name, string[] words) => ColumnName.Words(name).Any(words.Contains);

    private static int AxisOf(string name)
    {
        foreach (string word in ColumnName.Words(name).Select(word => word.TrimEnd("0123456789".ToCharArray())))
        {
            int axis = word switch
            {
                "x" or "e" or "east" or "easting" => 0,
                "y" or "n" or "north" or "northing" => 1,
                "z" or "h" or "height" or "elev" or "elevation" => 2,
                _ => -1,
            };
            if (axis >= 0)
            {
                return axis;
            }
        }

        return -1;
    }
}
