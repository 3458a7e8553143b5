using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

/// <summary>Timestamps before a command buffer's first dispatch and after its last.</summary>
internal sealed unsafe class ShaderClock : IDisposable
{
    private readonly VulkanBackend backend;
    private readonly QueryPool pool;
    private readonly int validBits;
    private uint stamps;

    public ShaderClock(VulkanBackend backend, int validBits)
    {
        this.backend = backend;
        this.validBits = validBits;
        QueryPoolCreateInfo create = new(queryType: QueryType.Timestamp, queryCount: 2);
        try
        {
            backend.Check(backend.Vk.CreateQueryPool(backend.Device, &create, null, out pool));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The time between two timestamps. Only their low bits are valid, and they may have wrapped.</summary>
    public static TimeSpan Elapsed(ulong start, ulong end, int validBits, float nanosecondsPerTick)
    {
        ulong ticks = (end - start) & (ulong.MaxValue >> (64 - validBits));
        return TimeSpan.FromTicks((long)(ticks * (double)nanosecondsPerTick / TimeSpan.NanosecondsPerTick));
    }

    /// <summary>Records the first timestamp, unless the clock has already been started.</summary>
    public void Start(CommandBuffer commands)
    {
        if (stamps == 0)
        {
            backend.Vk.CmdResetQueryPool(commands, pool, 0, 2);
            Stamp(commands);
        }
    }

    /// <summary>Records the last timestamp, if the clock is running.</summary>
    public void Stop(CommandBuffer commands)
    {
        if (stamps == 1)
        {
            Stamp(commands);
        }
    }

    /// <summary>Returns the elapsed time, once the commands have run. The clock can then be started again.</summary>
    public TimeSpan Read()
    {
        if (stamps == 0)
        {
            return TimeSpan.Zero;
        }

        stamps = 0;
        ulong* ticks = stackalloc ulong[2];
        const QueryResultFlags Flags = QueryResultFlags.Result64Bit | QueryResultFlags.ResultWaitBit;
        backend.Check(
            backend.Vk.GetQueryPoolResults(backend.Device, pool, 0, 2, 2 * sizeof(ulong), ticks, sizeof(ulong), Flags)
        );
        return Elapsed(ticks[0], ticks[1], validBits, backend.Adapter.Limits.TimestampPeriod);
    }

    public void Dispose() => backend.Vk.DestroyQueryPool(backend.Device, pool, null);

    private void Stamp(CommandBuffer commands) =>
        backend.Vk.CmdWriteTimestamp(commands, PipelineStageFlags.BottomOfPipeBit, pool, stamps++);
}
