namespace GpuRigid.IO;

/// <summary>A record's colour.</summary>
internal readonly record struct Rgb(ushort Red, ushort Green, ushort Blue)
{
    public bool IsGrey => Red == Green && Red == Blue;
}

/// <summary>Codes a colour byte by byte. Green is expected to change as red has, and blue as both have.</summary>
internal readonly struct ColourCoder() : IFieldCoder<ColourCoder, Rgb>
{
    private const int Coloured = 1 << 6;

    private readonly SymbolModel changes = new(128);

    /// <summary>
    /// For the low and the high byte of red, of green and of blue. The bits of a change are in that order too.
    /// </summary>
    private readonly SymbolModels differences = new(contexts: 6, symbols: 256);

    public static ColourCoder After(Rgb first) => new();

    public static bool NeedsLayer(Rgb first, Rgb value) => value != first || !value.IsGrey;

    [MethodImpl(AggressiveOptimization)]
    public Rgb Code<TCoder>(ref TCoder coder, Rgb last, Rgb value, PointContext context)
        where TCoder : struct, IRangeCoder
    {
        int changed = coder.Symbol(changes, TCoder.Encodes ? ChangesBetween(last, value) : 0);
        int lowRed = CodeByte(ref coder, changed, index: 0, (byte)last.Red, expectedChange: 0, (byte)value.Red);
        int highRed = CodeByte(ref coder, changed, index: 1, last.Red >> 8, expectedChange: 0, value.Red >> 8);
        ushort red = (ushort)(lowRed | (highRed << 8));
        if ((changed & Coloured) == 0)
        {
            return new(red, red, red);
        }

        int green = 0;
        int blue = 0;
        for (int half = 0; half < 2; half++)
        {
            int shift = 8 * half;
            int redChange = (byte)(red >> shift) - (byte)(last.Red >> shift);
            int lastGreen = (byte)(last.Green >> shift);
            int greenByte = CodeByte(ref coder, changed, 2 + half, lastGreen, redChange, (byte)(value.Green >> shift));
            int meanChange = (redChange + greenByte - lastGreen) / 2;
            int blueByte = CodeByte(
                ref coder,
                changed,
                4 + half,
                (byte)(last.Blue >> shift),
                meanChange,
                (byte)(value.Blue >> shift)
            );
            green |= greenByte << shift;
            blue |= blueByte << shift;
        }

        return new(red, (ushort)green, (ushort)blue);
    }

    /// <summary>1 if the low byte differs, and 2 if the high one does.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static int ChangedBytes(int last, int value) =>
        ((byte)(last ^ value) != 0 ? 1 : 0) | ((last ^ value) >> 8 != 0 ? 2 : 0);

    [MethodImpl(AggressiveInlining)]
    private static int ChangesBetween(Rgb last, Rgb value) =>
        ChangedBytes(last.Red, value.Red)
        | (ChangedBytes(last.Green, value.Green) << 2)
        | (ChangedBytes(last.Blue, value.Blue) << 4)
        | (value.IsGrey ? 0 : Coloured);

    [MethodImpl(AggressiveInlining)]
    private int CodeByte<TCoder>(ref TCoder coder, int changed, int index, int last, int expectedChange, int value)
        where TCoder : struct, IRangeCoder
    {
        if ((changed & (1 << index)) == 0)
        {
            return last;
        }

        return ByteCoder.Difference(
            ref coder,
            differences[index],
            Math.Min(Math.Max(last + expectedChange, 0), byte.MaxValue),
            value
        );
    }
}

/// <summary>Codes near infrared as red is coded.</summary>
internal readonly struct InfraredCoder() : IFieldCoder<InfraredCoder, ushort>
{
    private readonly SymbolModel changes = new(4);
    private readonly SymbolModel low = new(256);
    private readonly SymbolModel high = new(256);

    public static InfraredCoder After(ushort first) => new();

    public static bool NeedsLayer(ushort first, ushort value) => value != first;

    [MethodImpl(AggressiveInlining)]
    public ushort Code<TCoder>(ref TCoder coder, ushort last, ushort value, PointContext context)
        where TCoder : struct, IRangeCoder
    {
        int changed = coder.Symbol(changes, ColourCoder.ChangedBytes(last, value));
        int lowByte = (changed & 1) == 0 ? (byte)last : ByteCoder.Difference(ref coder, low, last, value);
        int highByte = (changed & 2) == 0 ? last >> 8 : ByteCoder.Difference(ref coder, high, last >> 8, value >> 8);
        return (ushort)(lowByte | (highByte << 8));
    }
}
