namespace GpuRigid.IO;

/// <summary>The floating-point type in which coordinates are written.</summary>
public enum CoordinatePrecision
{
    /// <summary>Writes floats where they lose no significant precision, and doubles otherwise.</summary>
    Auto,

    /// <summary>Always writes floats. A warning gives the largest rounding error.</summary>
    AlwaysFloat,

    /// <summary>Always writes doubles.</summary>
    AlwaysDouble,
}

/// <summary>How the points of a PLY or PCD file are stored.</summary>
public enum CloudEncoding
{
    /// <summary>Lines of text, one for each point.</summary>
    Ascii,

    /// <summary>Uncompressed binary records.</summary>
    Binary,

    /// <summary>PCD's binary_compressed encoding. PLY does not support it.</summary>
    Compressed,
}

/// <summary>How a transform affects a PCD file's VIEWPOINT.</summary>
public enum ViewpointHandling
{
    /// <summary>Leaves the VIEWPOINT unchanged. Use this for readers that apply the VIEWPOINT to the points.</summary>
    Keep,

    /// <summary>
    /// Transforms the VIEWPOINT with the points. Use this for readers that treat the VIEWPOINT as the sensor's pose
    /// within the cloud.
    /// </summary>
    Move,
}

/// <summary>Options for reading, transforming and writing point clouds. The defaults suit nearly every file.</summary>
public record CloudOptions
{
    /// <summary>
    /// The device that transforms the points, or null for the CPU. Wrap the device in a <see cref="VerifiedDevice"/> to
    /// check every point.
    /// </summary>
    public TransformDevice? Device { get; init; }

    /// <summary>
    /// The representation (such as matrix or quaternion) in which the transform is computed, or null for the default.
    /// </summary>
    public Representation? Representation { get; init; }

    /// <summary>
    /// True to leave points at exactly (0, 0, 0) untransformed. Some lidars write such points for missing returns.
    /// </summary>
    public bool KeepZeros { get; init; }

    /// <summary>
    /// Column names for a text cloud or a .bin file, such as x, y, z, nx, ny, nz and time. For a text cloud, they name
    /// the first columns and override any header. For a .bin file, they must name every float of a point.
    /// </summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>
    /// Receives the completed fraction of the work, from 0 to 1, on a worker thread. Progress restarts if the output
    /// has to be written a second time.
    /// </summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Whether the output's coordinates are floats or doubles. LAS and LAZ output ignores this.</summary>
    public CoordinatePrecision Precision { get; init; }

    /// <summary>
    /// The encoding of PLY or PCD output. Null keeps the input's encoding, or chooses binary if the input is in another
    /// format.
    /// </summary>
    public CloudEncoding? Encoding { get; init; }

    /// <summary>
    /// The scale of LAS or LAZ output: the distance between neighbouring coordinate values, such as 0.001. Null keeps
    /// the input's scale, or chooses a suitable one.
    /// </summary>
    /// <exception cref="ArgumentException">The value is not a positive number.</exception>
    public double? LasScale
    {
        get;
        init
        {
            if (value is not (null or (> 1e-300 and < 1e200)))
            {
                throw BadInput.Argument(
                    Invariant($"The LAS scale must lie between 1e-300 and 1e200, as 0.001 does, but it is {value}.")
                );
            }

            field = value;
        }
    }

    /// <summary>
    /// The number of decimals for coordinates in text output, or null for the fewest that lose no precision.
    /// </summary>
    /// <exception cref="ArgumentException">The value is not from 0 to 17.</exception>
    public int? Decimals
    {
        get;
        init
        {
            if (value is < 0 or > 17)
            {
                throw BadInput.Argument(Invariant($"The number of decimals must be from 0 to 17, but it is {value}."));
            }

            field = value;
        }
    }

    /// <summary>
    /// How a transform affects a PCD file's VIEWPOINT. Null keeps an identity VIEWPOINT, and transforms any other with
    /// a warning.
    /// </summary>
    public ViewpointHandling? Viewpoint { get; init; }

