using ComputeSharp;
using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>
/// Records uploads and transform calls into your application's <see cref="ComputeContext"/>, between your own shaders.
/// A recorder has the same methods as a device, but accepts only <see cref="DeviceBuffer{T}"/>s. Create one for each
/// frame in flight, and use each from one thread at a time.
/// </summary>
/// <remarks>
/// <para>Recording never submits to the compute queue, and never waits for it. However, a context cannot record an
/// upload. So new values, and any table that is new or has changed, are copied immediately to a buffer that only this
/// frame reads, and the call waits for that copy.</para>
/// <para>Disposing a recorder waits for the compute queue. If one of the recorder's contexts has not run yet, the
/// recorder's buffers are kept for that context. After it has run, they are freed the next time that a recorder or
/// device is created or disposed.</para>
/// </remarks>
public sealed class Direct3DRecorder : DeviceRecorder
{
    private readonly Direct3DBackend backend;
    private readonly Direct3DCommands commands;
    private bool hasBegun;

    internal Direct3DRecorder(Direct3DDevice device, Direct3DCommands commands)
        : base(device, commands, BufferRole.Streamed)
    {
        backend = device.Backend;
        this.commands = commands;
    }

    /// <summary>
    /// Starts a new frame, and reuses the previous frame's memory. Every context that this recorder was recorded into
    /// must have finished running. To check that, this method reads four bytes back on the copy queue.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// Some calls have not been added to a context with <see cref="RecordInto"/>, or their context has not run. The
    /// previous frame then remains the current one.
    /// </exception>
    /// <exception cref="ObjectDisposedException">The recorder or its device has been disposed.</exception>
    public void BeginFrame()
    {
        CheckOpenWithDevice();
        if (!commands.IsEmpty)
        {
            throw new InvalidOperationException(
                "The recorder's last calls have not been added to a context, so they would never run. "
                    + $"Call {nameof(RecordInto)} first, or {nameof(Clear)} to drop them."
            );
        }

        Runner!.WhileOpen(this, static recorder => recorder.ReuseMemory());
        hasBegun = true;
    }

    /// <summary>
    /// Discards the calls and uploads that have not been added to a context yet, so that you can abandon a frame.
    /// </summary>
    /// <remarks>
    /// The outputs of the discarded calls still count as written. A write to a buffer of indices or times that is kept
    /// in host memory has already taken effect, and is not undone.
    /// </remarks>
    /// <exception cref="ObjectDisposedException">The recorder or its device has been disposed.</exception>
    public void Clear()
    {
        CheckOpenWithDevice();
        commands.Clear();
    }

    /// <summary>
    /// Adds to a context all the calls recorded since the previous <see cref="RecordInto"/>. Barriers order the calls
    /// after the context's earlier shaders and before its later ones. You may call this method any number of times in a
    /// frame.
    /// </summary>
    /// <param name="context">An open context of the same <see cref="GraphicsDevice"/>.</param>
    /// <exception cref="ArgumentException">The context belongs to another device.</exception>
    /// <exception cref="InvalidOperationException">No frame has begun, or the context is not open.</exception>
    /// <exception cref="ObjectDisposedException">
    /// The recorder or its device has been disposed, or a call uses a buffer that the application has disposed.
    /// </exception>
    public void RecordInto(ref readonly ComputeContext context)
    {
        CheckRecording();
        if (DeviceOf(in context) != backend.Device)
        {
            throw new ArgumentException("The context belongs to another GraphicsDevice.", nameof(context));
        }

        using GpuRunner.Call call = Runner!.Enter();
        if (commands.IsEmpty)
        {
            return;
        }

        try
        {
            commands.RecordInto(in context);
        }
        catch (Exception error) when (backend.Translate(error) is { } failure)
        {
            throw failure;
        }
    }

    private protected override void CheckRecording()
    {
        CheckOpenWithDevice();
        if (!hasBegun)
        {
            throw new InvalidOperationException($"The recorder has no frame. Call {nameof(BeginFrame)} first.");
        }
    }

    private protected override void Release() => DeferredFrees.FreeAfter([commands.Runs], base.Release);

    private static GraphicsDevice DeviceOf(ref readonly ComputeContext context)
    {
        try
        {
            return context.GraphicsDevice;
        }
        catch (InvalidOperationException error)
        {
            throw new InvalidOperationException(
                "The context has been disposed, or is a default value. Pass an open one from CreateComputeContext.",
                error
            );
        }
    }

    private void ReuseMemory()
    {
        if (!commands.Runs.HasRun())
        {
            throw new InvalidOperationException(
                "A context that holds the recorder's last frame has not run, and a new frame would overwrite its data. "
                    + $"Dispose that context before {nameof(BeginFrame)}, or use a recorder for each frame in flight."
            );
        }

        ReleaseFrame();
        commands.Release();
        commands.Runs.Prepare();
    }
}
