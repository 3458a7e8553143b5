namespace GpuRigid.IO;

/// <summary>
/// The layout of raw binary point records, such as those in a sensor's message. One layout can be shared by any number
/// of readers at once.
/// </summary>
public sealed class PointLayout
{
    /// <summary>Creates a layout from the fields' byte offsets and the size of a record.</summary>
    /// <param name="fields">
    /// Each field with its byte offset in the record. There may be padding, and the fields need not be aligned.
    /// </param>
    /// <param name="strideInBytes">The size of one record, including any padding.</param>
    /// <exception cref="ArgumentException">
    /// The fields lack x, y or z, or a field does not fit in the record.
    /// </exception>
    public PointLayout(IReadOnlyList<(Field Field, int Offset)> fields, int strideInBytes)
    {
        ArgumentNullException.ThrowIfNull(fields);
        if (strideInBytes is <= 0 or > ByteSource.Limit || fields.Count > Quantities.Most)
        {
            throw new ArgumentException(
                $"A record must have 1 to {ByteSource.Limit} bytes and at most {Quantities.Most} fields, but "
                    + $"this one has {strideInBytes} bytes and {fields.Count} fields."
            );
        }

        long total = 0;
        foreach ((Field field, int offset) in fields)
        {
            long size = field.IsNumeric && Enum.IsDefined(field.Type) ? (long)field.Type.Size() * field.Count : 0;
            total += size;
            if (size <= 0 || offset < 0 || offset + size > strideInBytes || total > ByteSource.Limit)
            {
                throw new ArgumentException(
                    $"The field {Token.Quote(field.Name)} ({size} bytes at offset {offset}) does not fit in a "
                        + $"record of {strideInBytes} bytes."
                );
            }
        }

        Schema = Schema.Declare([.. fields.Select(each => each.Field)]);
        Records = new RecordLayout(Schema.Fields, [.. fields.Select(each => each.Offset)], strideInBytes);
    }

    /// <summary>True if the numbers are big-endian. The default is little-endian.</summary>
    public bool IsBigEndian { get; init; }

    /// <summary>The name of this kind of record, which <see cref="CloudDescription.Format"/> reports.</summary>
    public string Format { get; init; } = "records";

    /// <summary>The unit of the points' times, or null to infer it from their values.</summary>
    public TimeUnit? TimeUnit { get; init; }

    internal Schema Schema { get; }

    internal RecordLayout Records { get; }
}
