namespace GpuRigid.IO;

/// <summary>
/// Works on whole point-cloud files of any format, as a stream. The output's extension chooses its format. It
/// appears only when whole, so it may be the input. Any number of calls may run at once.
/// </summary>
/// <remarks>
/// A bad file throws <see cref="CloudFormatException"/>, and a failed read or write <see cref="IOException"/>.
/// </remarks>
public static class PointCloud
{
    /// <summary>Reads a whole file, to count and bound its points.</summary>
    public static CloudInfo Inspect(
        string path,
        CloudOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using CloudReader reader = CloudReader.Open(path, options);
        Bounds bounds = default;
        Vector3d sum = default;
        long count = 0;
        reader.ForEach(Add, cancellationToken);
        return new CloudInfo(reader, count, bounds, sum);

        void Add(PointBlock block)
        {
            // Summing each block apart keeps the centroid's digits over a hundred million points.
            ReadOnlySpan<Vector3d> points = block.StoredPositions();
            Vector3d part = default;
            foreach (Vector3d point in points)
            {
                part += point.IsFinite ? point : default;
            }

            bounds = bounds.With(Bounds.Of(points));
            count += points.Length;
            sum += part;
        }
    }

    /// <summary>Reads every point's position into memory.</summary>
    public static Vector3d[] ReadPoints(
        string path,
        CloudOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using CloudReader reader = CloudReader.Open(path, options);
        GrowingArray<Vector3d> all = new(reader.PointCount);
        reader.ForEach(block => all.Add(block.StoredPositions()), cancellationToken);
        return all.ToArray();
    }

    /// <summary>Reads the positions and all other columns of numbers into memory.</summary>
    public static CloudArrays Read(
        string path,
        CloudOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using CloudReader reader = CloudReader.Open(path, options);
        return CloudArrays.Read(reader, cancellationToken);
    }

    /// <summary>
    /// Writes a cloud from arrays. Columns map to the format by their names: red, nx, intensity and so on.
    /// </summary>
    /// <exception cref="ArgumentException">A column has the wrong length or type.</exception>
    public static CloudResult Write(
        string path,
        CloudArrays cloud,
        CloudOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(cloud);
        if (CloudFormat.Of(path).HasClock)
        {
            cloud = cloud.OnOneClock();
        }

        CloudDescription declared = cloud.Declare(cloud.Fields());
        using CloudWriter writer = new(CloudWriter.JobFor(path, stream: null, declared, options));
        return writer.Complete(() => cloud.WriteTo(writer, declared, cancellationToken), cancellationToken);
    }

    /// <summary>Writes a cloud in another format, encoding or precision, and moves nothing.</summary>
    public static CloudResult Convert(
        string input,
        string output,
        CloudOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        FileMover.ToFile(
            output,
            options ?? new CloudOptions(),
            mover => mover.Move(CloudInput.Of(input, isMoved: false), pose: null),
            cancellationToken
        );

    /// <summary>
    /// Converts a cloud from one stream to another, with asynchronous calls only, as a web server needs. Both are left
    /// open. The output gets nothing unless it gets the whole file.
    /// </summary>
    /// <param name="input">
    /// It need not seek. It waits in a temporary file, unless it is a file or lies in memory.
    /// </param>
    /// <param name="inputName">What messages call the input. Text, PTX and .bin need their extension in it.</param>
    /// <param name="output">It need not seek.</param>
    /// <param name="outputName">Its extension chooses the format, as in "map.laz" or just ".laz".</param>
    /// <param name="options">The precision, encoding and grid.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Task<CloudResult> ConvertAsync(
        Stream input,
        string inputName,
        Stream output,
        string outputName,
        CloudOptions? options = null,
        CancellationToken cancellationToken = default
    ) => MoveAsync(input, inputName, output, outputName, pose: null, options, cancellationToken);

    /// <summary>
    /// Moves a cloud by one pose, from one stream to another, in the way of <see cref="ConvertAsync"/>.
    /// </summary>
    public static Task<CloudResult> TransformAsync(
        Stream input,
        string inputName,
        Stream output,
        string outputName,
        Pose pose,
        CloudOptions? options = null,
        CancellationToken cancellationToken = default
    ) => MoveAsync(input, inputName, output, outputName, pose, options, cancellationToken);

