using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>The header of the section that holds a scan's points.</summary>
/// <param name="Id">1, and seven bytes of zeros.</param>
/// <param name="Length">The logical length of the section.</param>
/// <param name="DataOffset">The physical position of its first data packet.</param>
/// <param name="IndexOffset">The physical position of its index packet.</param>
internal readonly record struct SectionHeader(long Id, long Length, long DataOffset, long IndexOffset)
{
    public const int Size = 32;
}

/// <summary>
/// The header of a packet. In a data packet, it is followed by the length of each field's share of the bytes, and then
/// by the shares. A share may end in the middle of a value.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct PacketHeader(PacketType Type, byte Flags, ushort LengthLessOne, ushort Entries)
{
    public const int Size = 6;
    public const int LongestPacket = 1 << 16;
}

internal enum PacketType : byte
{
    Index,
    Data,
    Ignored,
}
