namespace GpuRigid.Ros;

/// <summary>
/// The limits on a recording. Anything that exceeds one is rejected before memory is allocated for it.
/// </summary>
internal static class Limits
{
    public const int ChunkBytes = 512 << 20;
    public const int MessageBytes = 256 << 20;

    /// <summary>For a record's header, which may have a message's whole definition.</summary>
    public const int HeaderBytes = 4 << 20;
    public const int NameBytes = 1024;
    public const int Frames = 10_000;
    public const int Channels = 65_536;
    public const int Keyframes = 20_000_000;

    /// <exception cref="LimitException">The count is past the limit.</exception>
    public static int Check(long count, int limit, string what) =>
        (ulong)count <= (ulong)limit
            ? (int)count
            : throw new LimitException(Invariant($"it has {(ulong)count:N0} {what}, but the limit is {limit:N0}"));
}

/// <summary>The recording may be sound, but is too large in some way.</summary>
internal sealed class LimitException(string reason) : Exception(reason);
