using System.Text;

namespace GpuRigid.Cli;

/// <summary>The text of one progress report.</summary>
/// <param name="Done">The fraction of the task that is done.</param>
/// <param name="TimeLeft">Null until there is an estimate.</param>
/// <param name="Label">What is being worked on, such as a file's name.</param>
internal readonly record struct ProgressLine(double Done, TimeSpan? TimeLeft, string Label)
{
    private const int NarrowestBar = 10;
    private const int WidestBar = 30;
    private const string Ellipsis = "...";

    /// <summary>The first letter that may take two columns. Chinese, Japanese, Korean and emoji all follow it.</summary>
    private const int FirstWideLetter = 0x1100;

    /// <summary>Rounded down, so that 100% means that the task has ended.</summary>
    private string Percent => $"{Math.Floor(Done * 100)}%";

    private string Estimate => TimeLeft is { } time ? $"{Duration(time)} left" : "";

    public string ForLog()
    {
        string[] parts = [Percent, Estimate, Label.ReplaceLineEndings(" ")];
        return $"progress: {string.Join(", ", parts.Where(part => part.Length > 0))}";
    }

    /// <summary>One line that fills <paramref name="columns"/>. A narrow terminal loses the label, and then the bar.</summary>
    public string AsBar(int columns)
    {
        string figures = $"{Percent.PadLeft(4)} {Estimate.PadRight(Estimate.Length == 0 ? 0 : 12)}";
        int barWidth = Math.Clamp(columns / 4, NarrowestBar, WidestBar);
        string bar = $"[{new string('#', (int)(Done * barWidth)).PadRight(barWidth)}] ";
        bool hasRoomForBar = bar.Length + figures.Length <= columns;
        string start = hasRoomForBar ? bar + figures : figures;
        if (start.Length + 1 >= columns)
        {
            return start.PadRight(columns)[..columns];
        }

        return $"{start} {Fitted(Label, columns - start.Length - 1)}";
    }

    private static string Duration(TimeSpan time)
    {
        long seconds = (long)Math.Ceiling(time.TotalSeconds);
        return seconds switch
        {
            < 60 => $"{seconds} s",
            < 600 => $"{seconds / 60} min {seconds % 60} s",
            < 3600 => $"{seconds / 60} min",
            _ => $"{seconds / 3600} h {seconds / 60 % 60} min",
        };
    }

    /// <summary>Pads or shortens a text to a number of columns.</summary>
    private static string Fitted(string text, int columns)
    {
        List<Rune> letters = [.. text.EnumerateRunes().Select(letter => Rune.IsControl(letter) ? new('?') : letter)];
        bool isTooLong = letters.Sum(ColumnsOf) > columns;
        string ending = isTooLong && columns > Ellipsis.Length ? Ellipsis : "";
        int used = letters.Sum(ColumnsOf) + ending.Length;
        while (used > columns)
        {
            used -= ColumnsOf(letters[^1]);
            letters.RemoveAt(letters.Count - 1);
        }

        return string.Concat(letters) + ending + new string(' ', columns - used);
    }

    private static int ColumnsOf(Rune letter) => letter.Value < FirstWideLetter ? 1 : 2;
}
