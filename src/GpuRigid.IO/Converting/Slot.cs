namespace GpuRigid.IO;

/// <summary>A place in a new file's records, the quantity that goes there, and the unit that it has there.</summary>
/// <param name="Key">The quantity's.</param>
/// <param name="Target">The place.</param>
internal sealed record Slot(string Key, Channel Target)
{
    /// <summary>For a colour or an intensity, the range that the format's readers expect.</summary>
    public Interval? Interval { get; init; }

    public TimeOrigin Times { get; init; }

    /// <inheritdoc cref="Quantity.Unit"/>
    public Grid Unit { get; init; } = Grid.Unit;

    /// <summary>What points get that lack the quantity.</summary>
    public double Default { get; init; }

    /// <summary>Whether points that lack the quantity get the number of their scan, if they have one.</summary>
    public bool DefaultsToScanNumber { get; init; }
}

/// <summary>From where an output counts its times.</summary>
internal enum TimeOrigin
{
    /// <summary>As each input does, and in its unit.</summary>
    AsStored,

    /// <summary>In seconds, from the zero of the input's clock.</summary>
    Clock,

    /// <summary>In seconds, from a start that is stored with each scan.</summary>
    ScanStart,
}
