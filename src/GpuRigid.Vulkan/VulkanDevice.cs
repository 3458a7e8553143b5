using System.Numerics;
using GpuRigid.Gpu;
using Buffer = Silk.NET.Vulkan.Buffer;

namespace GpuRigid.Vulkan;

/// <summary>A GPU, driven through Vulkan compute shaders. Dispose it: nothing else frees its memory.</summary>
public sealed unsafe class VulkanDevice : TransformDevice
{
    /// <summary>Far more than any vertex, and little enough that a binding holds many.</summary>
    private const int WidestStride = 1 << 16;

    private VulkanDevice(VulkanBackend backend)
        : base(new GpuRunner(backend)) => Backend = backend;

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

        return new VulkanDevice(new VulkanBackend(instance, adapter, new LogicalDevice(context, adapter), options));
    }

    /// <summary>
    /// Treats points in the application's own buffer as a device buffer. No other byte of it is ever written, and
    /// disposing the result leaves it alone.
    /// </summary>
    /// <typeparam name="T"><see cref="Vector3"/> or <see cref="Vector3d"/>.</typeparam>
    /// <param name="buffer">It needs <c>STORAGE_BUFFER</c> usage, and memory bound to it.</param>
    /// <param name="length">How many points.</param>
    /// <param name="offsetInBytes">That of the first; a multiple of a coordinate's size.</param>
    /// <param name="strideInBytes">From one to the next, a multiple too; or null if they are packed.</param>
    /// <exception cref="ArgumentException">
    /// The points are not aligned, overlap each other, or pass the buffer's memory.
    /// </exception>
    public DeviceBuffer<T> Wrap<T>(Buffer buffer, int length, long offsetInBytes = 0, int? strideInBytes = null)
        where T : unmanaged
    {
        if (typeof(T) != typeof(Vector3) && typeof(T) != typeof(Vector3d))
        {
            throw new NotSupportedException($"A wrapped buffer holds Vector3 or Vector3d, not {typeof(T).Name}.");
        }

        CheckOpen(needsDouble: typeof(T) == typeof(Vector3d));
        ArgumentOutOfRangeException.ThrowIfZero(buffer.Handle, nameof(buffer));
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        ArgumentOutOfRangeException.ThrowIfNegative(offsetInBytes);
        int stride = strideInBytes ?? sizeof(T);
        int coordinate = sizeof(T) / 3;
        bool isAligned = stride % coordinate == 0 && offsetInBytes % coordinate == 0;
        if (!isAligned || stride < sizeof(T) || stride > WidestStride)
        {
            throw new ArgumentException(
                $"The offset, {offsetInBytes}, and the stride, {stride}, must be multiples of {coordinate}, "
                    + $"with the stride from {sizeof(T)} to {WidestStride}."
            );
        }

        GpuSpan points = new(new ForeignBuffer(Backend, buffer), offsetInBytes, length, sizeof(T), stride);
        if (length > 0 && points.Bytes > points.Buffer.Bytes - offsetInBytes)
        {
            throw new ArgumentException(
                $"{length} points from byte {offsetInBytes} on pass the end of the buffer's "
                    + $"{points.Buffer.Bytes} bytes."
            );
        }

        BufferMemory memory = new(BufferLifetime, length, new GpuStorage(Runner!, points));
        memory.Written.Add(start: 0, length);
        return new DeviceBuffer<T>(memory);
    }

    /// <summary>
    /// Where a buffer of points or poses lies. From now on it counts as written, as the application may do that.
    /// </summary>
    /// <exception cref="ArgumentException">It is another device's, is empty, or holds indices or times.</exception>
    /// <exception cref="NotSupportedException">It lies in several Vulkan buffers, as one of over 1 GiB may.</exception>
    public VulkanRange RangeOf<T>(DeviceBuffer<T> buffer)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(buffer);
        BufferSlice elements = buffer.Elements;
        elements.Memory.CheckOpen();
        if (elements.Memory.Storage is not GpuStorage storage || storage.Owner != Runner || elements.Count == 0)
        {
            throw new ArgumentException(
                "Only this device's buffers of one or more points or poses lie in a Vulkan buffer.",
                nameof(buffer)
            );
        }

        long inFirstBuffer = storage.RunLength(elements.Column);
        if (inFirstBuffer < elements.Count)
        {
            throw new NotSupportedException(
                $"Only the first {inFirstBuffer * buffer.Group} values lie in one Vulkan buffer. Ask for slices."
            );
        }

        elements.MarkWritten();
        GpuSpan span = storage.Span(elements.Column, elements.Count);
        return new VulkanRange(
            new Buffer(span.Buffer.Handle),
            (ulong)span.Offset,
            (ulong)span.Bytes,
            (uint)span.Stride
        );
    }

    /// <summary>Makes a recorder, for one frame in flight.</summary>
    public VulkanRecorder CreateRecorder()
    {
        CheckOpen();
        return new VulkanRecorder(this);
    }

    internal override void Execute(in Job job) => Runner!.Execute(job);

    internal override void ExecuteAll(JobList jobs, CancellationToken cancellation) =>
        Runner!.ExecuteAll(jobs, cancellation);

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
