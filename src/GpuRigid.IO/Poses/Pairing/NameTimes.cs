using System.Globalization;
using System.Text.RegularExpressions;

namespace GpuRigid.IO;

/// <summary>The times in the names of a run's files.</summary>
internal static partial class NameTimes
{
    private static readonly NameTime[] OneNumber =
    [
        NameTime.Seconds,
        NameTime.Milliseconds,
        NameTime.Microseconds,
        NameTime.Nanoseconds,
    ];

    /// <summary>Each name's time in seconds.</summary>
    /// <param name="files">The files.</param>
    /// <param name="form">How the names give it, or null to infer that.</param>
    /// <param name="coverage">The trajectory that the times should lie in, if there is one.</param>
    /// <param name="messages">Receives notes on what was inferred.</param>
    public static double[] InNames(
        IReadOnlyList<string> files,
        NameTime? form,
        TimeCoverage? coverage,
        Messages messages
    )
    {
        NumberPair?[] pairs = [.. files.Select(PairIn)];
        NameTime chosen = form
            ?? Likely(files, pairs, coverage is not null)
                .MaxBy(each => Read(each).Count(time => coverage?.IsWithinEnds(new ScanPeriod(time)) ?? true));
        if (form is null)
        {
            messages.Note(
                MessageCode.Poses,
                $"The number in each file's name is read as its time, in {Spelled(chosen)} ({OptionNames.NameTime})."
            );
            WarnOfUnevenFractions(pairs, chosen, messages);
        }

        return Read(chosen);

        double[] Read(NameTime each) => [.. files.Zip(pairs, (file, pair) => TimeIn(file, pair, each))];
    }

    private static double TimeIn(string file, NumberPair? pair, NameTime form) =>
        form switch
        {
            NameTime.Date => DateIn(file)
                ?? throw new CloudFormatException(file, "the file's name contains no date and time of day."),
            <= NameTime.Nanoseconds => (double)(LongestIn(file) / PerSecond(form)),
            _ => (double)SumOf(file, pair, form),
        };

    private static double? DateIn(string file)
    {
        Match date = Date().Match(ScanNames.Stem(file));
        return date.Success && Dates.TryParse(date.Result("$1-$2-$3 $4:$5:$6.${7}0"), out double seconds)
            ? seconds
            : null;
    }

    private static decimal PerSecond(NameTime form) => (decimal)UnitOf(form).PerSecond();

    /// <summary>The unit of the only number, or of the second of two.</summary>
    private static TimeUnit UnitOf(NameTime form) =>
        form <= NameTime.Nanoseconds ? (TimeUnit)form : (TimeUnit)(form - NameTime.Nanoseconds);

    private static string Spelled(NameTime form) =>
        form switch
        {
            NameTime.Date => "UTC",
            <= NameTime.Nanoseconds => UnitOf(form).Spelled(),
            _ => $"seconds and {UnitOf(form).Spelled()}",
        };

    /// <summary>The readings that the names allow, the likeliest first.</summary>
    private static IEnumerable<NameTime> Likely(IReadOnlyList<string> files, NumberPair?[] pairs, bool canBeTried)
    {
        if (files.All(file => DateIn(file) is not null))
        {
            yield return NameTime.Date;
        }

        if (FormOfPairs(pairs) is { } twoNumbers)
        {
            yield return twoNumbers;
        }

        decimal[] numbers = [.. files.Select(LongestIn)];
        if (!canBeTried)
        {
            yield return (NameTime)TimeColumn.GuessUnit(Array.ConvertAll(numbers, number => (double)number));
        }

        // A small number would fit a trajectory that starts at 0 in any small unit, so it is assumed to be in seconds.
        foreach (NameTime unit in OneNumber.Take(numbers.All(number => number < 1e5m) ? 1 : OneNumber.Length))
        {
            yield return unit;
        }
    }

