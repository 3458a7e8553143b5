using System.Numerics;
using GpuRigid.Gpu;
using Buffer = Silk.NET.Vulkan.Buffer;

namespace GpuRigid.Vulkan;

/// <summary>A GPU, driven through Vulkan compute shaders. Dispose it: nothing else frees its memory.</summary>
public sealed unsafe class VulkanDevice : TransformDevice
{
    private VulkanDevice(VulkanBackend backend)
        : base(new GpuRunner(backend, typeof(VulkanDevice))) => Backend = backend;

    /// <summary>The adapter that was opened.</summary>
    public VulkanAdapter Adapter => Backend.Adapter;

    /// <inheritdoc/>
    public override string Name => Adapter.Name;

    /// <inheritdoc/>
    public override bool IsSoftware => Adapter.Kind == AdapterKind.Software;

    /// <inheritdoc/>
    public override bool SupportsDouble => Backend.Logical.SupportsDouble;

    /// <summary>Whether the host writes the device's memory directly, rather than through staging buffers.</summary>
    public bool SharesMemory => Backend.Memory.IsShared;

    /// <summary>
    /// The time that the latest call or batch spent in shaders, by timestamp queries; null if the device has none.
    /// </summary>
    public TimeSpan? LastKernelTime => Runner!.LastKernelTime;

    internal VulkanBackend Backend { get; }

    /// <summary>Lists the adapters, in the loader's order.</summary>
    /// <exception cref="DeviceUnavailableException">There is no Vulkan loader or no driver.</exception>
    public static IReadOnlyList<VulkanAdapter> ListAdapters()
    {
        using VulkanInstance instance = new(new VulkanOptions());
        return instance.Adapters();
    }

