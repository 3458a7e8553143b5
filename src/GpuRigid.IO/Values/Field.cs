namespace GpuRigid.IO;

/// <summary>A named value that every point of a cloud has, such as <c>x</c> or <c>intensity</c>.</summary>
/// <param name="Name">The name as the file spells it.</param>
/// <param name="Type">The type in which each value is stored.</param>
/// <param name="Count">The number of values that each point has in this field.</param>
public sealed record Field(string Name, ScalarType Type, int Count = 1)
{
    /// <summary>
    /// True if the field holds numbers, so that <see cref="PointBlock.Column{T}"/> can return it. False for strings and
    /// PLY lists.
    /// </summary>
    public bool IsNumeric => Type != ScalarType.Text && LengthType is null;

    /// <summary>For a PLY list, the type of the length that comes before its values.</summary>
    internal ScalarType? LengthType { get; init; }

    /// <summary>What its stored numbers stand for.</summary>
    internal Coding Coding { get; init; }

    /// <summary>
    /// The codings of the second and third values of a LAS pair or triple, each of which has its own.
    /// </summary>
    internal (Coding Second, Coding Third)? LaterCodings { get; init; }

    /// <summary>For a field that shares a byte with others, its part of that byte.</summary>
    internal BitRange? Bits { get; init; }

    /// <summary>For a coordinate that a LAS file once held, the grid that it lay on there.</summary>
    internal Grid? FormerGrid { get; init; }

    internal bool IsScalar => IsNumeric && Count == 1;

    /// <summary>The bytes that it adds to a binary record. A list's are kept apart.</summary>
    internal int Size => IsNumeric && !SharesPreviousByte ? Type.Size() * Count : 0;

    internal bool SharesPreviousByte => Bits is { Shift: > 0 };

    /// <summary>The range of all the values that it could hold.</summary>
    internal ValueRange PossibleValues
    {
        get
        {
            if (!Type.IsInteger() || !Coding.IsPlain)
            {
                return ValueRange.Unknown;
            }

            (double least, double beyond) = Type.Limits();
            return new ValueRange(least, Bits?.Greatest ?? beyond - 1, AreWhole: true, HasNaN: false);
        }
    }

    /// <summary>Whether the field, with its type, bits and coding, can store these values.</summary>
    internal bool CanStore(ValueRange values, int component)
    {
        if (!Type.IsInteger())
        {
            return true;
        }

        Coding coding = CodingOf(component);
        ValueRange stored = values with { HasNaN = values.HasNaN && coding.NoData is null };
        if (coding.Grid is { } grid && !values.IsEmpty)
        {
            (double first, double second) = (grid.StepsTo(values.Min), grid.StepsTo(values.Max));
            stored = stored with { Min = Math.Min(first, second), Max = Math.Max(first, second), AreWhole = true };
        }

        return stored.FitsIn(Type) && (Bits is not { } bits || stored.Max <= bits.Greatest);
    }

    internal Coding CodingOf(int component) =>
        (component, LaterCodings) switch
        {
            (1, { } later) => later.Second,
            (2, { } later) => later.Third,
            _ => Coding,
        };

    /// <summary>The type that holds what its stored numbers stand for.</summary>
    internal ScalarType ValueType => Coding.Grid is null ? Type : ScalarType.Float64;
}
