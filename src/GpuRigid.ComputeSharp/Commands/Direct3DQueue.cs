using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>
/// ComputeSharp waits for each copy and each submission, so nothing here overlaps. Dispatches are collected, and run
/// before the next copy.
/// </summary>
internal sealed class Direct3DQueue(Direct3DBackend backend, GpuRunner runner) : IGpuQueue
{
    private readonly Direct3DCommands commands = new(backend, runner);

    public void Upload(GpuBuffer staging, GpuSpan target)
    {
        Submit();
        backend.RunAndCheck((staging, target), static copy =>
            ((Direct3DBuffer)copy.target.Buffer).Upload(copy.staging, copy.target.Offset, copy.target.Bytes)
        );
    }

    public void Download(GpuSpan source, GpuBuffer staging)
    {
        Submit();
        backend.RunAndCheck((source, staging), static copy =>
            ((Direct3DBuffer)copy.source.Buffer).Download(copy.source.Offset, copy.source.Bytes, copy.staging)
        );
    }

    public void Dispatch(in Dispatch dispatch) => commands.Dispatch(dispatch);

    public void Submit()
    {
        if (commands.IsEmpty)
        {
            return;
        }

        backend.RunAndCheck(commands, static commands => commands.Run());
        commands.Release();
    }

    public TimeSpan? Wait() => null;

    public void Dispose() => commands.Dispose();
}
