namespace GpuRigid.IO;

/// <summary>The type in which coordinates are written.</summary>
public enum CoordinatePrecision
{
    /// <summary>Floats where they lose nothing that matters, and otherwise doubles.</summary>
    Auto,

    /// <summary>Floats, with a warning that gives the largest rounding error.</summary>
    AlwaysFloat,

    /// <summary>Doubles.</summary>
    AlwaysDouble,
}

/// <summary>How the points of a PLY or PCD file are stored.</summary>
public enum CloudEncoding
{
    /// <summary>As lines of text.</summary>
    Ascii,

    /// <summary>As binary records.</summary>
    Binary,

    /// <summary>As PCD's binary_compressed.</summary>
    Compressed,
}

/// <summary>What a move does to a PCD file's VIEWPOINT.</summary>
public enum ViewpointHandling
{
    /// <summary>It stays, as suits readers that apply it to the points.</summary>
    Keep,

    /// <summary>It moves with the points, as suits readers that take it for the sensor's place among them.</summary>
    Move,
}

/// <summary>How a file's points are read, moved and written. The defaults suit nearly every file.</summary>
public record CloudOptions
{
    /// <summary>
    /// What computes; the CPU if null. Wrap it in a <see cref="VerifiedDevice"/> to check every point.
    /// </summary>
    public TransformDevice? Device { get; init; }

    /// <summary>The form that computes, or null for the default.</summary>
    public Representation? Representation { get; init; }

    /// <summary>
    /// Whether points at exactly (0, 0, 0), which some lidars write for a missing return, stay where they are.
    /// </summary>
    public bool KeepZeros { get; init; }

    /// <summary>
    /// The names of a text cloud's first columns, such as x, y, z, nx, ny, nz and time, in place of its header's; or
    /// those of all the floats of a .bin.
    /// </summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>
    /// Receives the share that is done, from 0 to 1, on a worker thread. It starts again if the output has to.
    /// </summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>The type of the output's coordinates.</summary>
    public CoordinatePrecision Precision { get; init; }

    /// <summary>For PLY and PCD. Null means the input's, or binary if that has another format.</summary>
    public CloudEncoding? Encoding { get; init; }

    /// <summary>The step between the coordinates of a LAS file, or null to keep or choose one.</summary>
    /// <exception cref="ArgumentException">It is not a positive number.</exception>
    public double? LasScale
    {
        get;
        init
        {
            if (value is not (null or (> 1e-300 and < 1e200)))
            {
                throw new ArgumentException(
                    Invariant($"The LAS scale must be a positive number such as 0.001, but it is {value}.")
                );
            }

            field = value;
        }
    }

    /// <summary>The decimals of coordinates in text, or null for the fewest that lose nothing.</summary>
    /// <exception cref="ArgumentException">It is not from 0 to 17.</exception>
    public int? Decimals
    {
        get;
        init
        {
            if (value is < 0 or > 17)
            {
                throw new ArgumentException(
                    Invariant($"The number of decimals must be from 0 to 17, but it is {value}.")
                );
            }

            field = value;
        }
    }

    /// <summary>Null keeps a VIEWPOINT that is the identity, and moves any other with a warning.</summary>
    public ViewpointHandling? Viewpoint { get; init; }

    /// <summary>
    /// Labels the output with this coordinate system, in place of the input's. It moves no point.
    /// <see cref="IO.CoordinateSystem.None"/> leaves the output without one.
    /// </summary>
    public CoordinateSystem? CoordinateSystem { get; init; }

    /// <summary>The one scan of an E57 or PTX file to read, counted from 1; or null for all.</summary>
    /// <exception cref="ArgumentException">It is less than 1.</exception>
    public int? Scan
    {
        get;
        init =>
            field = value is < 1
                ? throw new ArgumentException($"Scans are counted from 1, so there is no scan {value}.")
                : value;
    }

    /// <summary>The values that the inputs' colours run through, or null to go by each file.</summary>
    /// <exception cref="ArgumentException">Its high end is not above its low end.</exception>
    public Interval? ColourRange
    {
        get;
        init => field = Checked(value);
    }

    /// <summary>The values that the inputs' intensities run through, or null to go by each file.</summary>
    /// <exception cref="ArgumentException">Its high end is not above its low end.</exception>
    public Interval? IntensityRange
    {
        get;
        init => field = Checked(value);
    }

    /// <summary>The unit of the inputs' point times, or null to go by each file.</summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>
    /// The unit of the poses' translations. A cloud that states another unit gets them in its own. Null means that they
    /// are in the cloud's unit already.
    /// </summary>
    public LengthUnit? PoseUnit { get; init; }

    /// <summary>
    /// Points that are nearer than this to the sensor are left out as they are read. So are points at (0, 0, 0), even
    /// if this is 0. The sensor is at the origin; in an E57 or PTX file, at each scan's own.
    /// </summary>
    /// <exception cref="ArgumentException">It is negative or not a number.</exception>
    public double? MinRange
    {
        get;
        init =>
            field = value is null or >= 0
                ? value
                : throw new ArgumentException(Invariant($"The minimum range must be 0 or more, but it is {value}."));
    }

    /// <summary>Points that are farther than this from the sensor are left out as they are read.</summary>
    /// <exception cref="ArgumentException">It is not a positive number.</exception>
    public double? MaxRange
    {
        get;
        init =>
            field = value is null or > 0
                ? value
                : throw new ArgumentException(
                    Invariant($"The maximum range must be a positive number, but it is {value}.")
                );
    }

    /// <summary>
    /// Of the points in each cube of this size, only the first is written, with all its fields. The cubes are those of
    /// the output's frame, with a corner at its origin.
    /// </summary>
    /// <exception cref="ArgumentException">It is not a positive number.</exception>
    public double? VoxelSize
    {
        get;
        init =>
            field = value is null or (> 0 and < double.PositiveInfinity)
                ? value
                : throw new ArgumentException(
                    Invariant($"The voxel size must be a positive number, but it is {value}.")
                );
    }

    internal bool LimitsRange => MinRange is not null || MaxRange is not null;

    internal bool LeavesPointsOut => LimitsRange || VoxelSize is not null;

    internal virtual StatedUnits StatedUnits => new(ColourRange, IntensityRange, TimeUnit);

    /// <summary>Whether the points of scans are read as they are stored, without their poses.</summary>
    internal bool KeepsScanFrames { get; init; }

    private static Interval? Checked(Interval? range) =>
        range is { IsUsable: false }
            ? throw new ArgumentException($"A range must be finite and run from low to high, but this one is {range}.")
            : range;
}
