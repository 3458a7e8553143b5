using System.Numerics;
using System.Runtime.CompilerServices;
using ComputeSharp;
using ComputeSharp.Interop;
using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>
/// A GPU, or Windows's software device WARP, driven through ComputeSharp and Direct3D 12. It computes in float only.
/// </summary>
public sealed class Direct3DDevice : TransformDevice
{
    private Direct3DDevice(Direct3DBackend backend)
        : base(new GpuRunner(backend, typeof(Direct3DDevice))) => Backend = backend;

    /// <summary>ComputeSharp's device, on which to run your own shaders.</summary>
    public GraphicsDevice GraphicsDevice => Backend.Device;

    /// <inheritdoc/>
    public override string Name => GraphicsDevice.Name;

    /// <inheritdoc/>
    public override bool IsSoftware => !GraphicsDevice.IsHardwareAccelerated;

    /// <inheritdoc/>
    public override bool SupportsDouble => false;

    internal Direct3DBackend Backend { get; }

    internal override string WhyNoDoubles => "GpuRigid computes only in float on Direct3D 12, whatever the GPU can do";

    internal override string AdviceWithoutDoubles { get; set; } = "Use CpuDevice, VulkanDevice, or float points.";

    /// <summary>Lists the adapters, the fastest first and WARP last.</summary>
    /// <exception cref="DeviceUnavailableException">This is not Windows, or it has no Direct3D 12.</exception>
    public static IReadOnlyList<Direct3DAdapter> ListAdapters() => GraphicsDevices.Adapters();

    /// <summary>
    /// Opens ComputeSharp's default device: the best GPU, or WARP where there is none. After a loss, dispose the lost
    /// device and call this again.
    /// </summary>
    /// <exception cref="DeviceUnavailableException">This is not Windows, or it has no Direct3D 12.</exception>
    public static Direct3DDevice Open() => Open(new Direct3DOptions());

    /// <summary>Opens the adapter that the options name, or else ComputeSharp's default device.</summary>
    /// <exception cref="DeviceUnavailableException">There is no Direct3D 12, or no such adapter.</exception>
    public static Direct3DDevice Open(Direct3DOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Check();
        DeferredFrees.Retry();
        GraphicsDevice device = options.AdapterIndex is { } index
            ? GraphicsDevices.OnAdapter(index)
            : GraphicsDevices.Default();
        return new Direct3DDevice(new Direct3DBackend(device, options));
    }

    /// <summary>
    /// Works on an application's own device. Disposing the result frees only what it made. If a context that it was
    /// recorded into has not run yet, that memory is kept until the context has.
    /// </summary>
    /// <param name="device">It is never disposed, even when it is lost.</param>
    /// <param name="options">How to drive it. An adapter's index, if given, must be that of the device's.</param>
    /// <exception cref="DeviceLostException">The device has been lost or disposed.</exception>
    public static Direct3DDevice Attach(GraphicsDevice device, Direct3DOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(device);
        options ??= new Direct3DOptions();
        options.Check();
        DeferredFrees.Retry();
        if (GraphicsDevices.IsLost(device))
        {
            throw new DeviceLostException("The GraphicsDevice has been lost or disposed. Attach to a new one.");
        }

        if (options.AdapterIndex is { } index && ListAdapters().ElementAtOrDefault(index)?.Luid != device.Luid)
        {
            throw new ArgumentException(
                $"The options ask for adapter {index}, but the GraphicsDevice is on another: {device.Name}.",
                nameof(options)
            );
        }

        GraphicsDevices.MarkAttached(device);
        return new Direct3DDevice(new Direct3DBackend(device, options));
    }

    /// <summary>Treats the application's own buffer of points as a device buffer.</summary>
    /// <inheritdoc cref="Wrap{T}(ReadWriteBuffer{T})" path="/remarks|/exception"/>
    public DeviceBuffer<Vector3> Wrap(ReadWriteBuffer<Float3> buffer) => WrapWhole<Vector3, Float3>(buffer);

