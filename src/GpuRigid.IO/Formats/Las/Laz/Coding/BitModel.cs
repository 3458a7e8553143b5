namespace GpuRigid.IO;

/// <summary>The adaptive probability of a bit.</summary>
internal sealed class BitModel
{
    /// <summary>The number of bits in a probability.</summary>
    public const int Precision = 13;

    private const uint LongestCycle = 64;

    private uint zeros = 1;
    private uint total = 2;
    private uint cycle = 4;
    private uint untilUpdate = 4;

    public uint ShareOfZero { get; private set; } = 1 << (Precision - 1);

    [MethodImpl(AggressiveInlining)]
    public void Count(int bit)
    {
        zeros += (uint)(1 - bit);
        if (--untilUpdate == 0)
        {
            Update();
        }
    }

    private void Update()
    {
        total += cycle;
        if (total > 1 << Precision)
        {
            zeros = (zeros + 1) / 2;
            total = Math.Max((total + 1) / 2, zeros + 1);
        }

        ShareOfZero = (zeros * (0x8000_0000 / total)) >> (31 - Precision);
        cycle = Math.Min(5 * cycle / 4, LongestCycle);
        untilUpdate = cycle;
    }
}
