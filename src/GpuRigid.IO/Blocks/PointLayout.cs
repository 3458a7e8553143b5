namespace GpuRigid.IO;

/// <summary>
/// Where the fields lie in binary records that come from elsewhere, such as a sensor's message. One layout can serve
/// any number of readers at once.
/// </summary>
public sealed class PointLayout
{
    /// <param name="fields">
    /// Each with the byte at which it starts. There may be padding, and they need not be aligned.
    /// </param>
    /// <param name="strideInBytes">The size of a record.</param>
    /// <exception cref="ArgumentException">The fields lack x, y or z, or one lies outside the record.</exception>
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

    /// <summary>Whether each number has its most significant byte first.</summary>
    public bool IsBigEndian { get; init; }

    /// <summary>What such records are called, for <see cref="CloudDescription.Format"/>.</summary>
    public string Format { get; init; } = "records";

    /// <summary>The unit of the points' times, or null to infer it.</summary>
    public TimeUnit? TimeUnit { get; init; }

    internal Schema Schema { get; }

    internal RecordLayout Records { get; }
}
