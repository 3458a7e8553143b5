namespace GpuRigid.IO;

/// <summary>How one channel of the output gets its values from one input.</summary>
/// <param name="From">The input's channel, or null if it has none.</param>
/// <param name="To">The output's.</param>
/// <param name="Map">The change of unit, if there is one.</param>
/// <param name="Default">The value where the input has none.</param>
/// <param name="Addend">What is added last, from the scan that a point belongs to.</param>
internal sealed record Transfer(
    Channel? From,
    Channel To,
    ValueMap? Map = null,
    double Default = 0,
    ScanValue Addend = ScanValue.None
)
{
    /// <summary>
    /// Returns transfers that copy each field to itself, in its new type. A field that is left out has a count of 0.
    /// </summary>
    public static Transfer[] Unchanged(Field[] source, Field[] output)
    {
        List<Transfer> transfers = [];
        for (int field = 0; field < output.Length; field++)
        {
            bool keepsBytes = Quantities.IsPackedColour(source[field]) && output[field].Type != source[field].Type;
            int count = output[field].LengthType is null ? output[field].Count : 0;
            IEnumerable<Channel> channels = keepsBytes
                ? Enumerable.Range(0, 4).Select(index => new Channel(field, Byte: index))
                : Enumerable.Range(0, count).Select(component => new Channel(field, component));
            transfers.AddRange(channels.Select(channel => new Transfer(channel, channel)));
        }

        return [.. transfers];
    }

    /// <summary>The value of <see cref="Addend"/> for a block.</summary>
    public double AddendFor(PointBlock block) =>
        Addend switch
        {
            ScanValue.StartTime => block.Scan!.AdjustedStart,
            ScanValue.Number => block.Scan!.Number,
            _ => 0,
        };
}

/// <summary>Something that all the points of a scan share.</summary>
internal enum ScanValue
{
    None,
    StartTime,
    Number,
}
