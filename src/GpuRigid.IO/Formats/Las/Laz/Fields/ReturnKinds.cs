namespace GpuRigid.IO;

/// <summary>
/// The format sorts returns into kinds that tend to lie alike, such as the first of two. Its tables have a row for each
/// number of returns, and a column for each return number. Here the kinds are letters, from a.
/// </summary>
internal static class ReturnKinds
{
    public const int Legacy = 16;
    public const int Extended = 6;

    private static ReadOnlySpan<byte> LegacyTable =>
        "ponmlkji"u8
        + "oabdgkkj"u8
        + "nbcehllk"u8
        + "mdefimml"u8
        + "lghijnnm"u8
        + "kklmnoon"u8
        + "jklmnopo"u8
        + "ijklmnop"u8;

    private static ReadOnlySpan<byte> ExtendedTable =>
        "abcdefdeefffffff"u8
        + "babddddddddddddd"u8
        + "cbceeeeeeeeddddd"u8
        + "ddefeeeeeeeeeeee"u8
        + "edeefeeeeeeeeeee"u8
        + "fdeeefeeeeeeeeee"u8
        + "ddeeeefeeeeeeeee"u8
        + "edeeeeefeeeeeeee"u8
        + "edeeeeeefeeeeeee"u8
        + "fdeeeeeeefeeeeee"u8
        + "fdeeeeeeeefeeeee"u8
        + "fddeeeeeeeeffeee"u8
        + "fddeeeeeeeefffee"u8
        + "fddeeeeeeeeefffe"u8
        + "fddeeeeeeeeeefff"u8
        + "fddeeeeeeeeeeeff"u8;

    /// <param name="returns">
    /// The byte that has the return number in its lowest three bits, and the count in the next.
    /// </param>
    [MethodImpl(AggressiveInlining)]
    public static int OfLegacy(byte returns) => LegacyTable[returns & 63] - 'a';

    /// <param name="returns">The byte that has the return number in its lower half, and the count in its upper.</param>
    [MethodImpl(AggressiveInlining)]
    public static int OfExtended(byte returns) => ExtendedTable[returns] - 'a';
}
