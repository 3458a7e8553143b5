using System.Text;
using System.Text.RegularExpressions;

namespace GpuRigid.IO;

/// <summary>A pose file's first lines, and the kind of file that they show.</summary>
internal sealed partial class PoseSample
{
    /// <summary>What starts each line of a g2o graph that is a pose.</summary>
    public const string GraphVertex = "VERTEX_SE3:QUAT";

    public const int CellsInColmapRow = 10;

    public const int MostLines = 200;
    private const int MostBytes = 128 << 10;

    /// <summary>A position and three angles.</summary>
    private const int FewestInRow = 6;

    public PoseSample(ByteSource file)
    {
        file.StartText();
        if (file.Peek(4096).Contains((byte)0))
        {
            throw file.Fault("this is not text, so it cannot be a file of poses, matrices or control points.");
        }

        int length = 0;
        while (Texts.Count < MostLines && length < MostBytes && file.TakeLine() is { IsEmpty: false } line)
        {
            Texts.Add(line.ToArray());
            length += line.Length;
        }

        file.StartText();
        byte[][] bare = [.. Texts.Select(text => text.ToArray())];
        Array.ForEach(bare, text => RemoveBrackets(text));
        Dialect = TextDialect.Sniff(bare, leastNumbers: 3);
        List<Token> scratch = [];
        Lines = [.. bare.Select(text => new SampleLine(text, Dialect, scratch))];

        string start = Encoding.UTF8.GetString(file.Peek(16 << 10));
        IsEmpty = length < MostBytes && Texts.Count < MostLines && Texts.TrueForAll(text => TextDialect.IsBlank(text));
        string opening = JsonOpening().Match(start).Groups[1].Value;
        IsJson = opening.EndsWith('{') || (opening.Length > 0 && HasExtension(file, ".json"));
        bool isNamedYaml = HasExtension(file, ".yaml") || HasExtension(file, ".yml");
        bool isPlainNumbers = Lines
            .Zip(Texts)
            .All(each =>
                each.First.IsComment || (each.First.Numbers == each.First.Filled && !each.Second.Contains((byte)'['))
            );
        IsTfEcho = TfEcho.IsIn(start);
        bool looksLikeYaml =
            start.TrimStart().StartsWith("%YAML", StringComparison.Ordinal) || IndentedQuaternion().IsMatch(start);
        IsTree = IsJson || looksLikeYaml || (isNamedYaml && !isPlainNumbers && !IsTfEcho);
        IsColmap = start.Contains("IMAGE_ID, QW, QX, QY, QZ, TX, TY, TZ, CAMERA_ID, NAME", StringComparison.Ordinal);
        IsGraph = Texts.Exists(text => text.AsSpan().StartsWith("VERTEX_"u8));
        FirstRow = Array.FindIndex(Lines, line => !line.IsComment && line.Numbers >= 3);
        while (
            FirstRow > 0
            && Lines[FirstRow - 1] is { IsComment: false, Numbers: > 0 } before
            && before.Filled == Lines[FirstRow].Filled
        )
        {
            FirstRow--;
        }
    }

    /// <summary>The lines as the file has them.</summary>
    public List<byte[]> Texts { get; } = [];

    /// <summary>The lines of <see cref="Texts"/> with brackets removed, split into cells.</summary>
    public SampleLine[] Lines { get; }

    public TextDialect Dialect { get; }

    public bool IsJson { get; }

    /// <summary>Whether it is JSON or YAML.</summary>
    public bool IsTree { get; }

    public bool IsGraph { get; }

    public bool IsEmpty { get; }

    /// <summary>Whether it is what ROS's tf_echo prints.</summary>
    public bool IsTfEcho { get; }

    /// <summary>Whether it is COLMAP's images.txt, in which a line of image points follows each pose.</summary>
    public bool IsColmap { get; }

    /// <summary>The index of the first line of numbers, or −1.</summary>
    public int FirstRow { get; }

    /// <summary>Whether it has a pose in each row. Otherwise its matrices have labels, or take several lines.</summary>
    public bool IsTable
    {
        get
        {
            if (IsGraph || FirstRow < 0)
            {
                return IsGraph;
            }

            SampleLine row = Lines[FirstRow];
            bool hasRowsWithin =
                Dialect.Separator != ';' && Texts[FirstRow].AsSpan().TrimEnd(" ;\r\n"u8).Contains((byte)';');
            bool hasSeveralLists = Texts[FirstRow].AsSpan().Count((byte)'[') > 2;
            return row.Filled >= FewestInRow && !IsLabelled && !hasRowsWithin && !hasSeveralLists;
        }
    }

    /// <summary>Whether its first numbers follow a key, or stand in a function's brackets.</summary>
    public bool IsLabelled
    {
        get
        {
            SampleLine row = Lines[FirstRow];
            bool hasKey = row.Names.Any(cell =>
                cell.EndsWith(':') || cell.Contains('=') || cell.Contains(": ", StringComparison.Ordinal)
            );
            return hasKey || (row[0] is null && row.Names.Any(cell => cell.Contains('(')));
        }
    }

    public bool IsTwoHalvesOfMatrix =>
        Lines.Where(line => !line.IsComment && line.Filled > 0).ToArray() is [{ Numbers: 6 or 8 }, { Numbers: 6 or 8 }];

    /// <summary>NumPy and JSON put rows in brackets.</summary>
    public static void RemoveBrackets(Span<byte> text)
    {
        text.Replace((byte)'[', (byte)' ');
        text.Replace((byte)']', (byte)' ');
    }

    /// <summary>Whether a line of a table is one of its poses.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool IsPoseRow(byte[] text, List<Token> cells)
    {
        int filled = TextDialect.Filled(cells);
        if (filled == 0 || TextDialect.IsComment(text, cells))
        {
            return false;
        }

        if (IsGraph)
        {
            return Ascii.Equals(cells[0].In(text), GraphVertex);
        }

        bool isImagePoints = IsColmap && filled % 3 == 0 && Dialect.TryParse(cells[filled - 1].In(text), out _);
        return !isImagePoints;
    }

    /// <summary>After any comments: a brace, a list of objects, or any other list.</summary>
    [GeneratedRegex(@"\A(?>\s+|//[^\n]*|/\*.*?\*/)*(\{|\[\s*\{|\[)", RegexOptions.Singleline)]
    private static partial Regex JsonOpening();

    /// <summary>As in a ROS message that was echoed to a file of any name.</summary>
    [GeneratedRegex(@"^ +z: \S+\s*\n +w: \S", RegexOptions.Multiline)]
    private static partial Regex IndentedQuaternion();

    private static bool HasExtension(ByteSource file, string extension) =>
        file.Path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
}