    /// <summary>Opens the best adapter: a software one only if there is no other.</summary>
    /// <exception cref="DeviceUnavailableException">
    /// There is no Vulkan loader, no driver, or no such adapter.
    /// </exception>
    public static VulkanDevice Open(VulkanOptions? options = null)
    {
        options ??= new VulkanOptions();
        options.Check();
        VulkanInstance instance = new(options);
        try
        {
            VulkanAdapter adapter = Choose(instance.Adapters(), options.AdapterIndex);
            return new VulkanDevice(
                new VulkanBackend(instance, adapter, new LogicalDevice(instance, adapter, options), options)
            );
        }
        catch
        {
            instance.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Works on an application's own device. Disposing the result destroys only what it made, so first wait for any
    /// frames that it was recorded into.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A handle is null or not the instance's, or the family cannot compute.
    /// </exception>
    public static VulkanDevice Attach(VulkanContext context) => Attach(context, new VulkanOptions());

    /// <inheritdoc cref="Attach(VulkanContext)"/>
    /// <param name="context">The application's objects.</param>
    /// <param name="options">How to drive them. An adapter's index, if given, must be that of the context's.</param>
    public static VulkanDevice Attach(VulkanContext context, VulkanOptions options)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(options);
        options.Check();
        bool lacksHandle = context.Instance.Handle == 0 || context.Device.Handle == 0 || context.Queue.Handle == 0;
        if (context.Api is null || lacksHandle)
        {
            throw new ArgumentException("The context lacks its API, instance, device or queue.", nameof(context));
        }

        VulkanInstance instance = new(context, options);
        VulkanAdapter? adapter = Array.Find(instance.Adapters(), each =>
            each.Handle.Handle == context.PhysicalDevice.Handle
        );
        if (adapter is null)
        {
            throw new ArgumentException("The physical device is none of the instance's.", nameof(context));
        }

        if (options.AdapterIndex is { } index && index != adapter.Index)
        {
            throw new ArgumentException(
                $"The options ask for adapter {index}, but the context's device is on adapter {adapter.Index}.",
                nameof(options)
            );
        }

        VulkanDevice device = new(new VulkanBackend(instance, adapter, new LogicalDevice(context, adapter), options));
        if (adapter.SupportsDouble)
        {
            device.AdviceWithoutDoubles =
                "Enable shaderFloat64 on your device, and set the context's HasShaderFloat64.";
        }

        return device;
    }

    /// <summary>
    /// Treats values in the application's own buffer as a device buffer. No other byte of it is ever written, and
    /// disposing the result leaves it alone.
    /// </summary>
    /// <remarks>
    /// Vulkan does not tell the size of a buffer, but only that of its memory, which a driver may round up. So this
    /// cannot refuse values that pass the buffer's end by a little. The overload that is given the size does.
    /// </remarks>
    /// <typeparam name="T">
    /// <see cref="Vector3"/> or <see cref="Vector3d"/>; <see cref="float"/>, <see cref="uint"/> or <see cref="double"/>
    /// for times; or a struct, whose fields <see cref="DeviceBuffer{T}.Field"/> gives.
    /// </typeparam>
    /// <param name="buffer">It needs <c>STORAGE_BUFFER</c> usage, and memory bound to it.</param>
    /// <param name="length">How many values.</param>
    /// <param name="offsetInBytes">That of the first: a multiple of 4, or of 8 for <see cref="Vector3d"/>.</param>
    /// <param name="strideInBytes">From one to the next, such a multiple too; or null if they are packed.</param>
    /// <exception cref="ArgumentException">
    /// The values are not aligned, overlap each other, or pass the buffer's end.
    /// </exception>
#pragma warning disable RS0027 // The longer overload has no optional parameter, so no call fits both.
    public DeviceBuffer<T> Wrap<T>(Buffer buffer, int length, long offsetInBytes = 0, int? strideInBytes = null)
#pragma warning restore RS0027
        where T : unmanaged => Wrap<T>(buffer, length, offsetInBytes, strideInBytes, bufferBytes: long.MaxValue);

    /// <summary>
    /// Treats values in the application's own buffer as a device buffer, and checks them against that buffer's size. No
    /// other byte of it is ever written, and disposing the result leaves it alone.
    /// </summary>
    /// <inheritdoc cref="Wrap{T}(Buffer, int, long, int?)" path="/typeparam|/exception"/>
    /// <param name="buffer">It needs <c>STORAGE_BUFFER</c> usage, and memory bound to it.</param>
    /// <param name="length">How many values.</param>
    /// <param name="offsetInBytes">That of the first: a multiple of 4, or of 8 for <see cref="Vector3d"/>.</param>
    /// <param name="strideInBytes">From one to the next, such a multiple too; or null if they are packed.</param>
    /// <param name="bufferBytes">The size that the buffer was created with.</param>
    public DeviceBuffer<T> Wrap<T>(Buffer buffer, int length, long offsetInBytes, int? strideInBytes, long bufferBytes)
        where T : unmanaged
    {
        CheckOpen();
        ArgumentOutOfRangeException.ThrowIfZero(buffer.Handle, nameof(buffer));
        ArgumentOutOfRangeException.ThrowIfNegative(bufferBytes);
        ForeignBuffer foreign = new(buffer, Math.Min(bufferBytes, MostBytesOf(buffer)));
        return SharedBuffers.Wrap<T>(this, foreign, length, offsetInBytes, strideInBytes);
    }

    /// <summary>
    /// Where a buffer of points, poses or records lies. From now on it counts as written, as the application may do
    /// that.
    /// </summary>
    /// <exception cref="ArgumentException">It is another device's, is empty, or holds indices or times.</exception>
    /// <exception cref="NotSupportedException">It lies in several Vulkan buffers, as one of over 1 GiB may.</exception>
    public VulkanRange RangeOf<T>(DeviceBuffer<T> buffer)
        where T : unmanaged
    {
        GpuSpan span = SharedBuffers.Locate(this, buffer, api: "Vulkan");
        buffer.Elements.MarkWritten();
        return new VulkanRange(
            new Buffer(span.Buffer.Handle),
            (ulong)span.Offset,
            (ulong)span.Bytes,
            (uint)span.Stride
        );
    }

    /// <summary>
    /// Compiles now every pipeline that calls would otherwise compile on first use, in the middle of a frame. Any
    /// thread may do this, and it holds up no other.
    /// </summary>
    /// <param name="includeDoubles">Whether to compile those for <see cref="Vector3d"/> points too.</param>
    /// <exception cref="NotSupportedException">Doubles are asked for, and the device has none.</exception>
    public void WarmUp(bool includeDoubles = false)
    {
        CheckOpen(needsDouble: includeDoubles);
        Runner!.WhileOpen(Backend.Pipelines, static pipelines => pipelines.WarmUp(isDouble: false));
        if (includeDoubles)
        {
            Runner.WhileOpen(Backend.Pipelines, static pipelines => pipelines.WarmUp(isDouble: true));
        }
    }

    /// <summary>Makes a recorder, for one frame in flight.</summary>
    public VulkanRecorder CreateRecorder()
    {
        CheckOpen();
        return new VulkanRecorder(this, new VulkanCommands(Backend));
    }

    internal override void Execute(in Job job) => Runner!.Execute(job);

    internal override void ExecuteAll(JobList jobs, CancellationToken cancellation) =>
        Runner!.ExecuteAll(jobs, cancellation);

    /// <summary>The size of one of our own buffers, or else that of the memory that the buffer needs.</summary>
    private long MostBytesOf(Buffer buffer) =>
        Runner!.BytesOfBuffer(buffer.Handle)
        ?? (long)Backend.Vk.GetBufferMemoryRequirements(Backend.Device, buffer).Size;

    private static VulkanAdapter Choose(VulkanAdapter[] adapters, int? index)
    {
        if (index is null)
        {
            return adapters.OrderBy(adapter => adapter.Kind).ThenByDescending(adapter => adapter.MemoryBytes).First();
        }

        if (index < 0 || index >= adapters.Length)
        {
            throw new DeviceUnavailableException(
                $"There is no Vulkan adapter {index}; they are numbered 0 to {adapters.Length - 1}."
            );
        }

        return adapters[index.Value];
    }
}
