namespace GpuRigid.IO;

/// <summary>Everything that a format needs to lay out a file. The statistics may cover only the first points.</summary>
/// <param name="name">The output's name.</param>
/// <param name="options">What the user asked for.</param>
/// <param name="statistics">The statistics of the points.</param>
/// <param name="inputs">The files that the points came from.</param>
internal sealed class OutputRequest(string name, CloudOptions options, PointStatistics statistics, InputFiles inputs)
{
    private readonly List<string> dropped = [];
    private readonly Dictionary<string, ValueRange> ranges = [];

    public string Name => name;

    public CloudOptions Options => options;

    public PointStatistics Statistics => statistics;

    public InputFiles Inputs => inputs;

    /// <summary>True if the output has all of the original's points, and no others.</summary>
    public bool IsWhole { get; init; }

    /// <summary>How the original moved as a whole. Null if it was only converted.</summary>
    public AffineTransform? MovedBy { get; init; }

    /// <summary>
    /// The fields of the plan that is already in use. Keeping them, if they are adequate, saves a second pass.
    /// </summary>
    public Field[]? EarlierFields { get; init; }

    public AffineTransform Pose => MovedBy ?? AffineTransform.Identity;

    /// <summary>True if the points have been moved.</summary>
    public bool HasMoved => Pose != AffineTransform.Identity || statistics.After != statistics.Before;

    /// <summary>How the points were moved, whether by a known pose or by the application's own edits.</summary>
    public MoveSummary Move
    {
        get
        {
            MoveSummary byPoses = statistics.Move.IsAny ? statistics.Move : MoveSummary.Of(Pose);
            return byPoses with { IsAny = byPoses.IsAny || HasMoved };
        }
    }

    /// <summary>The output's coordinate system: the one in the options, or else that of the inputs.</summary>
    public CoordinateSystem? CoordinateSystem =>
        options.CoordinateSystem == CoordinateSystem.None
            ? null
            : options.CoordinateSystem ?? inputs.Labels.CoordinateSystem;

    public Messages Messages { get; } = new();

    /// <summary>What the layout leaves out, besides the quantities that it has no slot for.</summary>
    public IReadOnlyList<string> Dropped => dropped;

    /// <summary>
    /// The quantities of all inputs, each once and in a type that holds all its values: position, normal, colour, the
    /// rest.
    /// </summary>
    /// <exception cref="CloudFormatException">They are more than a file may have.</exception>
    public IReadOnlyList<Quantity> Quantities => field ??= Unite();

    public IntensityRanges Intensities => field ??= new IntensityRanges(inputs.Contributing);

    /// <summary>
    /// The smallest uncertainty of any input's coordinates: half a step of its grid or of its last digit. It is 0 for
    /// doubles that use all their digits.
    /// </summary>
    public double InputPrecision => inputs.Contributing.Min(input => StepOf(input.Coordinate)) / 2;

    public Quantity? Find(FieldMeaning meaning) => Quantities.FirstOrDefault(quantity => quantity.Meaning == meaning);

    /// <summary>The range of one of <see cref="Quantities"/> in all inputs, in its own unit.</summary>
    public ValueRange RangeOf(Quantity quantity) => ranges[quantity.Key];

    /// <summary>The inputs that have a meaning, each with its own quantity for it.</summary>
    public IEnumerable<(InputFile Input, Quantity Quantity)> InputsWith(FieldMeaning meaning) =>
        from input in inputs.Contributing
        let own = input.Find(meaning)
        where own is not null
        select (input, own);

    public void Drop(string what) => dropped.Add(what);

    public CloudFormatException Refusal(string reason) => new(Name, reason);

    /// <summary>
    /// The finer of two units of angle names the scan angle. Returns are counted from 1 if any input does so.
    /// </summary>
    private static int UnitPreference(Quantity quantity) =>
        (quantity.Unit == Quantity.ReturnIndex ? 1 : 0) - (quantity.Unit == Quantity.FineScanAngle ? 1 : 0);

    private double StepOf(Field coordinate)
    {
        if ((coordinate.Coding.Grid ?? coordinate.FormerGrid) is { } grid)
        {
            return grid.Scale;
        }

        int decimals = statistics.Grids.Decimals;
        double lastDecimal = decimals <= GridStatistics.MostDecimals ? Grid.TimesPowerOfTen(1, -decimals) : 0;
        bool areFloats = coordinate.Type == ScalarType.Float32 && !statistics.HasDigitsPastFloat;
        return areFloats
            ? Math.Max(lastDecimal, Floats.StepOfSevenDigits(statistics.Before.MaxAbsCoordinate))
            : lastDecimal;
    }

    private Quantity[] Unite()
    {
        // The splats of the highest degree name the harmonics.
        IEnumerable<IGrouping<string, (InputFile Input, Quantity Own)>> groups = inputs
            .Contributing.OrderByDescending(input => input.Schema.Geometry.Splats?.Harmonics.Length ?? 0)
            .SelectMany(input => input.Schema.Quantities.All, (input, own) => (input, own))
            .GroupBy(each => each.own.Key);
        Quantity[] united =
        [
            .. groups
                .Select(Unite)
                .OrderBy(quantity => quantity.Meaning <= FieldMeaning.Alpha ? quantity.Meaning : FieldMeaning.Other),
        ];
        if (united.Length > IO.Quantities.Most)
        {
            throw Refusal(
                $"the inputs have {united.Length} different fields in total, but a file with more than "
                    + $"{IO.Quantities.Most} fields could not be read back."
            );
        }

        return united;
    }

    private Quantity Unite(IEnumerable<(InputFile Input, Quantity Own)> same)
    {
        Quantity named = same.Select(each => each.Own).MinBy(UnitPreference)!;
        ScalarType type = named.Type;
        ValueRange range = ValueRange.Empty;
        foreach ((InputFile input, Quantity own) in same)
        {
            type = ScalarTypes.Common(type, own.Type);
            range = range.With(input.RangeOf(own).Converted(own.Unit, named.Unit));
        }

        ranges[named.Key] = range;
        return named with { Type = type };
    }
}