    /// <summary>The form of names that plainly have seconds and a count of smaller units, or null.</summary>
    private static NameTime? FormOfPairs(NumberPair?[] found)
    {
        if (found.Length == 0 || found.Contains(null))
        {
            return null;
        }

        NumberPair[] pairs = Array.ConvertAll(found, pair => pair!);
        int digits = pairs.Max(pair => pair.Fraction.Length);
        if (pairs.All(pair => pair.Mark == '.'))
        {
            // A program that prints decimals of varying length omits trailing zeros. A short fraction that ends in 0 is
            // therefore a count of nanoseconds.
            bool lacksLeadingZeros =
                digits == 9 && pairs.Any(pair => pair.Fraction is [_, .., '0'] && pair.Fraction.Length < digits);
            return lacksLeadingZeros ? NameTime.SecondsAndNanoseconds : null;
        }

        bool areSince1970 = pairs.All(pair => pair.Seconds.Length is 9 or 10);
        return digits switch
        {
            9 when pairs.All(pair => pair.Seconds.Length <= 10) => NameTime.SecondsAndNanoseconds,
            6 when areSince1970 => NameTime.SecondsAndMicroseconds,
            3 when areSince1970 => NameTime.SecondsAndMilliseconds,
            7 or 8 when areSince1970 => NameTime.SecondsAndNanoseconds,
            _ => null,
        };
    }

    private static void WarnOfUnevenFractions(NumberPair?[] pairs, NameTime chosen, Messages messages)
    {
        int[] lengths = [.. pairs.Where(pair => pair?.Mark == '.').Select(pair => pair!.Fraction.Length)];
        if (lengths.Distinct().Count() > 1 && lengths.Max() == 9)
        {
            messages.Warn(
                MessageCode.Poses,
                "The fractional parts of the times in the file names differ in length, and are read as "
                    + $"{(chosen == NameTime.Seconds ? "decimals" : "counts of nanoseconds")}. Use "
                    + $"{OptionNames.NameTime} = Seconds if they are decimals, or {OptionNames.NameTime} = "
                    + "SecondsAndNanoseconds if they are nanoseconds without leading zeros."
            );
        }
    }

    private static decimal LongestIn(string file)
    {
        string? longest = Number()
            .Matches(ScanNames.Stem(file))
            .Select(number => number.Value)
            .Reverse()
            .MaxBy(digits => digits.Length);
        return Parse(longest, file);
    }

    private static decimal SumOf(string file, NumberPair? pair, NameTime form) =>
        Parse(pair?.Seconds, file) + Parse(pair?.Fraction, file) / PerSecond(form);

    private static decimal Parse(string? digits, string file) =>
        decimal.TryParse(digits, CultureInfo.InvariantCulture, out decimal number)
            ? number
            : throw new CloudFormatException(file, "the file's name contains no number that could be its time.");

    /// <summary>The two neighbouring numbers with the most digits. A decimal number belongs to no other.</summary>
    private static NumberPair? PairIn(string file)
    {
        Match? longest = Pair()
            .Matches(ScanNames.Stem(file))
            .Reverse()
            .MaxBy(pair => pair.Groups[1].Length + pair.Groups[3].Length);
        return longest is null
            ? null
            : new NumberPair(longest.Groups[1].Value, longest.Groups[2].Value[0], longest.Groups[3].Value);
    }

    [GeneratedRegex(@"[0-9]+(\.[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"(?<![0-9]\.?)([0-9]+)(?=([._-])([0-9]+)(?!\.?[0-9]))")]
    private static partial Regex Pair();

    [GeneratedRegex(
        @"(?<![0-9])([12][0-9]{3})[-_]?([0-9]{2})[-_]?([0-9]{2})[-_T ]([0-9]{2})[-_:.]?([0-9]{2})[-_:.]?([0-9]{2})(?:[-_.]([0-9]+))?(?![0-9])"
    )]
    private static partial Regex Date();

    private sealed record NumberPair(string Seconds, char Mark, string Fraction);
}
