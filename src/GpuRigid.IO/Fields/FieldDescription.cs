namespace GpuRigid.IO;

/// <summary>What one of a file's fields means, and what its numbers stand for.</summary>
public sealed class FieldDescription
{
    internal FieldDescription(Quantity quantity)
    {
        Name = quantity.Name;
        Meaning = quantity.Meaning;
    }

    /// <summary>
    /// As the file spells it. The colours of a PCD file are packed into one field, and share its name.
    /// </summary>
    public string Name { get; }

    /// <summary>What it stands for.</summary>
    public FieldMeaning Meaning { get; }

    /// <summary>For a colour or an intensity, the stored values that stand for the darkest and the brightest.</summary>
    public Interval? Range { get; internal init; }

    /// <summary>For a time, the unit of its stored values.</summary>
    public TimeUnit? TimeUnit { get; internal init; }

    /// <summary>Whether the range or the unit was inferred from the values, since nothing stated it.</summary>
    public bool IsInferred { get; internal init; }
}