    /// <summary>Treats the application's own buffer of points, times or structs as a device buffer.</summary>
    /// <remarks>
    /// Disposing the result leaves the buffer alone. Unless it is a buffer of floats, each call copies the values that
    /// it uses to a scratch buffer and back, on the GPU, and writes no other byte. The first buffer whose elements have
    /// a certain size runs the shader that copies them, and waits, so that no frame has to compile it.
    /// </remarks>
    /// <typeparam name="T">
    /// <see cref="Vector3"/>; <see cref="float"/>, <see cref="uint"/> or <see cref="double"/> for times; or a struct of
    /// up to 256 bytes, such as <see cref="Float4"/>, whose fields <see cref="DeviceBuffer{T}.Field"/> gives.
    /// </typeparam>
    /// <exception cref="ArgumentException">The buffer is another <see cref="GraphicsDevice"/>'s.</exception>
    /// <exception cref="ObjectDisposedException">The buffer has been disposed.</exception>
    public DeviceBuffer<T> Wrap<T>(ReadWriteBuffer<T> buffer)
        where T : unmanaged => WrapWhole<T, T>(buffer);

    /// <summary>
    /// Treats values in the application's own buffer of floats as a device buffer. Calls read and write them where they
    /// lie, and write no other byte. Disposing the result leaves the buffer alone.
    /// </summary>
    /// <typeparam name="T">
    /// <see cref="Vector3"/>; <see cref="float"/>, <see cref="uint"/> or <see cref="double"/> for times; or a struct,
    /// whose fields <see cref="DeviceBuffer{T}.Field"/> gives.
    /// </typeparam>
    /// <param name="buffer">A buffer of the same <see cref="GraphicsDevice"/>.</param>
    /// <param name="length">How many values.</param>
    /// <param name="offsetInBytes">That of the first: a multiple of 4.</param>
    /// <param name="strideInBytes">From one to the next, a multiple of 4; or null if they are packed.</param>
    /// <exception cref="ArgumentException">
    /// The values are not aligned, overlap each other, or pass the buffer's end; or the buffer is another device's.
    /// </exception>
    /// <exception cref="ObjectDisposedException">The buffer has been disposed.</exception>
    public DeviceBuffer<T> Wrap<T>(
        ReadWriteBuffer<float> buffer,
        int length,
        long offsetInBytes = 0,
        int? strideInBytes = null
    )
        where T : unmanaged => SharedBuffers.Wrap<T>(this, Foreign(buffer), length, offsetInBytes, strideInBytes);

    /// <summary>
    /// Where a buffer of points, records or poses lies. From now on it counts as written, as the application may do
    /// that.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// It is another device's, is empty, or holds indices or times; or it is not made of floats. For poses and motions
    /// whose count of numbers is a multiple of 4, call <see cref="Float4RangeOf"/>.
    /// </exception>
    /// <exception cref="NotSupportedException">It lies in several buffers, as one of over 512 MiB may.</exception>
    public Direct3DRange<float> RangeOf<T>(DeviceBuffer<T> buffer)
        where T : unmanaged => Expose<float, T>(buffer);

    /// <summary>
    /// The same for poses and motions whose count of numbers is a multiple of 4, which is all but the quaternion forms.
    /// </summary>
    /// <exception cref="ArgumentException">It is another device's, is empty, or is not made of Float4s.</exception>
    /// <exception cref="NotSupportedException">It lies in several buffers, as over 2²⁰ poses do.</exception>
    public Direct3DRange<Float4> Float4RangeOf(DeviceBuffer<float> poses) => Expose<Float4, float>(poses);

    /// <summary>
    /// Compiles now every pipeline that calls would otherwise compile on first use, in the middle of a frame. To do so
    /// it runs one thread of each shader, and waits.
    /// </summary>
    public void WarmUp()
    {
        CheckOpen();
        using PipelineWarmUp warmUp = new(Backend);
        Runner!.WhileOpen(warmUp, static warmUp => warmUp.CompileAll());
    }

