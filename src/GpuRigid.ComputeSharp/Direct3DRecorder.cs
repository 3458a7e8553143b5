using ComputeSharp;
using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>
/// Puts uploads and calls into an application's <see cref="ComputeContext"/>, between its own shaders. It has a
/// device's methods, but takes only <see cref="DeviceBuffer{T}"/>s. Make one for each frame in flight, and use each
/// from one thread at a time.
/// </summary>
/// <remarks>
/// It never submits to the compute queue, and never waits for it. But a context cannot hold an upload. So new values,
/// and a table that is new or has changed, are sent at once to a buffer that only this frame reads, and the call waits
/// for that copy. Keep the recorder until its contexts have run.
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
    /// finished running, so call this once for each frame, and never in the middle of a context.
    /// </summary>
    /// <exception cref="InvalidOperationException">Some calls have not been put into a context.</exception>
    public void BeginFrame()
    {
        CheckOpen();
        if (!commands.IsEmpty)
        {
            throw new InvalidOperationException(
                $"The recorder's last calls are in no context, and would never run. Call {nameof(RecordInto)} first, "
                    + "or dispose the recorder to drop them."
            );
        }

        Runner!.WhileOpen(this, static recorder =>
        {
            recorder.ReleaseFrame();
            recorder.commands.Release();
        });
        hasBegun = true;
    }

    /// <summary>
    /// Adds to a context the calls that have been made since the last time. Barriers make them wait for the context's
    /// earlier shaders, and its later shaders wait for them. A frame may do this any number of times.
    /// </summary>
    /// <param name="context">An open context of the same <see cref="GraphicsDevice"/>.</param>
    /// <exception cref="ArgumentException">The context is another device's.</exception>
    /// <exception cref="InvalidOperationException">No frame has begun, or the context is not open.</exception>
    /// <exception cref="ObjectDisposedException">A call uses a buffer that the application has disposed.</exception>
    public void RecordInto(ref readonly ComputeContext context)
    {
        CheckRecording();
        if (context.GraphicsDevice != backend.Device)
        {
            throw new ArgumentException("The context belongs to another GraphicsDevice.", nameof(context));
        }

        if (commands.IsEmpty)
        {
            return;
        }

        using GpuRunner.Call call = Runner!.Enter();
        try
        {
            commands.RecordInto(in context, betweenBarriers: true);
        }
        catch (Exception error) when (backend.Translate(error) is { } failure)
        {
            throw failure;
        }
    }

    private protected override void CheckRecording()
    {
        CheckOpen();
        if (!hasBegun)
        {
            throw new InvalidOperationException($"The recorder has no frame. Call {nameof(BeginFrame)} first.");
        }
    }
}
