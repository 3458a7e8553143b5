using System.Numerics;
using GpuRigid.Gpu;
using Buffer = Silk.NET.Vulkan.Buffer;

namespace GpuRigid.Vulkan;

/// <summary>
/// A GPU, driven through Vulkan compute shaders. Always dispose it: the garbage collector does not free its memory.
/// </summary>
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
    /// The time that the latest call or batch spent in shaders, measured with timestamp queries. Null if the device
    /// does not support timestamps.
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

    /// <summary>
    /// Opens the adapter given by <see cref="VulkanOptions.AdapterIndex"/>, or by default the best one. A software
    /// adapter is the default only if there is no other.
    /// </summary>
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

    /// <summary>Creates a device that runs on your application's own Vulkan device.</summary>
    /// <remarks>
    /// Disposing the result destroys only the objects that GpuRigid created. Before you dispose it, wait for every
    /// frame that its calls were recorded into.
    /// </remarks>
    /// <exception cref="ArgumentException">
    /// A handle is null, the physical device does not belong to the instance, or the queue family does not support
    /// compute.
    /// </exception>
    public static VulkanDevice Attach(VulkanContext context) => Attach(context, new VulkanOptions());

    /// <inheritdoc cref="Attach(VulkanContext)"/>
    /// <param name="context">Your application's Vulkan objects.</param>
    /// <param name="options">
    /// The settings. An adapter index, if set, must be that of the context's physical device.
    /// </param>
    public static VulkanDevice Attach(VulkanContext context, VulkanOptions options)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(options);
        options.Check();
        bool lacksHandle = context.Instance.Handle == 0 || context.Device.Handle == 0 || context.Queue.Handle == 0;
        if (context.Api is null || lacksHandle)
        {
            throw new ArgumentException(
                "The context lacks its API, instance, device or queue. Set Api, Instance, Device and Queue.",
                nameof(context)
            );
        }

        VulkanInstance instance = new(context, options);
        VulkanAdapter? adapter = Array.Find(instance.Adapters(), each =>
            each.Handle.Handle == context.PhysicalDevice.Handle
        );
        if (adapter is null)
        {
            throw new ArgumentException(
                "The context's PhysicalDevice does not belong to its Instance.",
                nameof(context)
            );
        }

        if (options.AdapterIndex is { } index && index != adapter.Index)
        {
            throw new ArgumentException(
                $"The options ask for adapter {index}, but the context's device is on adapter {adapter.Index}. "
                    + "Leave AdapterIndex null to use that adapter.",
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
    /// Wraps values in your application's Vulkan buffer as a <see cref="DeviceBuffer{T}"/>. No other byte of your
    /// buffer is ever written, and disposing the result does not destroy it.
    /// </summary>
    /// <remarks>
    /// Vulkan reports only the size of a buffer's memory, which a driver may round up. So this overload cannot detect
    /// values that extend slightly past the end of the buffer. For an exact check, use the overload that takes
    /// <c>bufferBytes</c>.
    /// </remarks>
    /// <typeparam name="T">
    /// <see cref="Vector3"/> or <see cref="Vector3d"/> for points; <see cref="float"/>, <see cref="uint"/> or
    /// <see cref="double"/> for times; or a struct. Reach a struct's fields with <see cref="DeviceBuffer{T}.Field"/>.
    /// </typeparam>
    /// <param name="buffer">A buffer with <c>STORAGE_BUFFER</c> usage and with memory bound to it.</param>
    /// <param name="length">The number of values.</param>
    /// <param name="offsetInBytes">
    /// The offset of the first value. It must be a multiple of 4, or of 8 for <see cref="Vector3d"/>.
    /// </param>
    /// <param name="strideInBytes">
    /// The distance from the start of one value to the start of the next, or null if the values are packed. It must be
    /// a multiple of 4, or of 8 for <see cref="Vector3d"/>.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The values are misaligned, overlap each other, or extend past the end of the buffer.
    /// </exception>
#pragma warning disable RS0027 // The longer overload has no optional parameter, so no call fits both.
    public DeviceBuffer<T> Wrap<T>(Buffer buffer, int length, long offsetInBytes = 0, int? strideInBytes = null)
#pragma warning restore RS0027
        where T : unmanaged => Wrap<T>(buffer, length, offsetInBytes, strideInBytes, bufferBytes: long.MaxValue);

    /// <summary>
    /// Wraps values in your application's Vulkan buffer as a <see cref="DeviceBuffer{T}"/>, and checks that they fit in
    /// <paramref name="bufferBytes"/>. No other byte of your buffer is ever written, and disposing the result does not
    /// destroy it.
    /// </summary>
    /// <inheritdoc cref="Wrap{T}(Buffer, int, long, int?)" path="/typeparam|/exception"/>
    /// <param name="buffer">A buffer with <c>STORAGE_BUFFER</c> usage and with memory bound to it.</param>
    /// <param name="length">The number of values.</param>
    /// <param name="offsetInBytes">
    /// The offset of the first value. It must be a multiple of 4, or of 8 for <see cref="Vector3d"/>.
    /// </param>
    /// <param name="strideInBytes">
    /// The distance from the start of one value to the start of the next, or null if the values are packed. It must be
    /// a multiple of 4, or of 8 for <see cref="Vector3d"/>.
    /// </param>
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
    /// Returns the Vulkan buffer and the byte range that hold a buffer of points, poses or records, for use in your own
    /// commands. From then on the buffer counts as written, because your commands may write it.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The buffer belongs to another device, is empty, or holds indices or times.
    /// </exception>
    /// <exception cref="NotSupportedException">
    /// The values are split over several Vulkan buffers, which can happen above 1 GiB.
    /// </exception>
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
    /// Compiles every pipeline now. Otherwise each pipeline is compiled on first use, in the middle of a frame. Any
    /// thread may call this method, and it does not block calls on other threads.
    /// </summary>
    /// <param name="includeDoubles">Whether to also compile the pipelines for <see cref="Vector3d"/> points.</param>
    /// <exception cref="NotSupportedException">
    /// <paramref name="includeDoubles"/> is true, but the device does not support double precision.
    /// </exception>
    public void WarmUp(bool includeDoubles = false)
    {
        CheckOpen(needsDouble: includeDoubles);
        Runner!.WhileOpen(Backend.Pipelines, static pipelines => pipelines.WarmUp(isDouble: false));
        if (includeDoubles)
        {
            Runner.WhileOpen(Backend.Pipelines, static pipelines => pipelines.WarmUp(isDouble: true));
        }
    }

    /// <summary>
    /// Creates a recorder, which records calls into your own command buffer. Create one for each frame in flight.
    /// </summary>
    public VulkanRecorder CreateRecorder()
    {
        CheckOpen();
        return new VulkanRecorder(this, new VulkanCommands(Backend));
    }

    internal override void Execute(in Job job) => Runner!.Execute(job);

    internal override void ExecuteAll(JobList jobs, CancellationToken cancellation) =>
        Runner!.ExecuteAll(jobs, cancellation);

    /// <summary>The exact size if the buffer is one of ours, and otherwise the size of its memory.</summary>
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
