using System.Numerics;

namespace GpuRigid.Study;

/// <summary>The memory limit: the runtime's own copy, in one even share for each thread.</summary>
internal static class HostCopy
{
    public static void Run(Vector3[] source, Vector3[] destination, int threads)
    {
        if (threads == 1)
        {
            // This path allocates no closure, which would be measurable in a small copy.
            source.AsSpan().CopyTo(destination);
        }
        else
        {
            InShares(source, destination, threads);
        }
    }

    private static void InShares(Vector3[] source, Vector3[] destination, int threads) =>
        Chunks.Run(
            source.Length,
            (source.Length - 1) / threads + 1,
            threads,
            (start, count) => source.AsSpan(start, count).CopyTo(destination.AsSpan(start)),
            default
        );
}
