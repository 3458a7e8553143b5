using GpuRigid.Gpu;
using Silk.NET.Vulkan;
using Buffer = Silk.NET.Vulkan.Buffer;

namespace GpuRigid.Vulkan;

/// <summary>The descriptor sets and the constants of some dispatches. The next recording overwrites them.</summary>
internal sealed unsafe class BindingPage : IDisposable
{
    public const int Capacity = 64;

    /// <summary>
    /// The largest alignment that a device may ask of a uniform buffer, and room for any shader's constants.
    /// </summary>
    private const int ConstantBytes = 256;

    private readonly VulkanBackend backend;
    private readonly DescriptorPool pool;
    private readonly VulkanBuffer constants;
    private readonly DescriptorSet[] sets = new DescriptorSet[Capacity];

    public BindingPage(VulkanBackend backend)
    {
        this.backend = backend;
        constants = new VulkanBuffer(backend, Capacity * ConstantBytes, BufferRole.Streamed);
        DescriptorPoolSize* sizes = stackalloc DescriptorPoolSize[]
        {
            new(DescriptorType.UniformBuffer, Capacity),
            new(DescriptorType.StorageBuffer, (uint)(Capacity * backend.Pipelines.StorageBindings)),
        };
        DescriptorPoolCreateInfo create = new(maxSets: Capacity, poolSizeCount: 2, pPoolSizes: sizes);
        try
        {
            backend.Check(backend.Vk.CreateDescriptorPool(backend.Device, &create, null, out pool));
            AllocateSets();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Span<byte> Constants(int index) => new(constants.Mapped + index * ConstantBytes, ConstantBytes);

    public DescriptorSet Bind(int index, ReadOnlySpan<DescriptorBufferInfo> ranges)
    {
        // Unused bindings also get the last range, so that none refers to a buffer that has been destroyed.
        int bindings = backend.Pipelines.StorageBindings;
        DescriptorBufferInfo* all = stackalloc DescriptorBufferInfo[bindings];
        for (int binding = 0; binding < bindings; binding++)
        {
            all[binding] = ranges[Math.Min(binding, ranges.Length - 1)];
        }

        Write(sets[index], firstBinding: 1, DescriptorType.StorageBuffer, all, bindings);
        return sets[index];
    }

    public void FlushConstants(int count) => constants.Flush(offset: 0, count * ConstantBytes);

    public void Dispose()
    {
        backend.Vk.DestroyDescriptorPool(backend.Device, pool, null);
        constants.Dispose();
    }

    private void AllocateSets()
    {
        DescriptorSetLayout* layouts = stackalloc DescriptorSetLayout[Capacity];
        new Span<DescriptorSetLayout>(layouts, Capacity).Fill(backend.Pipelines.SetLayout);
        DescriptorSetAllocateInfo allocate = new(
            descriptorPool: pool,
            descriptorSetCount: Capacity,
            pSetLayouts: layouts
        );
        backend.Check(backend.Vk.AllocateDescriptorSets(backend.Device, &allocate, out sets[0]));
        for (int index = 0; index < Capacity; index++)
        {
            DescriptorBufferInfo range = new(new Buffer(constants.Handle), (ulong)index * ConstantBytes, ConstantBytes);
            Write(sets[index], firstBinding: 0, DescriptorType.UniformBuffer, &range, count: 1);
        }
    }

    private void Write(
        DescriptorSet set,
        uint firstBinding,
        DescriptorType type,
        DescriptorBufferInfo* ranges,
        int count
    )
    {
        WriteDescriptorSet* writes = stackalloc WriteDescriptorSet[count];
        for (uint index = 0; index < count; index++)
        {
            writes[index] = new(
                dstSet: set,
                dstBinding: firstBinding + index,
                descriptorCount: 1,
                descriptorType: type,
                pBufferInfo: ranges + index
            );
        }

        backend.Vk.UpdateDescriptorSets(backend.Device, (uint)count, writes, 0, null);
    }
}
