namespace GpuRigid.IO;

public sealed partial class CloudWriter
{
    /// <summary>
    /// Creates a writer for a new file whose points have the given fields. The extension of <paramref name="path"/>
    /// chooses the format.
    /// </summary>
    /// <exception cref="ArgumentException">The fields lack x, y or z.</exception>
    public static CloudWriter Create(string path, IReadOnlyList<Field> fields, CloudOptions? options = null) =>
        ForFields(path, stream: null, fields, options);

    /// <summary>
    /// Creates a writer for a modified copy of an existing file. If the format stays the same, everything that you do
    /// not change is kept byte for byte, including the header, comments, faces and variable-length records. The reader
    /// must stay open until the writer is completed. If the output replaces the reader's file, completing the writer
    /// closes the reader.
    /// </summary>
    /// <param name="path">The output file, which may be the original file itself.</param>
    /// <param name="original">The reader of the file whose points will be written.</param>
    /// <param name="movedBy">
    /// The transform that you apply to the points, so that the writer can update related data such as a PCD's
    /// VIEWPOINT, or faces and their normals. It is needed only if you move the points without
    /// <see cref="PointBlock.Transform"/>.
    /// </param>
    /// <param name="options">Writing options, such as the precision, encoding and LAS scale.</param>
    public static CloudWriter Create(
        string path,
        CloudReader original,
        Pose? movedBy = null,
        CloudOptions? options = null
    ) => FromOriginal(path, stream: null, original, movedBy, options);

    /// <summary>
    /// Creates a writer for a new cloud whose points have the given fields. The cloud is written to
    /// <paramref name="stream"/> when the writer is completed, and the stream is left open. The extension of
    /// <paramref name="name"/> chooses the format.
    /// </summary>
    /// <exception cref="ArgumentException">The fields lack x, y or z, or the stream cannot be written.</exception>
    public static CloudWriter Create(
        Stream stream,
        string name,
        IReadOnlyList<Field> fields,
        CloudOptions? options = null
    ) => ForFields(name, PendingStream.Writable(stream), fields, options);

    /// <summary>
    /// Creates a writer for a modified copy of the cloud that <paramref name="original"/> reads. The copy is written to
    /// <paramref name="stream"/> when the writer is completed, and the stream is left open. The extension of
    /// <paramref name="name"/> chooses the format. The reader must stay open until the writer is completed.
    /// </summary>
    /// <exception cref="ArgumentException">The stream cannot be written.</exception>
    public static CloudWriter Create(
        Stream stream,
        string name,
        CloudReader original,
        Pose? movedBy = null,
        CloudOptions? options = null
    ) => FromOriginal(name, PendingStream.Writable(stream), original, movedBy, options);

    /// <summary>
    /// Creates a writer that merges the points of many files, which may differ in format and fields. If all the inputs
    /// have the same fields and units, the output keeps the header of the first, whose reader must stay open until the
    /// writer is completed.
    /// </summary>
    /// <param name="path">The output file.</param>
    /// <param name="first">The reader of the first input.</param>
    /// <param name="scans">
    /// The approximate number of inputs, which is used to reserve room in the header for the point count.
    /// </param>
    /// <param name="options">Writing options, such as the precision, encoding and LAS scale.</param>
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
