using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GpuRigid.IO;

/// <summary>
/// Cuts a usual row into cells, 64 bytes at a time. Any other line is left to <see cref="TextDialect.Split"/>.
/// </summary>
internal static class PlainRow
{
    private const int Window = 64;

    /// <summary>
    /// Splits a plain row: one with exactly the expected number of cells, none of them empty, quoted or padded, and
    /// ending in a line feed.
    /// </summary>
    /// <param name="text">A buffer, which may go on past the text.</param>
    /// <param name="start">Where the line starts.</param>
    /// <param name="separator">A blank stands for any run of blanks and tabs.</param>
    /// <param name="cells">Receives them.</param>
    /// <returns>Where the next line starts, or −1 if this is no usual row.</returns>
    [MethodImpl(AggressiveOptimization)]
    public static int TrySplit(ReadOnlySpan<byte> text, int start, byte separator, Span<Token> cells)
    {
        Span<int> edges = MemoryMarshal.Cast<Token, int>(cells);
        int found = 0;
        int separators = 0;
        ulong endedInCell = 0;
        for (int at = start; at + Window <= text.Length; at += Window)
        {
            Vector256<byte> low = Vector256.Create(text.Slice(at, Window / 2));
            Vector256<byte> high = Vector256.Create(text.Slice(at + Window / 2, Window / 2));
            ulong feeds = Places(low, high, (byte)'\n');
            ulong inLine = (feeds - 1) & ~feeds;
            ulong blanks = (Places(low, high, (byte)' ') | Places(low, high, (byte)'\t')) & inLine;
            ulong between = separator == ' ' ? blanks : Places(low, high, separator) & inLine;
            ulong inCells = inLine & ~between;
            ulong changes = inCells ^ ((inCells << 1) | endedInCell);
            if (
                ((Places(low, high, (byte)'"') | blanks) & inCells) != 0
                || found + BitOperations.PopCount(changes) > edges.Length
            )
            {
                return -1;
            }

            for (; changes != 0; changes &= changes - 1)
            {
                edges[found++] = at + BitOperations.TrailingZeroCount(changes);
            }

            separators += BitOperations.PopCount(between);
            endedInCell = inCells >> (Window - 1);
            if (feeds != 0)
            {
                bool hasAllCells = found == edges.Length && (separator == ' ' || separators == cells.Length - 1);
                return hasAllCells && TryDropReturn(text, ref cells[^1])
                    ? at + BitOperations.TrailingZeroCount(feeds) + 1
                    : -1;
            }
        }

        return -1;
    }

    /// <summary>A bit for each byte that is this letter.</summary>
    [MethodImpl(AggressiveInlining)]
    private static ulong Places(Vector256<byte> low, Vector256<byte> high, byte letter) =>
        Vector256.Equals(low, Vector256.Create(letter)).ExtractMostSignificantBits()
        | ((ulong)Vector256.Equals(high, Vector256.Create(letter)).ExtractMostSignificantBits() << 32);

    /// <summary>
    /// Takes the carriage return of a Windows line out of its last cell. False if more than one is there, or nothing
    /// else.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static bool TryDropReturn(ReadOnlySpan<byte> text, ref Token last)
    {
        if (text[last.End - 1] != '\r')
        {
            return true;
        }

        last = last with { End = last.End - 1 };
        return text[last.End + 1] == '\n' && !last.IsEmpty && text[last.End - 1] != '\r';
    }
}
