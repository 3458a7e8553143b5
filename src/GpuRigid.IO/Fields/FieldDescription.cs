namespace GpuRigid.IO;

/// <summary>The meaning of one field of a file, and the range or unit of its stored values.</summary>
public sealed class FieldDescription
{
    internal FieldDescription(Quantity quantity)
    {
        Name = quantity.Name;
        Meaning = quantity.Meaning;
    }

    /// <summary>
    /// The field's name as the file spells it. A PCD file packs its colours into one field, so red, green and blue
    /// share that field's name.
    /// </summary>
    public string Name { get; }

    /// <summary>What the field represents, such as intensity or time.</summary>
    public FieldMeaning Meaning { get; }

    /// <summary>
    /// For a colour or an intensity, the stored values that mean darkest and brightest. Null for other fields.
    /// </summary>
    public Interval? Range { get; internal init; }

    /// <summary>For a time field, the unit of its stored values. Null for other fields.</summary>
    public TimeUnit? TimeUnit { get; internal init; }

    /// <summary>
    /// True if the range or unit was inferred from the values, because neither the file nor the options stated it.
    /// </summary>
    public bool IsInferred { get; internal init; }
}
