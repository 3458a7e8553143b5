using ComputeSharp;
using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>
/// Puts uploads and calls into an application's <see cref="ComputeContext"/>, between its own shaders. It has a
/// device's methods, but takes only <see cref="DeviceBuffer{T}"/>s. Make one for each frame in flight, and use each
/// from one thread at a time.
/// </summary>
/// <remarks>
/// <para>Recording never submits to the compute queue, and never waits for it. But a context cannot hold an upload. So
/// new values, and a table that is new or has changed, are sent at once to a buffer that only this frame reads, and the
/// call waits for that copy.</para>
/// <para>Disposing it waits for the compute queue. If one of its contexts has not run yet, its buffers are kept for
/// that context, and are freed when a recorder or a device is next made or disposed.</para>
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
    /// Starts a frame, and reuses the memory of the last. Every context that this recorder was recorded into must have
    /// finished running. To check that, it reads four bytes back on the copy queue.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// Some calls have not been put into a context, or their context has not run. The last frame then goes on.
    /// </exception>
    /// <exception cref="ObjectDisposedException">The recorder or its device has been disposed.</exception>
    public void BeginFrame()
    {
        CheckOpenWithDevice();
        if (!commands.IsEmpty)
        {
            throw new InvalidOperationException(
                $"The recorder's last calls are in no context, and would never run. Call {nameof(RecordInto)} first, "
                    + $"or {nameof(Clear)} to drop them."
            );
        }

        Runner!.WhileOpen(this, static recorder => recorder.ReuseMemory());
        hasBegun = true;
    }

    /// <summary>
    /// Drops the calls and uploads that are in no context yet, so that a frame can be abandoned. Their outputs still
    /// count as written. A write of indices or times that lie on the host has taken effect already, and stays.
    /// </summary>
    /// <exception cref="ObjectDisposedException">The recorder or its device has been disposed.</exception>
    public void Clear()
    {
        CheckOpenWithDevice();
        commands.Clear();
    }

    /// <summary>
    /// Adds to a context the calls that have been made since the last time. Barriers make them wait for the context's
    /// earlier shaders, and its later shaders wait for them. A frame may do this any number of times.
    /// </summary>
    /// <param name="context">An open context of the same <see cref="GraphicsDevice"/>.</param>
    /// <exception cref="ArgumentException">The context is another device's.</exception>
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
