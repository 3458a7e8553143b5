using System.Numerics;
using System.Runtime.Intrinsics.X86;

namespace GpuRigid.IO;

/// <summary>The cubes that are taken in a region of 512 cubes a side.</summary>
/// <remarks>
/// It is a hash table with open addressing. A slot of four bytes serves a brick of 2 x 2 x 2 cubes: 24 bits say which
/// brick, and 8 which of its cubes are taken. An empty slot is 0.
/// </remarks>
internal sealed class CubeSet
{
    public const int BitsPerAxis = 9;

    private const int CubesInBrick = 8;

    private uint[] slots = new uint[4];
    private int count;

    /// <summary>What a slot would hold for this cube alone. Only the low bits of its numbers count.</summary>
    [MethodImpl(AggressiveInlining)]
    public static uint KeyOf(long x, long y, long z)
    {
        int brick = ((byte)(x >> 1) << 16) | ((byte)(y >> 1) << 8) | (byte)(z >> 1);
        int withinBrick = (int)(((x & 1) << 2) | ((y & 1) << 1) | (z & 1));
        return ((uint)brick << CubesInBrick) | (1u << withinBrick);
    }

    /// <summary>Prefetches a cube's slot, which is seldom in the processor's cache.</summary>
    [MethodImpl(AggressiveInlining)]
    public unsafe void Prefetch(uint key)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref slots[HomeOf(key, slots)]));
        }
    }

    /// <summary>False if the cube was taken already.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool Add(uint key)
    {
        ref uint slot = ref SlotOf(key, slots);
        uint before = slot;
        slot = before | key;
        if (before == 0 && ++count > slots.Length / 3 * 2)
        {
            Grow();
        }

        return (byte)(before & key) == 0;
    }

    [MethodImpl(AggressiveInlining)]
    private static int HomeOf(uint key, uint[] slots)
    {
        const ulong GoldenRatio = 0x9E3779B97F4A7C15;
        ulong hash = (key >> CubesInBrick) * GoldenRatio;
        return (int)(hash >> (BitOperations.LeadingZeroCount((ulong)slots.Length) + 1));
    }

    /// <summary>The slot that has a cube's brick, or else the empty one where it belongs.</summary>
    [MethodImpl(AggressiveInlining)]
    private static ref uint SlotOf(uint key, uint[] slots)
    {
        int index = HomeOf(key, slots);
        while ((slots[index] ^ key) >> CubesInBrick != 0 && slots[index] != 0)
        {
            index = (index + 1) & (slots.Length - 1);
        }

        return ref slots[index];
    }

    [MethodImpl(NoInlining | AggressiveOptimization)]
    private void Grow()
    {
        uint[] larger = new uint[2 * slots.Length];
        foreach (uint brick in slots)
        {
            if (brick != 0)
            {
                SlotOf(brick, larger) = brick;
            }
        }

        slots = larger;
    }
}
