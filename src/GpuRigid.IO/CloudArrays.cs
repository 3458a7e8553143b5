using System.Numerics;

namespace GpuRigid.IO;

/// <summary>
/// A whole cloud held in arrays. <see cref="PointCloud.Read"/> returns one, and <see cref="PointCloud.Write"/> writes
/// one.
/// </summary>
/// <param name="positions">The coordinates of each point. The array is not copied.</param>
public sealed class CloudArrays(Vector3d[] positions)
{
    private const int BlockLength = 1 << 13;

    /// <summary>The coordinates of each point.</summary>
    public Vector3d[] Positions { get; } = positions ?? throw new ArgumentNullException(nameof(positions));

    /// <summary>
    /// The numeric fields other than the coordinates, by name. Each is an array of integers, floats or doubles. If a
    /// field has several values per point, each point's values are adjacent.
    /// </summary>
    public OrderedDictionary<string, Array> Columns { get; } = [];

    /// <summary>The notes and warnings from reading the file, such as how its columns were inferred.</summary>
    public IReadOnlyList<string> Notes { get; private init; } = [];

    /// <summary>
    /// The metadata of the file that the cloud was read from, or null if it was not read from a file.
    /// </summary>
    public CloudDescription? Description { get; private init; }

    /// <summary>
    /// Returns each point's red, green and blue from <see cref="Columns"/>, scaled to the range 0 to 1. The array is
    /// empty if there are no colour columns.
    /// </summary>
    public Vector3[] GetColours() =>
        BlockWith(FieldMeaning.Red, FieldMeaning.Green, FieldMeaning.Blue).Colours.ToArray();

    /// <summary>
    /// Returns each point's normal from <see cref="Columns"/>, whatever those columns are called. The array is empty if
    /// there are no normals.
    /// </summary>
    public Vector3d[] GetNormals() =>
        BlockWith(FieldMeaning.NormalX, FieldMeaning.NormalY, FieldMeaning.NormalZ).Normals.ToArray();

    /// <summary>
    /// Returns each point's intensity from <see cref="Columns"/>, scaled to the range 0 to 1. The array is empty if
    /// there is no intensity column.
    /// </summary>
    public float[] GetIntensities() => BlockWith(FieldMeaning.Intensity).Intensities.ToArray();

    /// <summary>
    /// Returns each point's time from <see cref="Columns"/>, in seconds on the file's clock. The array is empty if
    /// there is no time column.
    /// </summary>
    public double[] GetTimes()
    {
        double[] times = BlockWith(FieldMeaning.Time).Times.ToArray();
        bool countFromScans =
            Description is { HasScanStarts: true } && CloudDescription.AreWithinAScan(ValueRange.Of(times).Max);
        int first = 0;
        foreach (
            CloudScan scan in countFromScans && times.Length > 0
                ? Description!.Scans.Where(scan => scan.Points > 0)
                : []
        )
        {
            new ValueMap(Scale: 1, scan.AdjustedStart).Apply(times.AsSpan(first, (int)scan.Points));
            first += (int)scan.Points;
        }

        return times;
    }

    internal static CloudArrays Read(CloudReader reader, CancellationToken cancellation)
    {
        Schema schema = reader.Source.Schema;
        Field[] others = [.. schema.Fields.Where((_, index) => !schema.IsPosition(index))];
        Field[] numeric = [.. others.Where(field => field.IsNumeric).DistinctBy(field => field.Name)];
        ArrayColumn[] columns =
        [
            .. numeric.Select(field => ArrayColumn.Of(field.Name, ArrayType(field), reader.PointCount * field.Count)),
        ];
        GrowingArray<Vector3d> points = new(reader.PointCount);
        reader.ForEach(
            block =>
            {
                points.Add(block.StoredPositions());
                Array.ForEach(columns, column => column.Append(block));
            },
            cancellation
        );

        string[] unread = [.. others.Where(field => !field.IsNumeric).Select(field => field.Name)];
        string[] omission =
            unread.Length == 0 ? [] : [$"Strings and lists are not read into arrays: {FieldNames.List(unread)}."];
        CloudArrays cloud = new(points.ToArray())
        {
            Description = reader.Description,
            Notes = [.. reader.Notes, .. reader.Warnings, .. omission],
        };
        foreach ((Field field, ArrayColumn column) in numeric.Zip(columns))
        {
            cloud.Columns[field.Name] = column.ToArray();
        }

        return cloud;
    }

