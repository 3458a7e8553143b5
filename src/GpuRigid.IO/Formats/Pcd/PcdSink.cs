namespace GpuRigid.IO;

/// <summary>
/// A PCD file that is being written. A compressed one cannot be streamed, so its records are held to the end.
/// </summary>
internal sealed class PcdSink : CloudSink
{
    private readonly OutputRequest request;
    private readonly Func<long, byte[]> header;
    private readonly Queue<byte[]>? held;
    private long heldBytes;

    public PcdSink(Field[] fields, CloudEncoding encoding, OutputRequest request, Func<long, byte[]> header)
        : base(fields)
    {
        this.request = request;
        this.header = header;
        held = encoding == CloudEncoding.Compressed ? [] : null;
        Dialect = encoding == CloudEncoding.Ascii ? TextDialect.Plain : null;
    }

    /// <summary>Copies what followed the points of the original.</summary>
    public Action<Stream, CancellationToken>? CopyRest { get; init; }

    public override byte[] Header(long count, OutputRequest known) => header(count);

    public override void WritePoints(Stream output, EncodedBlock points)
    {
        if (held is null)
        {
            output.Write(points.Bytes);
            return;
        }

        heldBytes += points.Bytes.Count;
        if (heldBytes > PcdPlanes.MostBytes)
        {
            throw request.Refusal(
                $"the points exceed the limit of 2 GB for a compressed PCD. Use {OptionNames.Encoding} = Binary."
            );
        }

        held.Enqueue([.. points.Bytes]);
    }

    public override void WriteAfterPoints(Stream output, OutputRequest known, CancellationToken cancellation)
    {
        if (held is not null)
        {
            RecordLayout layout = new(Fields);
            PcdPlanes planes = new(layout, new byte[heldBytes]);
            for (int first = 0; held.TryDequeue(out byte[]? records); first += records.Length / layout.Stride)
            {
                cancellation.ThrowIfCancellationRequested();
                planes.CopyFrom(records, first);
            }

            planes.Write(output);
        }

        CopyRest?.Invoke(output, cancellation);
    }
}
