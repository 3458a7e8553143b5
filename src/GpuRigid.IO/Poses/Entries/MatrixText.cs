using System.Buffers;
using System.Text;

namespace GpuRigid.IO;

/// <summary>
/// Finds the matrices in free text: as Eigen, NumPy and MATLAB print them, after labels, among prose, or one under
/// another as in Open3D's .log and MeshLab's .aln.
/// </summary>
internal sealed class MatrixText
{
    /// <summary>A file with this many consecutive lines and no matrix is assumed to be something else.</summary>
    private const int MostLinesWithoutMatrix = 20_000;

    private static readonly SearchValues<byte> Separators = SearchValues.Create(" \t\r\n,;|[](){}\""u8);
    private static readonly SearchValues<byte> SeparatorsButComma = SearchValues.Create(" \t\r\n;|[](){}\""u8);

    private readonly ByteSource file;
    private readonly TextDialect dialect;
    private readonly Queue<Entry> found = [];

    /// <summary>The numbers of the present line.</summary>
    private readonly List<double> row = [];

    /// <summary>The numbers of the current group of rows.</summary>
    private readonly List<double> group = [];

    /// <summary>True if a group of any shape is accepted, because the user has named the numbers.</summary>
    private readonly bool takesAnyShape;
    private string label = "";
    private bool isKeyed;
    private bool startsAfterLabel;
    private int firstLine;
    private int width;
    private int openBrackets;
    private bool followsBlankLine;
    private long lastMatrixLine;

    private MatrixText(PoseRequest request, bool hasDecimalCommas)
    {
        file = request.File;
        takesAnyShape = request.Options.Columns is not null;
        dialect = TextDialect.Plain with { DecimalComma = hasDecimalCommas };
    }

    private int RowsInGroup => width == 0 ? 0 : group.Count / width;

    public static IEnumerable<Entry> Read(PoseRequest request, bool hasDecimalCommas)
    {
        MatrixText text = new(request, hasDecimalCommas);
        bool hasMore = true;
        while (hasMore)
        {
            request.Cancellation.ThrowIfCancellationRequested();
            hasMore = text.ReadLine();
            while (text.found.TryDequeue(out Entry? entry))
            {
                yield return entry;
            }
        }
    }

    /// <summary>Leaves out comments, and what NumPy and PyTorch print after the numbers.</summary>
    private static ReadOnlySpan<byte> Content(ReadOnlySpan<byte> line)
    {
        if (line.TrimStart(" \t"u8) is [(byte)'%', ..] or [(byte)'/', (byte)'/', ..])
        {
            return [];
        }

        int comment = line.IndexOf((byte)'#');
        line = comment < 0 ? line : line[..comment];
        int keyword = line.Contains((byte)'=') ? Math.Max(line.IndexOf("dtype="u8), line.IndexOf("device="u8)) : -1;
        return keyword < 0 ? line : line[..(line[..keyword].LastIndexOf((byte)']') + 1)];
    }

    [MethodImpl(AggressiveOptimization)]
    private bool ReadLine()
    {
        ReadOnlySpan<byte> line = file.TakeLine();
        if (line.IsEmpty)
        {
            EndGroup();
            return false;
        }

        if (file.Line - lastMatrixLine > MostLinesWithoutMatrix)
        {
            throw file.Fault(
                $"the file has {MostLinesWithoutMatrix} consecutive lines without a matrix, so it is not read "
                    + "as a file of poses or matrices."
            );
        }

        line = Content(line);
        ReadOnlySpan<byte> words = Cut(line).Trim(" \t\r\n\"[({"u8);
        if (!words.IsEmpty)
        {
            EndGroup();
            StartGroup(Encoding.UTF8.GetString(words));
        }

        if (row.Count > 0)
        {
            AddRow(isAfterLabel: !words.IsEmpty);
        }

        followsBlankLine = row.Count == 0;
        openBrackets = Math.Max(0, openBrackets + line.Count((byte)'[') - line.Count((byte)']'));
        return true;
    }