    /// <summary>Makes a recorder, for one frame in flight.</summary>
    public Direct3DRecorder CreateRecorder()
    {
        CheckOpen();
        DeferredFrees.Retry();
        return new Direct3DRecorder(this, new Direct3DCommands(Backend, Runner!));
    }

    internal override void Execute(in Job job) => Runner!.Execute(job);

    internal override void ExecuteAll(JobList jobs, CancellationToken cancellation) =>
        Runner!.ExecuteAll(jobs, cancellation);

    private protected override void Release()
    {
        if (Runner!.Close())
        {
            DeferredFrees.FreeAfter([.. Backend.RunCounters.Keys], Runner.FreeAll);
        }
    }

    /// <summary>ComputeSharp has no property for this, but refuses to hand out a disposed buffer's resource.</summary>
    private static unsafe void CheckNotDisposed<T>(ReadWriteBuffer<T> buffer)
        where T : unmanaged
    {
        // ID3D12Resource, and the place of a method in its table.
        Guid interfaceId = new(0x696442BE, 0xA72E, 0x4059, 0xBC, 0x79, 0x5B, 0x5C, 0x98, 0x04, 0x0F, 0xAD);
        const int Release = 2;

        void*** resource;
        InteropServices.GetID3D12Resource(buffer, &interfaceId, (void**)&resource);
        void** methods = *resource;
        ((delegate* unmanaged<void*, uint>)methods[Release])(resource);
    }

    private DeviceBuffer<T> WrapWhole<T, TElement>(ReadWriteBuffer<TElement> buffer)
        where T : unmanaged
        where TElement : unmanaged
    {
        Direct3DBuffer<TElement> foreign = Foreign(buffer);
        if (foreign.WordsInElement > ShaderCall.MostWordsInRecord)
        {
            throw new NotSupportedException(
                $"A wrapped struct takes at most {ShaderCall.MostWordsInRecord * ElementTypes.WordSize} bytes, and "
                    + $"{typeof(TElement).Name} takes {Unsafe.SizeOf<TElement>()}. "
                    + "Keep larger records in a ReadWriteBuffer<float>, and wrap that with a stride."
            );
        }

        DeviceBuffer<T> wrapped = SharedBuffers.Wrap<T>(
            this,
            foreign,
            buffer.Length,
            offsetInBytes: 0,
            strideInBytes: null
        );
        using PipelineWarmUp warmUp = new(Backend);
        Runner!.WhileOpen(foreign, warmUp.CompileCopyFor);
        return wrapped;
    }

    private Direct3DBuffer<T> Foreign<T>(ReadWriteBuffer<T> buffer)
        where T : unmanaged
    {
        CheckOpen();
        ArgumentNullException.ThrowIfNull(buffer);
        if (buffer.GraphicsDevice != GraphicsDevice)
        {
            throw new ArgumentException("The buffer belongs to another GraphicsDevice.", nameof(buffer));
        }

        CheckNotDisposed(buffer);
        return new Direct3DBuffer<T>(buffer, isForeign: true);
    }

    private Direct3DRange<TElement> Expose<TElement, T>(DeviceBuffer<T> buffer)
        where TElement : unmanaged
        where T : unmanaged
    {
        GpuSpan span = SharedBuffers.Locate(this, buffer, api: "ComputeSharp");
        var found = (Direct3DBuffer)span.Buffer;
        if (found.Resource is ReadWriteBuffer<TElement> resource)
        {
            buffer.Elements.MarkWritten();
            return new Direct3DRange<TElement>(resource, span);
        }

        string advice = found switch
        {
            { HoldsFloats: true } => $"Call {nameof(RangeOf)}.",
            { IsForeign: true } => "Use the buffer that you wrapped.",
            _ => $"Call {nameof(Float4RangeOf)}.",
        };
        throw new ArgumentException(
            $"The values do not lie in a ReadWriteBuffer<{typeof(TElement).Name}>. {advice}",
            nameof(buffer)
        );
    }
}
