using GpuRigid.Gpu;
using Silk.NET.Vulkan;

namespace GpuRigid.Vulkan;

/// <summary>
/// One slot's commands and their fence. If the GPU has copy engines, uploads and downloads are separate stages, so that
/// they can overlap another slot's shaders.
/// </summary>
internal sealed unsafe class VulkanQueue : IGpuQueue
{
    private readonly VulkanBackend backend;

    /// <summary>In the order in which they run.</summary>
    private readonly List<QueueStage> stages = [];
    private readonly QueueStage work;
    private readonly ShaderClock? clock;
    private readonly Fence fence;
    private bool isSubmitted;

    public VulkanQueue(VulkanBackend backend, int index)
    {
        this.backend = backend;
        FamilyQueue compute = backend.Logical.Compute[index % backend.Logical.Compute.Length];
        FamilyQueue[] transfer = backend.Logical.Transfer;
        try
        {
            stages.AddRange(transfer.Take(1).Select(upload => new QueueStage(backend, upload, Use.CopyWrites)));
            work = new QueueStage(backend, compute, Use.ShaderWrites.And(Use.CopyWrites));
            stages.Add(work);
            stages.AddRange(transfer.Skip(1).Select(download => new QueueStage(backend, download, Use.CopyWrites)));

            int timestampBits = (int)backend.Adapter.QueueFamilies[compute.Family].TimestampValidBits;
            clock = timestampBits > 0 ? new ShaderClock(backend, timestampBits) : null;
            FenceCreateInfo create = new(flags: FenceCreateFlags.None);
            backend.Check(backend.Vk.CreateFence(backend.Device, &create, null, out fence));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public void Upload(GpuBuffer staging, GpuSpan target) =>
        stages[0].Record().Copy(staging, sourceOffset: 0, target.Buffer, target.Offset, target.Bytes);

    public void Dispatch(in Dispatch dispatch)
    {
        VulkanCommands commands = work.Record();
        clock?.Start(work.Handle);
        commands.Dispatch(dispatch);
    }

    public void Download(GpuSpan source, GpuBuffer staging)
    {
        clock?.Stop(work.Handle);
        stages[^1].Record().Copy(source.Buffer, source.Offset, staging, targetOffset: 0, source.Bytes);
    }

    /// <summary>Where memory is shared, a plain upload records nothing, and nothing is submitted.</summary>
    public void Submit()
    {
        clock?.Stop(work.Handle);
        QueueStage? last = stages.FindLast(static stage => stage.HasCommands);
        QueueStage? earlier = null;
        foreach (QueueStage stage in stages)
        {
            if (stage.HasCommands)
            {
                stage.Submit(earlier, stage == last ? fence : null);
                earlier = stage;
            }
        }

        isSubmitted = last is not null;
    }

    public TimeSpan? Wait()
    {
        if (isSubmitted)
        {
            isSubmitted = false;
            backend.Check(backend.Vk.WaitForFences(backend.Device, 1, in fence, true, ulong.MaxValue));
            backend.Check(backend.Vk.ResetFences(backend.Device, 1, in fence));
        }

        TimeSpan? time = clock?.Read();
        stages.ForEach(static stage => stage.Reset());
        return time;
    }

    public void Dispose()
    {
        stages.ForEach(stage => stage.WaitIfSubmitted());
        stages.ForEach(stage => stage.Dispose());
        clock?.Dispose();
        backend.Vk.DestroyFence(backend.Device, fence, null);
    }
}
