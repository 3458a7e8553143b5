namespace GpuRigid.IO;

/// <summary>A cloud's fields, with the layout, geometry and meanings that are derived from them.</summary>
internal sealed class Schema
{
    /// <exception cref="CloudFormatException">The fields have no position, or are ambiguous.</exception>
    public Schema(string path, Field[] fields)
    {
        Fields = fields;
        Layout = new RecordLayout(fields);
        Geometry = new Geometry(path, fields);
        Position = Geometry.Position(path);
    }

    /// <summary>Compares schemas by <see cref="HasShapeOf"/>.</summary>
    public static IEqualityComparer<Schema> ByShape { get; } =
        EqualityComparer<Schema>.Create((a, b) => a!.HasShapeOf(b!), schema => schema.HashOfNames());

    public Field[] Fields { get; }

    public RecordLayout Layout { get; }

    public Geometry Geometry { get; }

    /// <summary>x, y and z.</summary>
    public Channel[] Position { get; }

    public IEnumerable<Field> PositionFields => Position.Select(channel => Fields[channel.Field]);

    public bool HasFloatPositions => PositionFields.All(axis => axis.Type == ScalarType.Float32);

    /// <summary>The fields by what they mean, as a conversion sees them.</summary>
    public Quantities Quantities => field ??= new Quantities(Fields, Geometry, Position);

    /// <summary>The fields that an application has declared.</summary>
    /// <exception cref="ArgumentException">They have no position, or are ambiguous.</exception>
    public static Schema Declare(IReadOnlyList<Field> fields)
    {
        ArgumentNullException.ThrowIfNull(fields);
        if (fields.FirstOrDefault(field => field.Count < 0 || !Enum.IsDefined(field.Type)) is { } bad)
        {
            throw new ArgumentException($"{bad} has an undefined type or a negative count.", nameof(fields));
        }

        try
        {
            return new Schema("The fields", [.. fields]);
        }
        catch (CloudFormatException error)
        {
            throw new ArgumentException(error.Message, nameof(fields), error);
        }
    }

    public bool IsPosition(int field) => Array.Exists(Position, channel => channel.Field == field);

    /// <summary>
    /// True if both schemas have the same records, ignoring the grid of the coordinates, which are re-encoded anyway.
    /// </summary>
    public bool HasShapeOf(Schema other)
    {
        if (this == other || Fields.Length != other.Fields.Length)
        {
            return this == other;
        }

        return Enumerable.Range(0, Fields.Length).All(i => Shape(Fields[i], i) == Shape(other.Fields[i], i));

        Field Shape(Field field, int index) =>
            IsPosition(index) ? field with { Coding = default, FormerGrid = null } : field;
    }

    private int HashOfNames() => Fields.Aggregate(0, (hash, field) => HashCode.Combine(hash, field.Name));
}
