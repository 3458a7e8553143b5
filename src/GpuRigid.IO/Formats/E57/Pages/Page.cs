using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>
/// An E57 file consists of 1,024-byte pages that each end in a checksum. Offsets in the file are physical, and include
/// the checksums. Lengths are logical, and exclude them.
/// </summary>
internal static class Page
{
    public const int Size = 1024;
    public const int Payload = Size - sizeof(uint);

    /// <summary>How many are read or written at once.</summary>
    public const int InBatch = 1024;

    public static long ToPhysical(long logical) => logical / Payload * Size + logical % Payload;

    public static long ToLogical(long physical) => physical / Size * Payload + physical % Size;

    public static bool IsSound(ReadOnlySpan<byte> page) =>
        BinaryPrimitives.ReadUInt32BigEndian(page[Payload..]) == Checksum(page);

    public static void Seal(Span<byte> page) => BinaryPrimitives.WriteUInt32BigEndian(page[Payload..], Checksum(page));

    /// <summary>CRC-32C.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static uint Checksum(ReadOnlySpan<byte> page)
    {
        uint crc = uint.MaxValue;
        foreach (ulong eight in MemoryMarshal.Cast<byte, ulong>(page[..Payload]))
        {
            crc = BitOperations.Crc32C(crc, eight);
        }

        return ~BitOperations.Crc32C(crc, MemoryMarshal.Read<uint>(page[(Payload - sizeof(uint))..]));
    }
}
