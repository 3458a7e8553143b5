namespace GpuRigid.IO;

/// <summary>
/// Inspects, converts, transforms, merges and deskews whole point-cloud files in any supported format. The output's
/// extension chooses its format. The output appears only when it is complete, so it may replace the input. All methods
/// are thread-safe.
/// </summary>
/// <remarks>
/// An invalid file throws <see cref="CloudFormatException"/>. A failed read or write throws <see cref="IOException"/>.
/// </remarks>
public static class PointCloud
{
    /// <summary>Reads a whole file, and returns its point count, bounds, centroid and metadata.</summary>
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
            // Summing each block separately keeps the centroid accurate over a hundred million points.
            ReadOnlySpan<Vector3d> points = block.StoredPositions();
            Vector3d part = default;
            foreach (Vector3d point in points)
            {
                part += point.IsFinite ? point : default;
            }

            bounds = bounds.Union(Bounds.Of(points));
            count += points.Length;
            sum += part;
        }
    }

    /// <summary>Reads the position of every point into an array.</summary>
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

    /// <summary>Reads the positions and all other numeric fields into arrays. Strings and lists are skipped.</summary>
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
    /// Writes a cloud from arrays. Each column's name, such as red, nx or intensity, determines which of the format's
    /// fields it fills.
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

    /// <summary>Writes a cloud in another format, encoding or precision, without transforming its points.</summary>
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
    /// Converts a cloud from one stream to another, using asynchronous calls as a web server requires. Both streams are
    /// left open. Nothing is written to the output unless the conversion succeeds.
    /// </summary>
    /// <param name="input">
    /// The cloud to read. The stream need not seek: it is copied to a temporary file, unless it is a seekable
    /// <see cref="FileStream"/> or <see cref="MemoryStream"/>.
    /// </param>
    /// <param name="inputName">
    /// The input's name in messages. For text, PTX and .bin, the name must end in the format's extension.
    /// </param>
    /// <param name="output">Receives the converted cloud. The stream need not seek.</param>
    /// <param name="outputName">
    /// The output's name. Its extension chooses the format, as in "map.laz" or just ".laz".
    /// </param>
    /// <param name="options">Options such as the precision, encoding and LAS scale.</param>
    /// <param name="cancellationToken">Cancels the conversion.</param>
    public static Task<CloudResult> ConvertAsync(
        Stream input,
        string inputName,
        Stream output,
        string outputName,
        CloudOptions? options = null,
        CancellationToken cancellationToken = default
    ) => MoveAsync(input, inputName, output, outputName, pose: null, options, cancellationToken);

    /// <summary>
    /// Applies <paramref name="pose"/> to a cloud that is read from one stream and written to another, using
    /// asynchronous calls. Both streams are left open. Streams and names are handled as in <see cref="ConvertAsync"/>.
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
    /// Applies <paramref name="pose"/> to a cloud's points and to its other geometry: normals, Gaussian splats,
    /// waveform directions, a PCD's VIEWPOINT and the winding of faces.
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

    /// <summary>
    /// Transforms each input by the pose with the same index, and writes all the points to one file, in order. The
    /// inputs may differ in format and fields.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// There are no inputs, or the number of poses differs from the number of inputs.
    /// </exception>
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
            throw BadInput.Argument(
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
    /// Deskews a lidar scan: moves each point by the sensor's pose at that point's own time. The trajectory gives the
    /// pose of the body in the world, with times in seconds.
    /// </summary>
    /// <exception cref="CloudFormatException">
    /// The point times cannot be read, or the trajectory does not cover them and the options do not allow that.
    /// </exception>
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
    /// Deskews a lidar scan that was taken while the body carrying the sensor moved at a constant velocity. Both
    /// velocities are in the body's own axes. The angular velocity is in radians per second, and the linear velocity is
    /// in the cloud's unit of length per second.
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

    /// <summary>Deskews each scan along one trajectory, and writes all the points to one file, in order.</summary>
    /// <param name="inputs">The paths of the scans.</param>
    /// <param name="output">
    /// The path of the merged map. The map is in the world frame, unless <see cref="DeskewOptions.Frame"/> chooses the
    /// sensor's frame at the start, middle or end of the whole run.
    /// </param>
    /// <param name="trajectory">The pose of the body in the world, with times in seconds.</param>
    /// <param name="scanTimes">
    /// For each scan, the trajectory time that its point times are relative to. Null if point times are absolute.
    /// </param>
    /// <param name="options">How point times are read, the sensor's mount, and the output's options.</param>
    /// <param name="cancellationToken">Cancels the work, in which case no file is written.</param>
    /// <exception cref="ArgumentException">
    /// There are no scans, or the number of scan times differs from the number of scans.
    /// </exception>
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
            throw BadInput.Argument(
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
