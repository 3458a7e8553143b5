namespace GpuRigid.IO;

/// <summary>The fields of a new file, as a format lays them out.</summary>
/// <param name="request">The points.</param>
/// <param name="isAllowed">
/// Whether the format can have a character in a name. By default, those that any header can hold.
/// </param>
internal sealed class OutputFields(OutputRequest request, Func<char, bool>? isAllowed = null)
{
    private readonly List<Field> fields = [];
    private readonly List<Slot> slots = [];
    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> ownNames = new(
        request.Quantities.Where(quantity => quantity.Meaning == FieldMeaning.Other).Select(quantity => quantity.Name),
        StringComparer.OrdinalIgnoreCase
    );

    public Field[] Fields => [.. fields];

    public IReadOnlyList<Slot> Slots => slots;

    /// <summary>The name that PLY and text give a quantity.</summary>
    public static string UsualName(Quantity quantity) =>
        quantity.Meaning switch
        {
            FieldMeaning.NormalX => "nx",
            FieldMeaning.NormalY => "ny",
            FieldMeaning.NormalZ => "nz",
            FieldMeaning.Time or >= FieldMeaning.ReturnNumber => quantity.Name,
            _ => quantity.Meaning.ToString().ToLowerInvariant(),
        };

    /// <summary>
    /// The type to store a quantity in. A class or a ring is a small integer, although text parses it as a double.
    /// </summary>
    public static ScalarType UsualType(Quantity quantity) =>
        quantity switch
        {
            { Meaning: FieldMeaning.Classification, Type: ScalarType.Float64 } => ScalarType.UInt8,
            { Meaning: FieldMeaning.Ring, Type: ScalarType.Float64 } => ScalarType.UInt16,
            _ => quantity.Type,
        };

    /// <summary>Whether a character can stand in a name between any separators, and in any header.</summary>
    public static bool IsPlain(char letter) => letter is > ' ' and <= '~' and not (',' or ';' or '"' or '|' or '#');

    /// <summary>Adds a field that is filled through <see cref="Feed"/>, and returns its index.</summary>
    public int Add(Field field)
    {
        names.Add(field.Name);
        fields.Add(field);
        return fields.Count - 1;
    }

    public void Feed(Slot slot) => slots.Add(slot);

    /// <summary>
    /// Adds a field for a quantity that has no fixed place in the format. The field gets a name that the header can
    /// hold, and a wider type if its values need one. Its values are unchanged, unless the inputs have different units.
    /// </summary>
    public Field Add(Quantity quantity, string name, ScalarType type, int longestName = 200)
    {
        Slot slot = new(quantity.Key, new Channel(fields.Count)) { Unit = quantity.Unit };
        if (quantity.IsColour)
        {
            slot = slot with
            {
                Interval = Interval.EightBits,
                Default = quantity.Meaning == FieldMeaning.Alpha ? byte.MaxValue : 0,
            };
            type = ScalarType.UInt8;
        }
        else if (quantity.Meaning == FieldMeaning.Intensity && !request.Intensities.Agree)
        {
            slot = slot with { Interval = Interval.SixteenBits };
            type = type.IsInteger() ? ScalarType.UInt16 : type;
        }
        else if (quantity.Meaning == FieldMeaning.Time && !UnitConversion.InputsAgreeOn(FieldMeaning.Time, request))
        {
            slot = slot with { Times = TimeOrigin.Clock };
            type = ScalarType.Float64;
            name = UnitNames.Without(name);
        }
        else if (!quantity.IsPosition && !Holds(type, quantity))
        {
            type = ScalarType.Float64;
        }

        if (IsThicknessOfFlatSplats(quantity))
        {
            slot = slot with { Default = SplatFields.LogScaleOfFlat };
            request.Messages.Note(
                MessageCode.Filled,
                "Some splats are flat: they have only two radii. They are given a third radius of 0.000001 in "
                    + "scale_2."
            );
        }

        // If an input field already has this name, that field keeps it.
        bool belongsToAnother =
            quantity.Meaning is > FieldMeaning.Intensity and not FieldMeaning.Other && ownNames.Contains(name);
        Add(new Field(UniqueName(belongsToAnother ? quantity.Name : name, longestName), type));
        Feed(slot);
        return fields[^1];
    }

    /// <summary>The type for 64-bit integers in a format that lacks them, with a warning if that rounds any.</summary>
    public ScalarType AsDouble(Quantity quantity, string reason)
    {
        ValueRange range = request.RangeOf(quantity);
        double largest = Math.Max(range.Max, -range.Min);
        if (largest > 1L << 53)
        {
            double rounding = (Math.BitIncrement(largest) - largest) / 2;
            request.Messages.Warn(
                MessageCode.Rounded,
                Invariant($"{reason}, so '{quantity.Name}' is rounded to double, by up to {rounding}.")
            );
        }

        return ScalarType.Float64;
    }

    private bool IsThicknessOfFlatSplats(Quantity quantity) =>
        quantity.Name == "scale_2"
        && request.Inputs.Contributing.Any(input => input.Schema.Geometry.Splats is { LogScales.Length: 2 });

    private bool Holds(ScalarType type, Quantity quantity)
    {
        bool hasOverflowed = request.Statistics.OverflowedFields.Contains(quantity.Name);
        return type == ScalarType.Text
            || (!hasOverflowed && (!type.IsInteger() || request.RangeOf(quantity).FitsIn(type)));
    }

    private string UniqueName(string wanted, int longest)
    {
        string plain = string.Concat(wanted.Trim().Select(letter => (isAllowed ?? IsPlain)(letter) ? letter : '_'));
        plain = plain.Trim('_').Length == 0 ? "field" : plain;
        string name = plain[..Math.Min(plain.Length, longest)];
        for (int number = 2; names.Contains(name); number++)
        {
            string suffix = $"_{number}";
            name = plain[..Math.Min(plain.Length, longest - suffix.Length)] + suffix;
        }

        return name;
    }
}
