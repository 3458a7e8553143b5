using System.Numerics;
using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>
/// A run of consecutive points, accessed as typed columns. Change the columns in place, and pass the block to a
/// <see cref="CloudWriter"/>. Values that are not changed are written as they were read. A block is not thread-safe.
/// </summary>
public sealed partial class PointBlock
{
    private readonly List<ColumnEdit> edits = [];
    private readonly Stack<ColumnEdit> spareEdits = [];
    private readonly Action<PointBlock>? applyScanPose;
    private byte[] unpacked = [];
    private byte[] doubles = [];
    private byte[] copy = [];

    /// <summary>Creates a block of <paramref name="count"/> points, with every field set to zero.</summary>
    /// <exception cref="ArgumentException">The fields lack x, y or z, or the count is negative.</exception>
    public PointBlock(IReadOnlyList<Field> fields, int count)
        : this(DescriptionOf(fields), count) { }

    /// <summary>New points, for fields whose units may be known.</summary>
    internal PointBlock(CloudDescription input, int count)
        : this(input)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ((BinaryBlock)Raw).Load(count);
        Decode();
        Positions.Clear();
    }

    internal PointBlock(CloudDescription input, RawBlock? raw = null, Action<PointBlock>? applyScanPose = null)
    {
        Input = input;
        Raw = raw ?? new BinaryBlock(input.Schema.Layout);
        this.applyScanPose = applyScanPose;
    }

    /// <summary>The number of points in the block.</summary>
    public int Count => Raw.Count;

    /// <summary>The fields of each point, in file order.</summary>
    public IReadOnlyList<Field> Fields => Schema.Fields.AsReadOnly();

    /// <summary>
    /// The points' coordinates as doubles, with any LAS scale and offset applied. They can be changed in place. An E57
    /// or PTX point that has no return is NaN.
    /// </summary>
    public Span<Vector3d> Positions => edits[0].Values<Vector3d>(Count);

    /// <summary>The E57 or PTX scan that the points belong to, or null for other formats.</summary>
    public CloudScan? Scan => Input.Scans.Count == 0 ? null : Input.Scans[Raw.Scan];

    /// <summary>The file that the block came from, or the fields that an application declared.</summary>
    internal CloudDescription Input { get; }

    internal Schema Schema => Input.Schema;

    internal RawBlock Raw { get; }

    /// <summary>The edited columns. The first is always the positions.</summary>
    internal IReadOnlyList<ColumnEdit> Edits => edits;

    /// <summary>The bounds of the positions as they were read.</summary>
    internal Bounds OriginalBounds { get; set; }

    /// <summary>
    /// For an output that stores scans with poses, the transform from these points to its common frame.
    /// </summary>
    internal RigidTransform Frame { get; set; } = RigidTransform.Identity;

    /// <summary>
    /// The transform applied since the points were read. Null if the points were moved by different poses.
    /// </summary>
    internal AffineTransform? MovedBy { get; set; }

    /// <summary>How many of the points lay at (0, 0, 0) in their scan's frame, and were moved by its pose.</summary>
    internal long ZerosAtScanner { get; set; }

    /// <summary>The factor by which lengths along each axis have been scaled since the points were read.</summary>
    internal Vector3d Stretch { get; set; }

    /// <summary>
    /// Returns a field's values, with any scale and offset applied. They can be changed in place. If the field has
    /// several values per point, each point's values are adjacent. The span is valid until the field is requested as
    /// another type.
    /// </summary>
    /// <typeparam name="T">The field's own type, double, or any other that holds these values exactly.</typeparam>
    /// <exception cref="ArgumentException">
    /// The field does not exist, is a coordinate or is not numeric; or the type cannot hold its values.
    /// </exception>
    public Span<T> Column<T>(string name)
        where T : unmanaged, INumber<T>
    {
        int index = IndexOfColumn(name);
        Field field = Schema.Fields[index];
        ScalarType type = ScalarTypes.Of(typeof(T));
        bool wouldRound = type == ScalarType.Float32 && !type.Includes(field.ValueType);
        Channel[] channels = [.. Enumerable.Range(0, field.Count).Select(component => new Channel(index, component))];
        ColumnEdit? edit = wouldRound ? null : TryEdit(channels, type);
        if (edit is null)
        {
            throw new ArgumentException(
                $"The field '{field.Name}' has the type {field.ValueType}, and {type} cannot hold its values. "
                    + "Request it in its own type, or as double.",
                nameof(name)
            );
        }

        return edit.Values<T>(Count);
    }

    internal static CloudDescription DescriptionOf(IReadOnlyList<Field> fields) =>
        new("The block", format: "", Schema.Declare(fields));

    /// <summary>An empty block that can hold an input's points.</summary>
    internal static PointBlock CreateFor(CloudDescription input) =>
        input.Access?.CreateBlock() ?? new PointBlock(input);

    /// <summary>A copy with all the changes that have been made.</summary>
    internal PointBlock Copy()
    {
        using MemoryStream saved = new();
        Save(new BinaryWriter(saved));
        saved.Position = 0;
        PointBlock copy = CreateFor(Input);
        copy.Restore(new BinaryReader(saved));
        return copy;
    }

    /// <summary>Decodes the loaded bytes into columns, discarding any earlier edits.</summary>
    internal void Decode()
    {
        DiscardEdits();
        Raw.KeepAll();
        Raw.Decode();
        ColumnEdit positions = Edit(Schema.Position);
        LeftOut = default;
        if (Input.Access?.Options is { LimitsRange: true } options)
        {
            KeepWithinRange(options);
        }

        applyScanPose?.Invoke(this);
        MovedBy = AffineTransform.Identity;
        Frame = RigidTransform.Identity;
        OriginalBounds = Bounds.Of(Positions);
        Stretch = new(1, 1, 1);
        if (Schema.Fields[Schema.Position[0].Field].Coding.Grid is not null)
        {
            double offset = Schema.PositionFields.Max(axis => Math.Abs(axis.Coding.Grid?.Offset ?? 0));
            positions.RoundingError = new RoundingError(offset, MixesAxes: false);
        }
    }

    /// <summary>The positions as other readers give them: text that is declared float is rounded to that.</summary>
    internal ReadOnlySpan<Vector3d> StoredPositions()
    {
        if (Raw is not TextBlock || Raw.HasDigitsPastFloat)
        {
            return Positions;
        }

        Span<double> values = edits[0].Values<double>(Count);
        foreach (
            (int axis, Field field) in Schema.PositionFields.Index().Where(each => each.Item.Type == ScalarType.Float32)
        )
        {
            for (int i = axis; i < values.Length; i += 3)
            {
                values[i] = (float)values[i];
            }
        }

        return Positions;
    }

    /// <summary>A channel's present values.</summary>
    internal ColumnView View(Channel channel)
    {
        if (channel.Byte is { } index)
        {
            return AsDeclared(channel with { Byte = null }).Byte(index);
        }

        return FindEdit(channel) is var (edit, place) ? edit.View(place) : Raw.View(channel);
    }

    /// <summary>A channel's present values, to be changed freely. They are valid until the next call.</summary>
    internal Span<double> CopyOf(Channel channel) => View(channel).ToDoubles(Count, ref copy);

    /// <summary>The range of a channel's present values.</summary>
    internal ValueRange RangeOf(Channel channel) => ValueRange.Of(View(channel).AsDoubles(Count, ref doubles));

    /// <summary>The latest edit that holds a channel, and its place there.</summary>
    internal (ColumnEdit Edit, int Place)? FindEdit(Channel channel)
    {
        for (int i = edits.Count - 1; i >= 0; i--)
        {
            int place = Array.IndexOf(edits[i].Channels, channel);
            if (place >= 0)
            {
                return (edits[i], place);
            }
        }

        return null;
    }

    /// <summary>True if no later edit covers any of this edit's channels.</summary>
    internal bool IsLatest(ColumnEdit edit) =>
        Array.TrueForAll(edit.Channels, channel => FindEdit(channel)?.Edit == edit);

    /// <summary>Returns an editable copy of the channels, as doubles.</summary>
    internal ColumnEdit Edit(Channel[] channels) => TryEdit(channels, ScalarType.Float64)!;

    /// <summary>
    /// The rounding error that each value of a channel may have. It is zero for what was not computed.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    internal void Tolerances(Channel channel, Span<double> tolerances)
    {
        tolerances.Clear();
        if (FindEdit(channel) is ({ RoundingError: { } error } edit, int axis))
        {
            ReadOnlySpan<Vector3d> vectors = edit.Values<Vector3d>(Count);
            for (int i = 0; i < vectors.Length; i++)
            {
                tolerances[i] = error.Of(vectors[i], axis);
            }
        }
        else if (Schema.Fields[channel.Field].CodingOf(channel.Component).Grid is { } grid)
        {
            RoundingError ofGrid = new(Math.Abs(grid.Offset), MixesAxes: false);
            ReadOnlySpan<double> values = View(channel).ToDoubles(Count, ref unpacked);
            for (int i = 0; i < values.Length; i++)
            {
                tolerances[i] = ofGrid.Of(values[i]);
            }
        }
    }

    /// <summary>Returns the buffers to the pool. The block must not be used afterwards.</summary>
    internal void ReturnMemory()
    {
        DiscardEdits();
        Raw.ReturnMemory();
        foreach (ColumnEdit edit in spareEdits)
        {
            edit.ReturnMemory();
        }
    }

    internal void Save(BinaryWriter spool)
    {
        Raw.Save(spool);
        spool.Write(Stretch.X);
        spool.Write(Stretch.Y);
        spool.Write(Stretch.Z);
        spool.Write(MovedBy is not null);
        spool.Write(MemoryMarshal.AsBytes([MovedBy ?? default]));
        spool.Write(edits.Count);
        edits.ForEach(edit => edit.Save(spool, Count));
    }

    internal void Restore(BinaryReader spool)
    {
        Raw.Restore(spool);
        Decode();
        Stretch = new(spool.ReadDouble(), spool.ReadDouble(), spool.ReadDouble());
        bool hasOnePose = spool.ReadBoolean();
        AffineTransform pose = default;
        spool.ReadExactly(MemoryMarshal.AsBytes(new Span<AffineTransform>(ref pose)));
        MovedBy = hasOnePose ? pose : null;
        DiscardEdits();
        for (int left = spool.ReadInt32(); left > 0; left--)
        {
            edits.Add(NewEdit());
            edits[^1].Restore(spool, Count);

            // A compressed field counts as unchanged until it is viewed.
            Array.ForEach(edits[^1].Channels, channel => Raw.View(channel));
        }
    }

    private int IndexOfColumn(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        int index = Array.FindIndex(Schema.Fields, field => field.Name == name);
        if (index < 0)
        {
            index = Array.FindIndex(Schema.Fields, field =>
                field.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
            );
        }

        if (index < 0)
        {
            throw new ArgumentException(
                $"There is no field '{name}'. The fields are: {FieldNames.List(Schema.Fields)}.",
                nameof(name)
            );
        }

        if (Schema.IsPosition(index))
        {
            throw new ArgumentException(
                $"'{name}' is a coordinate. Use {nameof(Positions)} to access coordinates.",
                nameof(name)
            );
        }

        if (!Schema.Fields[index].IsNumeric)
        {
            throw new ArgumentException(
                $"The field '{name}' holds strings or lists, so it cannot be accessed as a column of numbers.",
                nameof(name)
            );
        }

        return index;
    }

    /// <summary>Null if the type cannot hold the values.</summary>
    private ColumnEdit? TryEdit(Channel[] channels, ScalarType type)
    {
        ColumnEdit? latest = channels.Length == 0 ? null : FindEdit(channels[0])?.Edit;
        bool isReusable = latest?.Type == type && latest.Channels.SequenceEqual(channels);
        if (isReusable && IsLatest(latest!))
        {
            return latest;
        }

        ColumnEdit edit = NewEdit();
        edit.Reset(channels, type, Count);
        if (!edit.TryFill(this))
        {
            return null;
        }

        edits.Add(edit);
        return edit;
    }

    /// <summary>A packed colour's bytes mean something only in its declared type.</summary>
    private ColumnView AsDeclared(Channel channel)
    {
        ColumnView present = View(channel);
        ScalarType declared = Schema.Fields[channel.Field].Type;
        if (present.Type == declared)
        {
            return present;
        }

        Buffers.Reserve(ref unpacked, Count * declared.Size()).Clear();
        ColumnView converted = ColumnView.Packed(unpacked, declared);
        if (!present.CopyTo(converted, Count))
        {
            string name = Schema.Fields[channel.Field].Name;
            throw new CloudFormatException(
                Input.Name,
                $"a value of '{name}' is not a valid packed colour of type {declared}."
            );
        }

        return converted;
    }

    private ColumnEdit NewEdit() => spareEdits.TryPop(out ColumnEdit? spare) ? spare : new ColumnEdit();

    private void DiscardEdits()
    {
        for (int i = edits.Count - 1; i >= 0; i--)
        {
            spareEdits.Push(edits[i]);
        }

        edits.Clear();
    }
}
