using System.Globalization;
using System.Text;

namespace GpuRigid.IO;

/// <summary>The times of some poses.</summary>
/// <param name="Path">The file that gave them.</param>
/// <param name="Seconds">One for each pose, or none.</param>
/// <param name="Lines">Where each is in that file.</param>
internal sealed record TimeColumn(string Path, List<double> Seconds, List<int> Lines)
{
    private const int SampleLength = 200;

    private static readonly TextDialect WithDecimalComma = TextDialect.Plain with { DecimalComma = true };

    /// <summary>Times since 1970 show their unit by their size, and counts from a start by their steps.</summary>
    public static TimeUnit GuessUnit(IReadOnlyList<double> times)
    {
        double greatest = times.Select(Math.Abs).Append(0).Max();
        bool areDaysApart =
            times.Count > 1 && times.All(double.IsInteger) && times[^1] - times[0] >= 1e6 * (times.Count - 1);
        return greatest switch
        {
            >= 9e14 and < 3e15 => TimeUnit.Microseconds,
            >= 9e11 and < 3e12 when !areDaysApart => TimeUnit.Milliseconds,
            >= 1e10 => TimeUnit.Nanoseconds,
            _ => areDaysApart ? TimeUnit.Nanoseconds : TimeUnit.Seconds,
        };
    }

    /// <summary>
    /// Converts a time to seconds. Nanoseconds since 1970 have more digits than a double, so an integer is divided
    /// exactly.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static double ToSeconds(ReadOnlySpan<byte> digits, double value, long perSecond)
    {
        if (perSecond == 1)
        {
            return value;
        }

        if (!long.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole))
        {
            return value / perSecond;
        }

        (long seconds, long rest) = Math.DivRem(whole, perSecond);
        return seconds + (double)rest / perSecond;
    }

    /// <summary>Reads a file with one time to a line, perhaps under a name that gives their unit.</summary>
    public static TimeColumn Read(string path, int count, Messages messages)
    {
        using ByteSource file = new(path);
        TimeUnit unit = UnitOf(file);
        long perSecond = (long)unit.PerSecond();
        TimeColumn column = new(path, new(count), new(count));
        bool hasDates = false;
        file.StartText();
        while (column.Seconds.Count <= count && file.TakeLine() is { IsEmpty: false } line)
        {
            if (TryParse(line, out ReadOnlySpan<byte> digits, out double value))
            {
                column.Seconds.Add(ToSeconds(digits, value, perSecond));
                column.Lines.Add((int)file.Line);
                continue;
            }

            if (Dates.TryParse(Encoding.UTF8.GetString(digits), out double since1970))
            {
                column.Seconds.Add(since1970);
                column.Lines.Add((int)file.Line);
                hasDates = true;
                continue;
            }

            bool isBlankOrComment = digits is [] or [(byte)'#' or (byte)'%', ..];
            bool isTitle = !isBlankOrComment && column.Seconds.Count == 0 && !char.IsAsciiDigit((char)digits[0]);
            if (!isBlankOrComment && !isTitle)
            {
                throw file.Fault($"{Token.Quote(digits)} is not a single time.", file.Line);
            }
        }

        if (column.Seconds.Count != count)
        {
            string found = column.Seconds.Count > count ? "more" : $"{column.Seconds.Count}";
            throw file.Fault(
                $"the file should have one line with a time for each of the {count} poses, but it has {found}."
            );
        }

        messages.Note(
            MessageCode.Poses,
            hasDates
                ? $"Each line of {path} is read as {Dates.Description}."
                : $"The times in {path} are read in {unit.Spelled()}."
        );
        return column;
    }

    private static TimeUnit UnitOf(ByteSource file)
    {
        file.StartText();
        TimeUnit? named = null;
        List<double> first = [];
        while (file.Line < SampleLength && file.TakeLine() is { IsEmpty: false } line)
        {
            if (TryParse(line, out ReadOnlySpan<byte> text, out double value))
            {
                first.Add(value);
            }
            else if (first.Count == 0)
            {
                named ??= ColumnName.Parse(Encoding.UTF8.GetString(text)) is { Role: ColumnRole.Time } name
                    ? name.TimeUnit
                    : null;
            }
        }

        return named ?? GuessUnit(first);
    }

    [MethodImpl(AggressiveOptimization)]
    private static bool TryParse(ReadOnlySpan<byte> line, out ReadOnlySpan<byte> cell, out double value)
    {
        cell = line.Trim(" \t\r\n\",;[]"u8);
        TextDialect dialect = cell.Contains((byte)',') ? WithDecimalComma : TextDialect.Plain;
        return dialect.TryParse(cell, out value) && double.IsFinite(value);
    }
}
