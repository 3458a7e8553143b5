using System.Text.RegularExpressions;

namespace GpuRigid.IO;

/// <summary>A column's name, by what it means, whatever its case, prefix, separator or unit.</summary>
/// <param name="Text">As it was written.</param>
/// <param name="Role">What the column holds.</param>
/// <param name="Unit">In lower case, or empty.</param>
internal sealed partial record ColumnName(string Text, ColumnRole Role, string Unit)
{
    private static readonly string[] PositionWords =
    [
        "p",
        "t",
        "pos",
        "position",
        "trans",
        "translation",
        "loc",
        "location",
        "coord",
    ];
    private static readonly string[] RotationWords =
    [
        "q",
        "quat",
        "quaternion",
        "rot",
        "rotation",
        "ori",
        "orient",
        "orientation",
        "att",
        "attitude",
        "heading",
    ];

    private static readonly string[] CountedWords = ["frame", "keyframe", "kf", "scan", "cloud", "pose", "node"];

    /// <summary>A name that contains one of these words describes a rate, an error or another derived value.</summary>
    private static readonly HashSet<string> DerivedWords =
    [
        .. "v vel velocity speed twist linear angular angvel linvel rate omega gyro a acc accel acceleration b bias".Split(
            ' '
        ),
        .. "cov covariance var variance std stddev sd sigma err error delta d offset".Split(' '),
    ];

    /// <summary>Of two names for one role, the one with the higher rank is meant.</summary>
    public int Rank { get; private init; } = 1;

    /// <summary>
    /// For an element, the two digits of its row and column. A numbered quaternion has its number as the column.
    /// </summary>
    public (int Row, int Column) Place { get; init; }

    public Compass Compass { get; init; }

    /// <summary>The name in a form that a shell takes as one word.</summary>
    public string AsTyped => string.Join('_', Words(Text));

    public bool IsOfPose => Role <= ColumnRole.Element;

    /// <summary>True if the column gives a pose's time, or the scan or frames that it belongs to.</summary>
    public bool IsLabel => Role is >= ColumnRole.Time and <= ColumnRole.ChildFrame;

    public TimeUnit? TimeUnit =>
        Unit switch
        {
            "s" or "sec" or "secs" or "second" or "seconds" => IO.TimeUnit.Seconds,
            "ms" or "msec" or "millis" or "millisec" or "milliseconds" => IO.TimeUnit.Milliseconds,
            "us" or "µs" or "μs" or "usec" or "micros" or "microsec" or "microseconds" => IO.TimeUnit.Microseconds,
            "ns" or "nsec" or "nsecs" or "nanos" or "nanosec" or "nanosecs" or "nanoseconds" => IO.TimeUnit.Nanoseconds,
            _ => null,
        };

    /// <summary>Whether it is named as ROS names the part of a time that is less than a second.</summary>
    public bool IsPartOfSecond =>
        Role == ColumnRole.Time && Unit is "nsec" or "nsecs" or "nanos" or "nanosec" or "nanosecs" or "nanoseconds";

    public double? Metres =>
        Unit switch
        {
            "m" or "meter" or "meters" or "metre" or "metres" => 1,
            "mm" => 0.001,
            "cm" => 0.01,
            "km" => 1000,
            "ft" or "feet" => 0.3048,
            "usft" or "ftus" => 1200.0 / 3937,
            _ => null,
        };

    public double? Radians =>
        Unit switch
        {
            "rad" or "radian" or "radians" => 1,
            "deg" or "degree" or "degrees" or "°" => Math.PI / 180,
            "gon" => Math.PI / 200,
            _ => null,
        };

    public static bool IsUnit(string word) =>
        new ColumnName("", ColumnRole.Other, word) is not { TimeUnit: null, Metres: null, Radians: null };

    public static bool IsDerived(IEnumerable<string> words) => words.Any(DerivedWords.Contains);

    public static bool IsRotationWord(string word) => RotationWords.Contains(word);

    public static List<string> Words(string name) =>
        [.. Word().Matches(name).Select(word => word.Value.ToLowerInvariant())];

    public static ColumnName Parse(string text)
    {
        Match bracket = Bracketed().Match(text);
        string inside = bracket.Groups[1].Value.Trim().ToLowerInvariant();
        bool bracketsAnAxis =
            inside is "x" or "y" or "z" or "w" or "0" or "2" or "3"
            || (inside == "1" && text.EndsWith("[1]", StringComparison.Ordinal) && !text.Contains(' '));
        string bare = bracketsAnAxis ? text : Bracketed().Replace(text, " ");
        List<string> words = Words(bare);
        string unit = bracketsAnAxis ? "" : inside;
        if (words.Count > 0 && unit.Length == 0 && IsUnit(words[^1]))
        {
            unit = words[^1];
            words.RemoveAt(words.Count - 1);
        }

        return new ColumnName(text.Trim(), ColumnRole.Other, "").WithUnit(unit).WithMeaning(words);
    }

    /// <summary>A dash or a 1 stands for no unit.</summary>
    public ColumnName WithUnit(string unit) =>
        unit.Any(letter => char.IsLetter(letter) || letter == '°') ? this with { Unit = unit } : this;

    [GeneratedRegex(@"[\[(]([^\])]*)[\])]")]
    private static partial Regex Bracketed();

    /// <summary>A word of snake_case, dotted.names or camelCase.</summary>
    [GeneratedRegex(@"\p{Lu}+\d*(?!\p{Ll})|\p{Lu}?\p{Ll}+\d*|\d+")]
    private static partial Regex Word();