    /// <exception cref="ArgumentException">A column does not have the same number of values for each point.</exception>
    internal Field[] Fields()
    {
        List<Field> fields = [new("x", ScalarType.Float64), new("y", ScalarType.Float64), new("z", ScalarType.Float64)];
        foreach ((string name, Array values) in Columns)
        {
            int perPoint = Positions.Length == 0 ? 1 : Math.Max(1, values.Length / Positions.Length);
            if (values.Rank != 1 || values.Length != perPoint * Positions.Length)
            {
                throw new ArgumentException(
                    $"The column '{name}' must be a one-dimensional array with the same number of values for "
                        + $"each point, but it has {values.Length} values for {Positions.Length} points."
                );
            }

            fields.Add(new Field(name, ScalarTypes.Of(values.GetType().GetElementType()!), perPoint));
        }

        return [.. fields];
    }

    internal void WriteTo(CloudWriter writer, CloudDescription declared, CancellationToken cancellation)
    {
        for (int first = 0; first < Positions.Length; first += BlockLength)
        {
            cancellation.ThrowIfCancellationRequested();
            PointBlock block = new(declared, Math.Min(BlockLength, Positions.Length - first));
            Positions.AsSpan(first, block.Count).CopyTo(block.Positions);
            FillColumns(block, first);
            writer.Write(block);
        }
    }

    /// <summary>Its fields, with the units, clock and coordinate system that its file stated.</summary>
    internal CloudDescription Declare(IReadOnlyList<Field> fields) =>
        new("The cloud", format: "", Schema.Declare(fields))
        {
            Units = Description?.Units ?? new FieldUnits(new StatedUnits(), new StatedUnits()),
            ClockOffset = Description?.ClockOffset ?? 0,
            Clock = Description?.Clock ?? PointClock.Unknown,
            CoordinateSystem = Description?.CoordinateSystem,
        };

    /// <summary>
    /// Returns a copy of the cloud with each scan's start added to its times, for a format that declares its clock.
    /// </summary>
    internal CloudArrays OnOneClock()
    {
        if (
            Description is not { HasScanStarts: true }
            || Schema.Declare(Fields()).Quantities.Find(FieldMeaning.Time) is not { } time
        )
        {
            return this;
        }

        CloudArrays cloud = new(Positions) { Description = Description };
        foreach ((string name, Array values) in Columns)
        {
            cloud.Columns[name] = name == time.Name ? GetTimes() : values;
        }

        return cloud;
    }

    private void FillColumns(PointBlock block, int first)
    {
        foreach (Field field in block.Schema.Fields[3..])
        {
            ArrayColumn.Of(field.Name, field.Type).Fill(block, Columns[field.Name], first * field.Count);
        }
    }

    /// <summary>Builds one block of all the points, with only the columns that have the given meanings.</summary>
    private PointBlock BlockWith(params FieldMeaning[] meanings)
    {
        Field[] all = Fields();
        Quantities quantities = Schema.Declare(all).Quantities;
        IEnumerable<Field> wanted = meanings
            .Select(quantities.Find)
            .OfType<Quantity>()
            .Select(quantity => all[quantity.Channel.Field])
            .Distinct();
        PointBlock block = new(
            Declare([.. all[..3].Select(axis => axis with { Type = ScalarType.UInt8 }), .. wanted]),
            Positions.Length
        );
        FillColumns(block, first: 0);
        return block;
    }

    private static ScalarType ArrayType(Field field) =>
        field.Coding.IsPlain && field.LaterCodings is null ? field.Type : ScalarType.Float64;

    /// <summary>Copies one column between blocks and an array, in its own type.</summary>
    private abstract class ArrayColumn
    {
        public static ArrayColumn Of(string name, ScalarType type, long? expected = null) =>
            type switch
            {
                ScalarType.Int8 => new ArrayColumn<sbyte>(name, expected),
                ScalarType.UInt8 => new ArrayColumn<byte>(name, expected),
                ScalarType.Int16 => new ArrayColumn<short>(name, expected),
                ScalarType.UInt16 => new ArrayColumn<ushort>(name, expected),
                ScalarType.Int32 => new ArrayColumn<int>(name, expected),
                ScalarType.UInt32 => new ArrayColumn<uint>(name, expected),
                ScalarType.Int64 => new ArrayColumn<long>(name, expected),
                ScalarType.UInt64 => new ArrayColumn<ulong>(name, expected),
                ScalarType.Float32 => new ArrayColumn<float>(name, expected),
                _ => new ArrayColumn<double>(name, expected),
            };

        public abstract void Append(PointBlock block);

        public abstract Array ToArray();

        public abstract void Fill(PointBlock block, Array array, int first);
    }

    private sealed class ArrayColumn<T>(string name, long? expected) : ArrayColumn
        where T : unmanaged, INumber<T>
    {
        private readonly GrowingArray<T> values = new(expected);

        public override void Append(PointBlock block) => values.Add(block.Column<T>(name));

        public override Array ToArray() => values.ToArray();

        public override void Fill(PointBlock block, Array array, int first)
        {
            Span<T> column = block.Column<T>(name);
            ((T[])array).AsSpan(first, column.Length).CopyTo(column);
        }
    }
}
