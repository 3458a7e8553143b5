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

    /// <summary>The underlying ComputeSharp device. You can run your own shaders on it.</summary>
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
    /// <exception cref="DeviceUnavailableException">The system is not Windows, or has no Direct3D 12.</exception>
    public static IReadOnlyList<Direct3DAdapter> ListAdapters() => GraphicsDevices.Adapters();

    /// <summary>
    /// Opens ComputeSharp's default device: the best GPU, or WARP if there is no GPU. If the device is lost, dispose it
    /// and call this method again.
    /// </summary>
    /// <exception cref="DeviceUnavailableException">The system is not Windows, or has no Direct3D 12.</exception>
    public static Direct3DDevice Open() => Open(new Direct3DOptions());

    /// <summary>
    /// Opens the adapter given by <see cref="Direct3DOptions.AdapterIndex"/>, or ComputeSharp's default device if the
    /// index is null.
    /// </summary>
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

    /// <summary>Creates a device that runs on your application's own <see cref="GraphicsDevice"/>.</summary>
    /// <remarks>
    /// Disposing the result frees only the resources that GpuRigid created. If calls were recorded into a context that
    /// has not run yet, their memory is kept until that context has run.
    /// </remarks>
    /// <param name="device">Your device. GpuRigid never disposes it, even if it is lost.</param>
    /// <param name="options">Optional settings. An adapter index, if set, must be that of the device's adapter.</param>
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
                $"The options ask for adapter {index}, but the GraphicsDevice is on another: {device.Name}. "
                    + "Leave AdapterIndex null to use that adapter.",
                nameof(options)
            );
        }

        GraphicsDevices.MarkAttached(device);
        return new Direct3DDevice(new Direct3DBackend(device, options));
    }

    /// <summary>Wraps your application's buffer of points as a <see cref="DeviceBuffer{T}"/>.</summary>
    /// <inheritdoc cref="Wrap{T}(ReadWriteBuffer{T})" path="/remarks|/exception"/>
    public DeviceBuffer<Vector3> Wrap(ReadWriteBuffer<Float3> buffer) => WrapWhole<Vector3, Float3>(buffer);

    /// <summary>
    /// Wraps your application's buffer of points, times or structs as a <see cref="DeviceBuffer{T}"/>.
    /// </summary>
    /// <remarks>
    /// <para>Disposing the result does not dispose your buffer. Unless yours is a buffer of floats, each call copies
    /// the values that it uses to a scratch buffer and back, on the GPU. No other byte of your buffer is
    /// written.</para>
    /// <para>The first time that you wrap a buffer with a given element size, this method runs the copy shader for that
    /// size and waits for it. That keeps the shader's compilation out of your frames.</para>
    /// </remarks>
    /// <typeparam name="T">
    /// <see cref="Vector3"/> for points; <see cref="float"/>, <see cref="uint"/> or <see cref="double"/> for times; or
    /// a struct of up to 256 bytes, such as <see cref="Float4"/>. Reach a struct's fields with
    /// <see cref="DeviceBuffer{T}.Field"/>.
    /// </typeparam>
    /// <exception cref="ArgumentException">The buffer belongs to another <see cref="GraphicsDevice"/>.</exception>
    /// <exception cref="ObjectDisposedException">The buffer has been disposed.</exception>
    public DeviceBuffer<T> Wrap<T>(ReadWriteBuffer<T> buffer)
        where T : unmanaged => WrapWhole<T, T>(buffer);

    /// <summary>
    /// Wraps values in your application's buffer of floats as a <see cref="DeviceBuffer{T}"/>. Calls read and write the
    /// values directly, and write no other byte. Disposing the result does not dispose your buffer.
    /// </summary>
    /// <typeparam name="T">
    /// <see cref="Vector3"/> for points; <see cref="float"/>, <see cref="uint"/> or <see cref="double"/> for times; or
    /// a struct. Reach a struct's fields with <see cref="DeviceBuffer{T}.Field"/>.
    /// </typeparam>
    /// <param name="buffer">A buffer of the same <see cref="GraphicsDevice"/>.</param>
    /// <param name="length">The number of values.</param>
    /// <param name="offsetInBytes">The offset of the first value. It must be a multiple of 4.</param>
    /// <param name="strideInBytes">
    /// The distance from the start of one value to the start of the next, or null if the values are packed. It must be
    /// a multiple of 4.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The values are misaligned, overlap each other or extend past the end of the buffer, or the buffer belongs to
    /// another device.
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
    /// Returns the ComputeSharp buffer and the range in it that hold a buffer of points, records or poses, for use in
    /// your own shaders. From then on the buffer counts as written, because your shaders may write it.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The buffer belongs to another device, is empty, holds indices or times, or is not stored as floats. For poses
    /// and motions whose size is a multiple of 4 numbers, call <see cref="Float4RangeOf"/>.
    /// </exception>
    /// <exception cref="NotSupportedException">
    /// The values are split over several ComputeSharp buffers, which can happen above 512 MiB.
    /// </exception>
    public Direct3DRange<float> RangeOf<T>(DeviceBuffer<T> buffer)
        where T : unmanaged => Expose<float, T>(buffer);

    /// <summary>
    /// Returns the ComputeSharp buffer and the range in it that hold poses or motions stored as <see cref="Float4"/>s,
    /// for use in your own shaders. From then on the buffer counts as written.
    /// </summary>
    /// <remarks>
    /// Every representation is stored as <see cref="Float4"/>s except <see cref="Representation.Quaternion"/>. For that
    /// one, call <see cref="RangeOf"/>.
    /// </remarks>
    /// <exception cref="ArgumentException">
    /// The buffer belongs to another device, is empty, or is not stored as <see cref="Float4"/>s.
    /// </exception>
    /// <exception cref="NotSupportedException">
    /// The values are split over several ComputeSharp buffers, which happens above 2²⁰ poses.
    /// </exception>
    public Direct3DRange<Float4> Float4RangeOf(DeviceBuffer<float> poses) => Expose<Float4, float>(poses);

    /// <summary>
    /// Compiles every pipeline now. Otherwise each pipeline is compiled on first use, in the middle of a frame. This
    /// method runs one thread of each shader, and waits for them.
    /// </summary>
    public void WarmUp()
    {
        CheckOpen();
        using PipelineWarmUp warmUp = new(Backend);
        Runner!.WhileOpen(warmUp, static warmUp => warmUp.CompileAll());
    }

    /// <summary>
    /// Creates a recorder, which adds calls to your own <see cref="ComputeContext"/>. Create one for each frame in
    /// flight.
    /// </summary>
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
        // The IID of ID3D12Resource, and the index of Release in its vtable.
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
                $"A wrapped struct can take at most {ShaderCall.MostWordsInRecord * ElementTypes.WordSize} bytes, "
                    + $"and {typeof(TElement).Name} takes {Unsafe.SizeOf<TElement>()}. "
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
            $"The values are not stored in a ReadWriteBuffer<{typeof(TElement).Name}>. {advice}",
            nameof(buffer)
        );
    }
}
