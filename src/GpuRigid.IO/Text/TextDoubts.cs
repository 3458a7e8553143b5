using System.Collections.Concurrent;

namespace GpuRigid.IO;

/// <summary>
/// A text cloud's layout is inferred from its first lines. For each part of that inference, this records the first line
/// that contradicts it. It is thread-safe.
/// </summary>
internal sealed class TextDoubts
{
    private readonly ConcurrentDictionary<TextDoubt, long> firstLines = [];

    /// <summary>The channels that were assumed to be a normal only because of their values.</summary>
    public Channel[] GuessedNormal { get; init; } = [];

    /// <summary>Whether a triple could be a normal. A missing one is written as zeros.</summary>
    public static bool CouldBeNormal(Vector3d triple) =>
        triple.Length is var length && !(length > 0 && Math.Abs(length - 1) >= 0.02);

    public void Add(TextDoubt doubt, long line) =>
        firstLines.AddOrUpdate(doubt, line, (_, earlier) => Math.Min(earlier, line));

    public void Report(string path, Messages messages)
    {
        foreach ((TextDoubt doubt, long line) in firstLines.OrderBy(pair => pair.Value))
        {
            string text = doubt switch
            {
                TextDoubt.RowInComment =>
                    "this line looks like a point, but starts with a comment marker. Such lines are not read "
                        + "or moved.",
                TextDoubt.NormalWithOtherLength =>
                    "the columns that were assumed to be a normal do not have unit length on this line. If "
                        + $"they are not a normal, name the columns ({OptionNames.Columns}).",
                _ => "an integer has more digits than a double can hold. It is rounded by up to one part in "
                    + "10^16, as are other such integers in its column.",
            };
            messages.Warn(MessageCode.LayoutInDoubt, $"{path}, line {line}: {text}");
        }
    }
}

internal enum TextDoubt
{
    RowInComment,
    NormalWithOtherLength,
    LongInteger,
}
