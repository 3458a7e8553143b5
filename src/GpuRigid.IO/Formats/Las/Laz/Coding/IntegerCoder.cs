using System.Numerics;

namespace GpuRigid.IO;

/// <summary>
/// Codes an integer as its difference from a prediction: first how many bits that has, then up to eight of them under a
/// model, then the rest as they are.
/// </summary>
/// <param name="width">16 or 32. Differences wrap at this many bits.</param>
/// <param name="contexts">The number of contexts, each with its own probabilities for the lengths.</param>
internal sealed class IntegerCoder(int width, int contexts = 1)
{
    private const int ModelledBits = 8;

    private readonly SymbolModels lengths = new(contexts, width + 1);
    private readonly SymbolModel?[] leadingBits = new SymbolModel?[32];
    private readonly BitModel zeroOrOne = new();
    private readonly int unusedBits = 32 - width;

    /// <summary>The bits of the last difference, by which other fields choose their contexts.</summary>
    public int LastLength { get; private set; }

    [MethodImpl(AggressiveOptimization)]
    public int Code<TCoder>(ref TCoder coder, int predicted, int value, int context = 0)
        where TCoder : struct, IRangeCoder
    {
        // Length n holds the differences from −2ⁿ + 1 to 2ⁿ that no shorter one does. Less one, they are symmetric.
        int lessOne = ((value - predicted) << unusedBits >> unusedBits) - 1;
        int length = coder.Symbol(
            lengths[context],
            32 - BitOperations.LeadingZeroCount((uint)(lessOne ^ (lessOne >> 31)))
        );
        LastLength = length;
        if (length == 0)
        {
            return predicted + coder.Bit(zeroOrOne, lessOne + 1);
        }

        if (length == 32)
        {
            return predicted + int.MinValue;
        }

        int mask = (int)((1u << length) - 1);
        int plain = Math.Max(length - ModelledBits, 0);
        int bits = coder.Symbol(leadingBits[length] ?? CreateLeadingBits(length), (lessOne & mask) >> plain);
        if (plain > 0)
        {
            bits = (bits << plain) | (int)coder.Bits(plain, (uint)(lessOne & ((1 << plain) - 1)));
        }

        // A clear top bit marks a negative difference.
        int signExtension = ((bits >> (length - 1)) - 1) & ~mask;
        return TCoder.Encodes ? value : predicted + (bits | signExtension) + 1;
    }

    private SymbolModel CreateLeadingBits(int length) =>
        leadingBits[length] = new SymbolModel(1 << Math.Min(length, ModelledBits));
}