    /// <summary>
    /// The coordinate system to label the output with, or null to keep the input's. No point is reprojected.
    /// <see cref="IO.CoordinateSystem.None"/> writes the output without a coordinate system.
    /// </summary>
    public CoordinateSystem? CoordinateSystem { get; init; }

    /// <summary>
    /// The number of the single scan to read from an E57 or PTX file, counted from 1. Null reads all scans.
    /// </summary>
    /// <exception cref="ArgumentException">The value is less than 1.</exception>
    public int? Scan
    {
        get;
        init =>
            field = value is < 1
                ? throw BadInput.Argument($"Scans are counted from 1, so there is no scan {value}.")
                : value;
    }

    /// <summary>
    /// The stored values that mean darkest and brightest in the inputs' colours, such as 0 to 255. Null uses the range
    /// that each file states, or else infers it.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The range is not finite, or its high end is not above its low end.
    /// </exception>
    public Interval? ColourRange
    {
        get;
        init => field = Checked(value);
    }

    /// <summary>
    /// The stored values that mean weakest and strongest in the inputs' intensities, such as 0 to 255. Null uses the
    /// range that each file states, or else infers it.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The range is not finite, or its high end is not above its low end.
    /// </exception>
    public Interval? IntensityRange
    {
        get;
        init => field = Checked(value);
    }

    /// <summary>
    /// The unit of the inputs' point times. Null uses the unit that each file states, or else infers it.
    /// </summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>
    /// The unit of the poses' translations. If a cloud states a different unit, the translations are converted to the
    /// cloud's unit; deskewing rejects such a cloud instead. Null means that the translations are already in the
    /// cloud's unit.
    /// </summary>
    public LengthUnit? PoseUnit { get; init; }

    /// <summary>
    /// Leaves out points that are nearer to the sensor than this distance, in the cloud's unit, as they are read. Any
    /// value, even 0, also leaves out points at (0, 0, 0). The sensor is assumed to be at the origin, or at each scan's
    /// own origin in an E57 or PTX file.
    /// </summary>
    /// <exception cref="ArgumentException">The value is negative or NaN.</exception>
    public double? MinRange
    {
        get;
        init =>
            field = value is null or >= 0
                ? value
                : throw BadInput.Argument(Invariant($"The minimum range must be 0 or more, but it is {value}."));
    }

    /// <summary>
    /// Leaves out points that are farther from the sensor than this distance, in the cloud's unit, as they are read.
    /// The sensor is assumed to be at the origin, or at each scan's own origin in an E57 or PTX file.
    /// </summary>
    /// <exception cref="ArgumentException">The value is not a positive number.</exception>
    public double? MaxRange
    {
        get;
        init =>
            field = value is null or > 0
                ? value
                : throw BadInput.Argument(
                    Invariant($"The maximum range must be a positive number, but it is {value}.")
                );
    }

    /// <summary>
    /// Thins the output to the first point in each cube (voxel) of this size, in the cloud's unit. That point keeps all
    /// its fields. The cubes are aligned with the output's frame, with a corner at its origin.
    /// </summary>
    /// <exception cref="ArgumentException">The value is not a finite positive number.</exception>
    public double? VoxelSize
    {
        get;
        init =>
            field = value is null or (> 0 and < double.PositiveInfinity)
                ? value
                : throw BadInput.Argument(Invariant($"The voxel size must be a positive number, but it is {value}."));
    }

    internal bool LimitsRange => MinRange is not null || MaxRange is not null;

    internal bool LeavesPointsOut => LimitsRange || VoxelSize is not null;

    internal virtual StatedUnits StatedUnits => new(ColourRange, IntensityRange, TimeUnit);

    /// <summary>Whether the points of scans are read as they are stored, without their poses.</summary>
    internal bool KeepsScanFrames { get; init; }

    private static Interval? Checked(Interval? range) =>
        range is { IsUsable: false }
            ? throw BadInput.Argument($"A range must be finite and run from low to high, but this one is {range}.")
            : range;
}
