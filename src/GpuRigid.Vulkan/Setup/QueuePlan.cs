using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

/// <summary>Some queues of one family.</summary>
internal readonly record struct QueueSet(uint Family, uint Count);

/// <summary>Which of an adapter's queues do what.</summary>
/// <param name="Compute">Up to one for each slot, so that one slot's work runs beside another's.</param>
/// <param name="Transfer">The copy engines: one for uploads, and perhaps a second for downloads; or none.</param>
internal sealed record QueuePlan(QueueSet Compute, QueueSet Transfer = default)
{
    private const uint MostComputeQueues = 3;
    private const uint MostTransferQueues = 2;

    /// <summary>Null if no family can compute.</summary>
    public static QueuePlan? For(QueueFamilyProperties[] families)
    {
        int compute = Enumerable
            .Range(0, families.Length)
            .Where(family => families[family].QueueFlags.HasFlag(QueueFlags.ComputeBit))
            .OrderByDescending(family => Math.Min(families[family].QueueCount, MostComputeQueues))
            .ThenBy(family => families[family].QueueFlags.HasFlag(QueueFlags.GraphicsBit))
            .FirstOrDefault(-1);
        if (compute < 0)
        {
            return null;
        }

        int transfer = Array.FindIndex(families, IsCopyEngine);
        return new QueuePlan(
            Take(compute, MostComputeQueues),
            transfer < 0 ? default : Take(transfer, MostTransferQueues)
        );

        QueueSet Take(int family, uint most) => new((uint)family, Math.Min(families[family].QueueCount, most));
    }

    /// <summary>Video and optical-flow queues can copy too, but are not dedicated copy engines.</summary>
    private static bool IsCopyEngine(QueueFamilyProperties family) =>
        (family.QueueFlags & ~(QueueFlags.SparseBindingBit | QueueFlags.ProtectedBit)) == QueueFlags.TransferBit;
}
