namespace GpuRigid;

/// <summary>Identifies a table or a buffer and counts its changes, so that a stale copy can be detected.</summary>
internal sealed class Revision
{
    private static long idsIssued;

    private int number;

    public long Id { get; } = Interlocked.Increment(ref idsIssued);

    public int Number => Volatile.Read(ref number);

    public void Advance() => Interlocked.Increment(ref number);
}
