namespace GpuRigid.IO;

public sealed partial class CloudWriter
{
    /// <summary>Starts a new file, for points with these fields.</summary>
    /// <exception cref="ArgumentException">The fields lack x, y or z.</exception>
    public static CloudWriter Create(string path, IReadOnlyList<Field> fields, CloudOptions? options = null) =>
        ForFields(path, stream: null, fields, options);

    /// <summary>
    /// Starts a new version of a file. In the same format, all that is not changed is kept byte for byte: header,
    /// comments, faces and records. The reader must stay open until the writer is complete, and is closed then if the
    /// output replaces it.
    /// </summary>
    /// <param name="path">The output, which may be the original's own file.</param>
    /// <param name="original">The file whose points will be written.</param>
    /// <param name="movedBy">
    /// How they will have moved, for what lies around them: a viewpoint, or faces and their normals. It is needed only
    /// if they are moved by other means than <see cref="PointBlock.Transform"/>.
    /// </param>
    /// <param name="options">The precision, encoding and grid.</param>
    public static CloudWriter Create(
        string path,
        CloudReader original,
        Pose? movedBy = null,
        CloudOptions? options = null
    ) => FromOriginal(path, stream: null, original, movedBy, options);

    /// <summary>Writes to a stream when complete, and leaves it open. The name's extension tells the format.</summary>
    /// <inheritdoc cref="Create(string, IReadOnlyList{Field}, CloudOptions)"/>
    public static CloudWriter Create(
        Stream stream,
        string name,
        IReadOnlyList<Field> fields,
        CloudOptions? options = null
    ) => ForFields(name, PendingStream.Writable(stream), fields, options);

    /// <summary>Writes a new version of a file to a stream when complete, and leaves that open.</summary>
    public static CloudWriter Create(
        Stream stream,
        string name,
        CloudReader original,
        Pose? movedBy = null,
        CloudOptions? options = null
    ) => FromOriginal(name, PendingStream.Writable(stream), original, movedBy, options);

    /// <summary>
    /// Starts one file for the points of many, of any formats and fields. If they are alike, it has the header of the
    /// first, which must stay open until the writer is complete.
    /// </summary>
    /// <param name="path">The output.</param>
    /// <param name="first">The first scan.</param>
    /// <param name="scans">About how many scans there are, from which room is left for the count of points.</param>
    /// <param name="options">The precision, encoding and grid.</param>
    public static CloudWriter CreateMerged(string path, CloudReader first, int scans, CloudOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(scans);
        return new CloudWriter(
            JobFor(path, stream: null, first.Description, options) with
            {
                Original = first,
                MergedScans = scans,
            }
        );
    }

    private static CloudWriter ForFields(
        string name,
        Stream? stream,
        IReadOnlyList<Field> fields,
        CloudOptions? options
    ) => new(JobFor(name, stream, PointBlock.DescriptionOf(fields), options));

    private static CloudWriter FromOriginal(
        string name,
        Stream? stream,
        CloudReader original,
        Pose? movedBy,
        CloudOptions? options
    )
    {
        ArgumentNullException.ThrowIfNull(original);
        AffineTransform? matrix = movedBy?.As(Representation.Matrix).Matrix;
        return new CloudWriter(
            JobFor(name, stream, original.Description, options) with
            {
                Original = original,
                MovedBy = matrix,
            }
        );
    }

    internal static WriteJob JobFor(string name, Stream? stream, CloudDescription declared, CloudOptions? options)
    {
        CloudFormat format = CloudFormat.Of(name);
        PendingOutput output = stream is null ? new AtomicFile(name) : new PendingStream(stream, name);
        return new WriteJob(output, format, declared, options ?? new CloudOptions());
    }
}
