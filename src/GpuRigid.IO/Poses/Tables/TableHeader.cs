using System.Text;
using System.Text.RegularExpressions;

namespace GpuRigid.IO;

/// <summary>A line before a table's rows, cut into the names that it may be.</summary>
/// <param name="Names">With the units from any line of units under it.</param>
/// <param name="Line">Its number.</param>
/// <param name="MayBeProse">Whether it is a comment, or has only blanks between its words.</param>
internal sealed partial record TableHeader(ColumnName[] Names, int Line, bool MayBeProse)
{
    /// <summary>All the lines before the first row, the nearest first.</summary>
    public static TableHeader[] Candidates(PoseSample sample)
    {
        List<TableHeader> headers = [];
        for (int index = 0; index < sample.FirstRow; index++)
        {
            string text = Encoding.UTF8.GetString(sample.Texts[index]).Trim();
            string[] words = Cut(text);
            if (headers is [.., var above] && AreUnits(words, above))
            {
                headers[^1] = above with
                {
                    Names =
                    [
                        .. above.Names.Select(
                            (name, column) => name.WithUnit(Bare(words.ElementAtOrDefault(column) ?? ""))
                        ),
                    ],
                };
            }
            else if (words.Length > 1)
            {
                bool mayBeProse = sample.Lines[index].IsComment || !text.AsSpan().ContainsAny(",;\t|");
                headers.Add(new TableHeader([.. words.Select(ColumnName.Parse)], index + 1, mayBeProse));
            }
        }

        headers.Reverse();
        return [.. headers];
    }

    /// <summary>
    /// The runs of <paramref name="count"/> consecutive names in the line. Prose may precede them, as in "poses as t x
    /// y z qx qy qz qw". Unused names may follow them, as in "time x y z q0 q1 q2 q3 userfields".
    /// </summary>
    public IEnumerable<TableHeader> Runs(int count)
    {
        if (Names.Length <= count)
        {
            return Names.Length == count ? [this] : [];
        }

        int named = Names.Count(name => name.Role != ColumnRole.Other);
        int lastStart = MayBeProse ? Names.Length - count : 0;
        return Enumerable
            .Range(0, lastStart + 1)
            .Select(first => Names[first..(first + count)])
            .Where(run =>
                named <= count + 1
                && run.All(name => name.Role != ColumnRole.Other)
                && !Names.Except(run).Any(name => name.IsOfPose)
            )
            .Select(run => this with { Names = run });
    }

    /// <summary>
    /// True if the line must be treated as a header. A mere comment may have one word per column by chance, or may
    /// mention x or time.
    /// </summary>
    public bool CannotBePassedOver(int columns)
    {
        int ofPose = Names.Count(name => name.IsOfPose);
        bool namesOrder = Names.Any(name =>
            name.Role == ColumnRole.Qw || name.Text.Contains("wxyz", StringComparison.OrdinalIgnoreCase)
        );
        bool namesEachColumn = Names.Length == columns && (ofPose >= 2 || !MayBeProse);
        return namesOrder || ofPose >= 4 || namesEachColumn;
    }

    /// <summary>Whether it looks like a header that has a name or two too many, or too few.</summary>
    public bool NearlyFits(int columns) =>
        Math.Abs(Names.Length - columns) <= 2 && (Names.HavePosition() || !MayBeProse);

    /// <summary>
    /// True if the header neither contradicts the customary names nor has information, such as a unit, that they would
    /// lose.
    /// </summary>
    public bool AgreesWith(ColumnName[] customary) =>
        Names.Length == customary.Length && Names.Zip(customary, MayBe).All(may => may);

    private static bool MayBe(ColumnName name, ColumnName customary)
    {
        bool mayBeScalarPart =
            FieldNames.Key(name.Text) is "w" or [_, 'w' or '0'] or "re" or "real" or "scalar"
            || name is { Role: ColumnRole.NumberedQuaternion, Place.Column: 0 };
        bool putsScalarPartElsewhere =
            mayBeScalarPart && customary.Role is ColumnRole.Qx or ColumnRole.Qy or ColumnRole.Qz;
        bool isVague =
            name.Role is ColumnRole.Other or ColumnRole.Id or ColumnRole.NumberedQuaternion or ColumnRole.ParentFrame;
        return name.Unit.Length == 0
            && name.Compass != Compass.Down
            && (name.Role == customary.Role || (isVague && !putsScalarPartElsewhere));
    }

    private static string Bare(string unit) => unit.Trim('[', ']', '(', ')', ' ').ToLowerInvariant();

    private static bool AreUnits(string[] words, TableHeader above)
    {
        int units = words.Count(word => ColumnName.IsUnit(Bare(word)));
        return units >= 3 && words.Length <= above.Names.Length && units * 3 >= words.Length;
    }

    private static string[] Cut(string text)
    {
        string content = Lead().Replace(text, "");
        bool isAllInBrackets = content is ['[' or '(', .., ']' or ')'] && content.AsSpan(1).IndexOfAny('[', '(') < 0;
        content = isAllInBrackets ? content[1..^1] : content;
        bool isDelimited = content.AsSpan().ContainsAny(",;|");
        IEnumerable<string> words = isDelimited
            ? content.Split(',', ';', '|')
            : BlankSeparated().Matches(content).Select(word => word.Value);
        string[] names = [.. words.Select(word => word.Trim(' ', '\t', '"', '\''))];
        return names[..(Array.FindLastIndex(names, name => name.Length > 0) + 1)];
    }

    /// <summary>A comment's mark, and a label such as "format:".</summary>
    [GeneratedRegex(@"^[#%/ \t]*([\w ()-]*: +)?")]
    private static partial Regex Lead();

    /// <summary>A word, with any unit in brackets after it.</summary>
    [GeneratedRegex(@"[^\s\[(]+(\s*[\[(][^\])]*[\])])?|[\[(][^\])]*[\])]")]
    private static partial Regex BlankSeparated();
}