    /// <summary>Takes the numbers that end a line, and returns the words before them.</summary>
    [MethodImpl(AggressiveOptimization)]
    private ReadOnlySpan<byte> Cut(ReadOnlySpan<byte> line)
    {
        SearchValues<byte> separators = dialect.DecimalComma ? SeparatorsButComma : Separators;
        row.Clear();
        int endOfWords = line.LastIndexOfAny((byte)':', (byte)'=') + 1;
        int at = endOfWords;
        while (at < line.Length)
        {
            int length = line[at..].IndexOfAny(separators) is >= 0 and var found ? found : line.Length - at;
            ReadOnlySpan<byte> cell = line.Slice(at, length).Trim((byte)',');
            at += length + 1;
            if (cell.IsEmpty)
            {
                continue;
            }

            if (dialect.TryParse(cell, out double number))
            {
                row.Add(number);
                continue;
            }

            // Prose may contain an occasional number, but a word after several numbers means a damaged row.
            bool isAmongNumbers =
                row.Count >= 2 || (row.Count == 1 && endOfWords == 0 && !char.IsAsciiLetter((char)cell[0]));
            if (isAmongNumbers)
            {
                throw file.Fault($"{Token.Quote(cell)} is not a finite number.", file.Line);
            }

            row.Clear();
            endOfWords = Math.Min(at, line.Length);
        }

        return line[..endOfWords];
    }

    private void StartGroup(string words)
    {
        int mark = words.LastIndexOfAny([':', '=']);
        isKeyed = mark > 0;
        label = (isKeyed ? words[..mark] : words).Trim(' ', '\t', '"', ',', ';');
        label = label is "array" or "np.array" or "tensor" or "matrix" && !isKeyed ? "" : label;
        openBrackets = 0;
    }

    private void AddRow(bool isAfterLabel)
    {
        if (group.Count > 0 && !Continues())
        {
            EndGroup();
        }

        if (group.Count == 0)
        {
            firstLine = (int)file.Line;
            width = row.Count;
            startsAfterLabel = isAfterLabel;
        }

        group.AddRange(row);

        // A key with a number or two, such as a score, stands alone. So does a whole matrix on one line.
        bool isScore = isAfterLabel && row.Count <= 2 && (isKeyed || row.Count == 1);
        bool isOnOneLine = RowsInGroup == 1 && MatrixChecks.IsMatrixLength(width);
        if (isScore || isOnOneLine || group.Count >= 16)
        {
            EndGroup();
        }
    }

    private bool Continues()
    {
        if (row.Count != width)
        {
            // Only brackets hold together rows of different lengths, as a wrapped list has them.
            bool isWrappedList = openBrackets == 1;
            bool standsAlone = RowsInGroup == 1 && (IsCountLine() || (isKeyed && followsBlankLine));
            if (!isWrappedList && !standsAlone && !takesAnyShape && !MatrixChecks.IsMatrixLength(group.Count))
            {
                throw file.Fault($"the row has {row.Count} values, but the previous row has {width}.", file.Line);
            }

            return isWrappedList;
        }

        bool couldEndAs3x4 = group.Count == 12 && width == 4 && followsBlankLine;
        return !couldEndAs3x4 || row is [0, 0, 0, 1];
    }

    /// <summary>MeshLab's count of scans, or Open3D's three indices before each matrix.</summary>
    private bool IsCountLine() =>
        label.Length == 0 && width is 1 or 3 && group.Count == width && group.TrueForAll(double.IsInteger);

    private void EndGroup()
    {
        if (group.Count == 0)
        {
            return;
        }

        if (width == 3 && group.Count >= 12 && !takesAnyShape)
        {
            throw file.Fault(
                "the matrix looks transposed, or this is a point cloud: "
                    + "it has four or more rows of three, and a translation belongs in a fourth column. "
                    + MatrixChecks.IfByColumns("3x4"),
                firstLine
            );
        }

        bool isMatrix = MatrixChecks.IsMatrixLength(group.Count);
        bool isLabelledLine = startsAfterLabel && RowsInGroup == 1;
        bool mustBeMatrix = !isKeyed && !isLabelledLine && !takesAnyShape && group.Count > 1 && !IsCountLine();
        if (mustBeMatrix && !isMatrix)
        {
            throw file.Fault(
                $"a matrix has 9, 12 or 16 numbers, not {group.Count}. If these numbers are something else, "
                    + $"name them ({OptionNames.PoseColumns}).",
                firstLine
            );
        }

        if (!IsCountLine() || takesAnyShape)
        {
            found.Enqueue(
                new Entry(label, [.. group], firstLine)
                {
                    IsKeyed = isKeyed,
                    Certainty = Entry.MayBeMatrix(label, group.Count) ? Certainty.Sure : Certainty.NoPose,
                    Scope = label.Length > 0 ? new Scope(outer: null, label) : null,
                }
            );
        }

        if (isMatrix || takesAnyShape)
        {
            lastMatrixLine = file.Line;
        }

        group.Clear();
        label = "";
        isKeyed = false;
    }
}
