using System.Runtime.InteropServices;
using GpuRigid.Gpu;
using Silk.NET.Vulkan;
using Buffer = Silk.NET.Vulkan.Buffer;

namespace GpuRigid.Vulkan;

/// <summary>
/// Records dispatches and copies into a command buffer, ours or the application's, with the barriers between them.
/// </summary>
internal sealed unsafe class VulkanCommands(VulkanBackend backend) : IGpuCommands
{
    /// <summary>The size of a double4. A buffer of them must start on a multiple of it.</summary>
    private const long LeastAlignment = 32;

    private readonly Vk vk = backend.Vk;
    private readonly long alignment = Math.Max(
        LeastAlignment,
        (long)backend.Adapter.Limits.MinStorageBufferOffsetAlignment
    );
    private readonly List<BindingPage> pages = [];
    private readonly Hazards hazards = new();
    private CommandBuffer commands;
    private int dispatches;

    /// <summary>The kinds of write that the commands since the last barrier do.</summary>
    private Use unsynchronised;

    /// <summary>How many barriers it has put between commands since it was restarted.</summary>
    public int Barriers { get; private set; }

    /// <summary>Continues in another command buffer. The earlier dispatches' bindings will be overwritten.</summary>
    public void Restart(CommandBuffer commandBuffer)
    {
        commands = commandBuffer;
        dispatches = 0;
        Barriers = 0;
        unsynchronised = default;
        hazards.Clear();
    }

    public void Dispatch(in Dispatch dispatch)
    {
        bool isStrided = NeedsStrides(dispatch);
        Pipeline pipeline = backend.Pipelines[dispatch.Shader with { IsStrided = isStrided }];
        Span<DescriptorBufferInfo> ranges = stackalloc DescriptorBufferInfo[dispatch.Buffers.Length];
        Span<DescriptorBufferInfo> touched = stackalloc DescriptorBufferInfo[dispatch.Buffers.Length];
        for (int index = 0; index < ranges.Length; index++)
        {
            touched[index] = Touched(dispatch.Buffers[index], dispatch.Shader.Layout);
            ranges[index] = Binding(touched[index]);
        }

        (int pageIndex, int place) = Math.DivRem(dispatches, BindingPage.Capacity);
        if (pageIndex == pages.Count)
        {
            pages.Add(new BindingPage(backend));
        }

        dispatches++;
        WriteConstants(dispatch, isStrided, pages[pageIndex].Constants(place));
        DescriptorSet set = pages[pageIndex].Bind(place, ranges);

        // Chunks are so long that a barrier between two costs nothing, and it prevents false validation reports.
        bool goesByBindings = backend.Options.BarriersByBinding || dispatch.ContinuesCall;
        WaitIfNeeded(goesByBindings ? ranges : touched, dispatch.Outputs, Use.ShaderWrites);
        vk.CmdBindPipeline(commands, PipelineBindPoint.Compute, pipeline);
        vk.CmdBindDescriptorSets(commands, PipelineBindPoint.Compute, backend.Pipelines.Layout, 0, 1, &set, 0, null);
        vk.CmdDispatch(commands, (uint)((dispatch.Threads - 1) / VulkanPipelines.ThreadsPerGroup + 1), 1, 1);
    }

    public void Copy(GpuBuffer source, long sourceOffset, GpuBuffer target, long targetOffset, long bytes)
    {
        DescriptorBufferInfo from = new(new Buffer(source.Handle), (ulong)sourceOffset, (ulong)bytes);
        DescriptorBufferInfo to = new(new Buffer(target.Handle), (ulong)targetOffset, (ulong)bytes);
        WaitIfNeeded([from, to], outputs: 1, Use.CopyWrites);
        BufferCopy region = new(from.Offset, to.Offset, (ulong)bytes);
        vk.CmdCopyBuffer(commands, from.Buffer, to.Buffer, 1, &region);
    }