    /// <summary>
    /// Moves a cloud by one pose, with its normals, splats, waveform directions, viewpoint and winding.
    /// </summary>
    public static CloudResult Transform(
        string input,
        string output,
        Pose pose,
        CloudOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        FileMover.ToFile(
            output,
            options ?? new CloudOptions(),
            mover => mover.Move(CloudInput.Of(input), pose),
            cancellationToken
        );

    /// <summary>Moves each scan by its pose, and joins them in order. They may differ in format and fields.</summary>
    /// <exception cref="ArgumentException">The counts differ.</exception>
    public static CloudResult Merge(
        IReadOnlyList<string> inputs,
        string output,
        IReadOnlyList<Pose> poses,
        CloudOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(inputs);
        ArgumentNullException.ThrowIfNull(poses);
        if (inputs.Count != poses.Count || inputs.Count == 0)
        {
            throw new ArgumentException(
                $"There are {inputs.Count} scans and {poses.Count} poses. Each scan needs one pose."
            );
        }

        return FileMover.ToFile(
            output,
            options ?? new CloudOptions(),
            mover => mover.Merge([.. inputs.Select(input => CloudInput.Of(input))], poses),
            cancellationToken
        );
    }

    /// <summary>
    /// Moves each point of a lidar scan by the pose at its own time. The trajectory's times are in seconds.
    /// </summary>
    public static CloudResult Deskew(
        string input,
        string output,
        Trajectory trajectory,
        DeskewOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(trajectory);
        options ??= new DeskewOptions();
        return new Deskewer(
            RunScan.Of([input], starts: null, trajectory, options),
            options,
            cancellationToken
        ).WriteOne(output);
    }

    /// <summary>
    /// Deskews a scan whose carrier kept a constant velocity, given in its own axes, in radians and lengths per second.
    /// </summary>
    public static CloudResult Deskew(
        string input,
        string output,
        Vector3d angularVelocity,
        Vector3d linearVelocity,
        DeskewOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new DeskewOptions();
        RunScan scan = new(
            input,
            CloudInput.Of(input),
            new TwistPath(angularVelocity, linearVelocity, options),
            options
        );
        return new Deskewer([scan], options, cancellationToken).WriteOne(output);
    }

    /// <summary>Deskews each scan along one trajectory, and joins them in order.</summary>
    /// <param name="inputs">The scans.</param>
    /// <param name="output">
    /// The map. A frame other than the world is the sensor's at the start, middle or end of the run.
    /// </param>
    /// <param name="trajectory">Its times are in seconds.</param>
    /// <param name="scanTimes">The time from which each scan's point times count, or null if they are absolute.</param>
    /// <param name="options">How times are read.</param>
    /// <param name="cancellationToken">Stops the work, and leaves no file.</param>
    /// <exception cref="ArgumentException">There are no scans, or not as many times.</exception>
    public static CloudResult DeskewAndMerge(
        IReadOnlyList<string> inputs,
        string output,
        Trajectory trajectory,
        IReadOnlyList<double>? scanTimes = null,
        DeskewOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(inputs);
        ArgumentNullException.ThrowIfNull(trajectory);
        if (inputs.Count == 0 || (scanTimes is not null && scanTimes.Count != inputs.Count))
        {
            throw new ArgumentException(
                $"There are {inputs.Count} scans and {scanTimes?.Count ?? 0} times. Each scan needs one time."
            );
        }

        options = (options ?? new DeskewOptions()) with { Overlaps = new ScanOverlaps() };

        return new Deskewer(RunScan.Of(inputs, scanTimes, trajectory, options), options, cancellationToken).Merge(
            output
        );
    }

    private static async Task<CloudResult> MoveAsync(
        Stream input,
        string inputName,
        Stream output,
        string outputName,
        Pose? pose,
        CloudOptions? options,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(inputName);
        PendingStream.Writable(output);
        using ByteSource bytes = await InputStreams.OpenAsync(input, inputName, cancellation).ConfigureAwait(false);
        return await FileMover
            .ToStreamAsync(
                output,
                outputName,
                options ?? new CloudOptions(),
                mover => mover.Move(CloudInput.Of(bytes), pose),
                cancellation
            )
            .ConfigureAwait(false);
    }
}
