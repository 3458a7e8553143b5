using System.Globalization;
using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>The options that say how clouds are read and written, for the commands that do.</summary>
internal sealed class CloudFlags
{
    private readonly Option<string> columns;
    private readonly Option<string> scan;
    private readonly Option<string>? system;
    private readonly Option<string>? colourRange;
    private readonly Option<string>? intensityRange;
    private readonly Choice<TimeUnit>? timeUnit;
    private readonly Option<bool>? keepZeros;
    private readonly Choice<ViewpointHandling>? viewpoint;
    private readonly Choice<CoordinatePrecision>? precision;
    private readonly Choice<CloudEncoding>? encoding;
    private readonly Option<string>? lasScale;
    private readonly Option<string>? decimals;
    private readonly Option<string>? minRange;
    private readonly Option<string>? maxRange;
    private readonly Option<string>? voxel;

    public CloudFlags(ToolCommand command, CloudUse use)
    {
        OptionGroup reading = command.Group(OptionTopic.ReadingClouds);
        columns = reading.Flag<string>(
            "--columns",
            "NAMES",
            "The names of a text cloud's columns, or of the floats in a .bin file, such as id,x,y,z,nx,ny,nz."
        );
        scan = reading.Flag<string>("--scan", "N", "Read only this scan of an E57 or PTX file, counted from 1.");
        if (use == CloudUse.Read)
        {
            return;
        }

        keepZeros = reading.Switch(
            "--keep-zeros",
            "Do not move points at exactly (0, 0, 0), which some lidars write for a missing return."
        );
        colourRange = reading.Flag<string>(
            "--colour-range",
            "LOW,HIGH",
            "The range of the inputs' colour values, such as 0,65535. By default it is worked out for each " + "file."
        );
        intensityRange = reading.Flag<string>(
            "--intensity-range",
            "LOW,HIGH",
            "The range of the inputs' intensities, such as 0,255. By default it is worked out for each file."
        );
        if (use != CloudUse.Deskew)
        {
            timeUnit = reading.Choice<TimeUnit>(
                "--time-unit",
                "The unit of the inputs' point times. By default it is worked out for each file.",
                ["s", "ms", "us", "ns"]
            );
        }

        OptionGroup filters = command.Group(OptionTopic.Filters);
        voxel = filters.Flag<string>(
            "--voxel",
            "SIZE",
            "Divide the output into cubes of this size, and keep only the first point in each."
        );
        minRange = filters.Flag<string>(
            "--min-range",
            "R",
            "Leave out points that are nearer than R to the sensor. Any value, even 0, also leaves out points "
                + "at (0, 0, 0)."
        );
        maxRange = filters.Flag<string>(
            "--max-range",
            "R",
            "Leave out points that are farther than R from the sensor."
        );

        OptionGroup writing = command.Group(OptionTopic.WritingClouds);
        encoding = writing.Choice<CloudEncoding>(
            "--encoding",
            "The encoding of a PLY or PCD file. The default is the input's encoding, or binary if the input "
                + "has another format."
        );
        precision = writing.Choice<CoordinatePrecision>(
            "--precision",
            "The type of the coordinates. The default, auto, changes floats to doubles where floats would "
                + "lose precision.",
            ["auto", "float", "double"]
        );
        system = writing.Flag<string>(
            "--crs",
            "EPSG:N|FILE|none",
            "Label the output with a coordinate system: an EPSG code, a .prj file, or the system of another "
                + "cloud. No point is moved."
        );
        lasScale = writing.Flag<string>(
            "--las-scale",
            "STEP",
            "The resolution of the coordinates in a LAS or LAZ file, such as 0.001."
        );
        decimals = writing.Flag<string>(
            "--decimals",
            "N",
            "The number of decimals for coordinates in text. The default is the fewest that lose nothing."
        );
        viewpoint = writing.Choice<ViewpointHandling>(
            "--viewpoint",
            "Whether a PCD file's VIEWPOINT moves with the points. By default an identity is kept, and any "
                + "other viewpoint moves."
        );
    }

