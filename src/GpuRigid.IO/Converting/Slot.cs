namespace GpuRigid.IO;

/// <summary>Maps one quantity to a channel of a new file's records, and gives its unit there.</summary>
/// <param name="Key">The quantity's key.</param>
/// <param name="Target">The channel in the output.</param>
internal sealed record Slot(string Key, Channel Target)
{
    /// <summary>For a colour or an intensity, the range that the format's readers expect.</summary>
    public Interval? Interval { get; init; }

    public TimeOrigin Times { get; init; }

    /// <inheritdoc cref="Quantity.Unit"/>
    public Grid Unit { get; init; } = Grid.Unit;

    /// <summary>The value for points whose input lacks the quantity.</summary>
    public double Default { get; init; }

    /// <summary>Whether points that lack the quantity get the number of their scan, if they have one.</summary>
    public bool DefaultsToScanNumber { get; init; }
}

/// <summary>The origin of an output's times.</summary>
internal enum TimeOrigin
{
    /// <summary>Each input keeps its own origin and unit.</summary>
    AsStored,

    /// <summary>In seconds, from the zero of the input's clock.</summary>
    Clock,

    /// <summary>In seconds, from a start that is stored with each scan.</summary>
    ScanStart,
}