    private ColumnName WithMeaning(List<string> words)
    {
        if (words.Count == 0)
        {
            return TimeUnit is null || Unit == "s" ? this : this with { Role = ColumnRole.Time };
        }

        string last = words[^1];
        if (IsDerived(words.SkipLast(1)))
        {
            return this;
        }

        return string.Concat(words) switch
        {
            "date" or "day" => this with { Role = ColumnRole.Date },
            "frameid" or "headerframeid" or "fieldheaderframeid" or "parent" or "parentframe" or "parentframeid" =>
                this with
                {
                    Role = ColumnRole.ParentFrame,
                },
            "child" or "childframe" or "childframeid" or "fieldchildframeid" => this with
            {
                Role = ColumnRole.ChildFrame,
            },
            "hell" or "hmsl" => Pointing(ColumnRole.Z, Compass.EastNorthOrUp),
            "pn" => Pointing(ColumnRole.Y, Compass.EastNorthOrUp),
            "pe" => Pointing(ColumnRole.X, Compass.EastNorthOrUp),
            "pd" => Pointing(ColumnRole.Z, Compass.Down),
            [.. var stem, >= '0' and <= '2' and var axis] when stem is "position" or "pos" or "translation" => this with
            {
                Role = ColumnRole.X + (axis - '0'),
            },
            "photoid" or "label" or "image" or "imagename" or "imgname" or "sensor" => this with
            {
                Role = ColumnRole.Name,
                Rank = 0,
            },
            "utime" => this with { Role = ColumnRole.Time, Unit = "us" },
            "id" or "index" or "idx" or "frame" or "frameindex" or "scanid" or "scanindex" or "key" or "keyframe" =>
                this with
                {
                    Role = ColumnRole.Id,
                },
            "file" or "filename" or "filepath" or "path" or "name" or "scan" or "cloud" or "scanname" => this with
            {
                Role = ColumnRole.Name,
            },
            [('m' or 'r' or 't'), >= '0' and <= '4' and var row, >= '0' and <= '4' and var column] => this with
            {
                Role = ColumnRole.Element,
                Place = (row - '0', column - '0'),
            },
            [.. var stem, >= '0' and <= '4' and var number] when stem is "q" or "quat" or "quaternion" => this with
            {
                Role = ColumnRole.NumberedQuaternion,
                Place = (0, number - '0'),
            },
            _ => WithLastWord(words[..^1], last),
        };
    }

    private ColumnName WithLastWord(List<string> prefix, string last) =>
        last switch
        {
            // A ROS message also has the time of its recording, but its own stamp takes precedence.
            "stamp" => this with { Role = ColumnRole.Time, Rank = 2 },
            "time" or "times" or "timestamp" or "timestamps" or "gpstime" or "ts" or "datetime" or "utc" => this with
            {
                Role = ColumnRole.Time,
            },
            "t" when prefix.Count == 0 => this with { Role = ColumnRole.Time },
            "id"
            or "idx"
            or "index"
            or "number"
            or "num"
            or "no" when prefix is [var counted] && CountedWords.Contains(counted) => this with
            {
                Role = ColumnRole.Id,
            },
            "roll" => this with { Role = ColumnRole.Roll },
            "pitch" => this with { Role = ColumnRole.Pitch },
            "yaw" => this with { Role = ColumnRole.Yaw },
            "heading" or "azimuth" => this with { Role = ColumnRole.Heading },
            "omega" => this with { Role = ColumnRole.Omega },
            "phi" => this with { Role = ColumnRole.Phi },
            "kappa" => this with { Role = ColumnRole.Kappa },
            "scale" => this with { Role = ColumnRole.Scale },
            "east" or "easting" => Pointing(ColumnRole.X, Compass.EastNorthOrUp),
            "north" or "northing" => Pointing(ColumnRole.Y, Compass.EastNorthOrUp),
            "up" or "height" or "elevation" or "altitude" or "alt" => Pointing(ColumnRole.Z, Compass.EastNorthOrUp),
            "down" => Pointing(ColumnRole.Z, Compass.Down),
            [.. var stem, >= 'w' and <= 'z' and var axis] => WithAxis(
                stem.Length == 0 ? prefix : [.. prefix, stem],
                isGlued: stem.Length > 0,
                axis
            ),
            _ => this,
        };

    private ColumnName Pointing(ColumnRole axis, Compass compass) =>
        this with
        {
            Role = axis,
            Rank = 0,
            Compass = compass,
        };

    private ColumnName WithAxis(List<string> stem, bool isGlued, char axis)
    {
        bool isKnown = stem.Count == 0 || PositionWords.Contains(stem[^1]) || RotationWords.Contains(stem[^1]);
        if (isGlued && !isKnown)
        {
            return this;
        }

        // The first matching word decides: p_RS_R_x is a position, and q_RS_x is not.
        string? kind = stem.Find(word => PositionWords.Contains(word) || RotationWords.Contains(word));
        if (RotationWords.Contains(kind) || (axis == 'w' && stem.Count == 0))
        {
            return this with { Role = axis == 'w' ? ColumnRole.Qw : ColumnRole.Qx + (axis - 'x') };
        }

        if (axis == 'w')
        {
            return this;
        }

        bool isSurelyPosition = kind is not null || stem.Count == 0;
        return this with { Role = ColumnRole.X + (axis - 'x'), Rank = isSurelyPosition ? 1 : 0 };
    }
}
