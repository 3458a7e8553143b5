namespace GpuRigid.IO;

/// <summary>A control point: a measured position, and the target position that a fit should move it to.</summary>
/// <param name="Name">The name in the file, or else the pair's number, counted from 1.</param>
/// <param name="From">The position in the source frame.</param>
/// <param name="To">The position in the target frame.</param>
public sealed record ControlPair(string Name, Vector3d From, Vector3d To)
{
    /// <summary>
    /// The pair's weight for <see cref="PoseFitOptions.Weights"/>. It comes from the file's weight column, and is 1 if
    /// there is no such column.
    /// </summary>
    public double Weight { get; init; } = 1;
}

/// <summary>The control points read from a file, for use with <see cref="PoseFit"/>.</summary>
public sealed class ControlPairs
{
    private ControlPairs(IReadOnlyList<ControlPair> pairs, Messages messages)
    {
        Pairs = pairs;
        Messages = messages.All;
    }

    /// <summary>The control points, in file order.</summary>
    public IReadOnlyList<ControlPair> Pairs { get; }

    /// <summary>
    /// The notes and warnings from reading the file, such as which columns were read as source and as target.
    /// </summary>
    public IReadOnlyList<CloudMessage> Messages { get; }

    /// <summary>
    /// Reads a text file of control points. Each row has six numbers (the source position, then the target position),
    /// optionally preceded by a name. A header may give another order, and a weight column.
    /// </summary>
    /// <exception cref="CloudFormatException">A row does not have this form.</exception>
    public static ControlPairs Read(string path)
    {
        Messages messages = new();
        return new ControlPairs(PairFile.Read(path, messages), messages);
    }
}