    public void Barrier(Use earlier, Use later)
    {
        MemoryBarrier barrier = new(srcAccessMask: earlier.Access, dstAccessMask: later.Access);
        vk.CmdPipelineBarrier(commands, earlier.Stages, later.Stages, 0, 1, &barrier, 0, null, 0, null);
    }

    public void FlushConstants()
    {
        for (int done = 0; done < dispatches; done += BindingPage.Capacity)
        {
            pages[done / BindingPage.Capacity].FlushConstants(Math.Min(BindingPage.Capacity, dispatches - done));
        }
    }

    public void Dispose()
    {
        pages.ForEach(page => page.Dispose());
        pages.Clear();
    }

    private bool NeedsStrides(in Dispatch dispatch)
    {
        if (dispatch.Shader.Layout == ThreadLayout.OnePoint)
        {
            return false;
        }

        foreach (GpuSpan span in dispatch.Buffers)
        {
            bool hasRaggedEnd = dispatch.Shader.Layout == ThreadLayout.FourPoints && !span.HasWholeGroups;
            if (hasRaggedEnd || span.Offset % alignment != 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>From the first byte that a shader reads or writes to the last.</summary>
    private DescriptorBufferInfo Touched(GpuSpan span, ThreadLayout layout)
    {
        bool takesWholeGroups =
            layout == ThreadLayout.FourPoints && span.HasWholeGroups && span.Offset % alignment == 0;
        long bytes = takesWholeGroups ? span.PaddedBytes : span.Bytes;
        return new DescriptorBufferInfo(new Buffer(span.Buffer.Handle), (ulong)span.Offset, (ulong)bytes);
    }

    /// <summary>
    /// A binding has to start on a multiple of the alignment, and so may include a neighbour's bytes.
    /// </summary>
    private DescriptorBufferInfo Binding(DescriptorBufferInfo touched)
    {
        ulong lead = touched.Offset % (ulong)alignment;
        return new DescriptorBufferInfo(touched.Buffer, touched.Offset - lead, touched.Range + lead);
    }

    /// <summary>
    /// Writes the floating-point constants, the integers and the number of threads. For a strided shader, each buffer's
    /// offset, stride and length follow.
    /// </summary>
    private void WriteConstants(in Dispatch dispatch, bool isStrided, Span<byte> block)
    {
        dispatch.FloatConstants.CopyTo(block);
        Span<int> integers = MemoryMarshal.Cast<byte, int>(block[dispatch.FloatConstants.Length..]);
        int next = dispatch.WriteIntegers(integers, alignment);
        integers[next++] = dispatch.Threads;

        // A view is measured in numbers, which the shader reads in threes. It treats packed poses as packed points.
        int real = dispatch.Shader.IsDouble ? sizeof(double) : sizeof(float);
        foreach (GpuSpan span in isStrided ? dispatch.Buffers : [])
        {
            integers[next++] = (int)(span.Offset % alignment) / real;
            integers[next++] = span.Stride == span.ElementSize ? 3 : span.Stride / real;
            integers[next++] = span.Count * (span.ElementSize / real);
        }
    }

    /// <summary>Puts a barrier before a command that depends on an earlier one. Its last ranges are outputs.</summary>
    private void WaitIfNeeded(ReadOnlySpan<DescriptorBufferInfo> ranges, int outputs, Use writes)
    {
        Span<Access> accesses = stackalloc Access[ranges.Length];
        bool depends = false;
        for (int index = 0; index < ranges.Length; index++)
        {
            long start = (long)ranges[index].Offset;
            long end = start + (long)ranges[index].Range;
            bool isOutput = index >= ranges.Length - outputs;
            accesses[index] = new Access(ranges[index].Buffer.Handle, start, end, isOutput);
            depends |= hazards.Conflict(accesses[index]);
        }

        if (depends && !backend.Options.OmitBarriers)
        {
            Barrier(unsynchronised, Use.Shaders.And(Use.Copies));
            Barriers++;
            hazards.Clear();
            unsynchronised = default;
        }

        foreach (Access access in accesses)
        {
            hazards.Add(access);
        }

        unsynchronised = unsynchronised.And(writes);
    }
}