    /// <summary>Adds what was typed to some options.</summary>
    public T Apply<T>(T options, ParseResult parsed, Terminal terminal, DeviceSession? session = null)
        where T : CloudOptions
    {
        string? scaleText = lasScale is null ? null : parsed.GetValue(lasScale);
        string? decimalsText = decimals is null ? null : parsed.GetValue(decimals);
        double? least = ReadLength(parsed, minRange, mayBeZero: true);
        double? greatest = ReadLength(parsed, maxRange, mayBeZero: false);
        if (least > greatest)
        {
            throw new UsageException("--min-range is greater than --max-range, so no point would be left.");
        }

        return options with
        {
            Device = session?.Device,
            Representation = session?.Via,
            Progress = terminal.Progress,
            MinRange = least,
            MaxRange = greatest,
            VoxelSize = ReadLength(parsed, voxel, mayBeZero: false),
            Columns = parsed.GetValue(columns)?.Split(','),
            KeepZeros = keepZeros is not null && parsed.GetValue(keepZeros),
            Precision = precision?.Read(parsed) ?? CoordinatePrecision.Auto,
            Encoding = encoding?.Read(parsed),
            Viewpoint = viewpoint?.Read(parsed),
            LasScale = scaleText is null ? null : ParseScale(scaleText),
            Decimals = decimalsText is null ? null : ParseDecimals(decimalsText),
            Scan = parsed.GetValue(scan) is { } scanText ? ParseScan(scanText) : null,
            CoordinateSystem =
                system is not null && parsed.GetValue(system) is { } systemText ? ParseSystem(systemText) : null,
            ColourRange = ReadRange(parsed, colourRange),
            IntensityRange = ReadRange(parsed, intensityRange),
            TimeUnit = timeUnit?.Read(parsed) ?? options.TimeUnit,
        };
    }

    private static double? ReadLength(ParseResult parsed, Option<string>? flag, bool mayBeZero)
    {
        if (flag is null || parsed.GetValue(flag) is not { } text)
        {
            return null;
        }

        bool isNumber =
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double length)
            && double.IsFinite(length);
        if (!isNumber || length < 0 || (length == 0 && !mayBeZero))
        {
            throw new UsageException(
                $"{flag.Name} takes a length {(mayBeZero ? "of 0 or more" : "above 0")}, such as 0.5, not '{text}'."
            );
        }

        return length;
    }

    private static int ParseScan(string text)
    {
        if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) || number < 1)
        {
            throw new UsageException($"--scan takes a scan's number, counted from 1, not '{text}'.");
        }

        return number;
    }

    private static CoordinateSystem ParseSystem(string text)
    {
        if (text.Equals("none", StringComparison.OrdinalIgnoreCase))
        {
            return CoordinateSystem.None;
        }

        if (text.All(char.IsAsciiDigit) && !File.Exists(text))
        {
            throw new UsageException($"--crs takes a code with its authority, as in EPSG:{text}.");
        }

        bool isSystem =
            text.StartsWith("EPSG:", StringComparison.OrdinalIgnoreCase) || (text.Contains('[') && !File.Exists(text));
        return isSystem ? Failure.Blaming("--crs", () => CoordinateSystem.Parse(text)) : CoordinateSystem.Read(text);
    }

    public static Interval? ReadRange(ParseResult parsed, Option<string>? flag)
    {
        if (flag is null || NumberList.Read(parsed, flag, count: 2) is not [var low, var high])
        {
            return null;
        }

        return high > low
            ? new Interval(low, high)
            : throw new UsageException($"{flag.Name} takes two different numbers, with the lower one first.");
    }

    private static double ParseScale(string text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double scale);
        if (!isNumber || !double.IsFinite(scale) || scale <= 0)
        {
            throw new UsageException($"--las-scale takes a positive number such as 0.001, not '{text}'.");
        }

        return scale;
    }

    private static int ParseDecimals(string text)
    {
        if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int count) || count > 17)
        {
            throw new UsageException($"--decimals takes a whole number from 0 to 17, not '{text}'.");
        }

        return count;
    }
}

/// <summary>What a command does with clouds.</summary>
internal enum CloudUse
{
    Read,
    Write,

    /// <summary>It writes them, and has flags of its own for their times.</summary>
    Deskew,
}
