namespace GpuRigid.IO;

/// <summary>A range of values, such as the range of a colour or the times of a gap.</summary>
/// <param name="Low">The lower end.</param>
/// <param name="High">The upper end.</param>
public readonly record struct Interval(double Low, double High)
{
    internal static Interval Unit => new(0, 1);

    internal static Interval EightBits => new(0, byte.MaxValue);

    internal static Interval SixteenBits => new(0, ushort.MaxValue);

    /// <summary>The intensities of Leica's PTS files.</summary>
    internal static Interval Leica => new(-2048, 2047);

    internal bool IsUsable => High > Low && double.IsFinite(High - Low);

    /// <summary>Returns the range as text, such as "0 to 255".</summary>
    public override string ToString() => Invariant($"{Low:G7} to {High:G7}");
}
