namespace GpuRigid.Study;

/// <summary>
/// A call with its buffers. It runs on the device that it was prepared for, or on a <see cref="VerifiedDevice"/> that
/// wraps that device.
/// </summary>
internal sealed class PreparedCall(Action<TransformDevice> run, List<IDisposable> buffers) : IDisposable
{
    public void Run(TransformDevice device) => run(device);

    /// <summary>Runs once, and checks every result.</summary>
    public ParityReport Verify(TransformDevice device)
    {
        using VerifiedDevice verified = new(device, throwIfOutOfBound: false);
        run(verified);
        return verified.Report;
    }

    public void Dispose() => buffers.ForEach(buffer => buffer.Dispose());
}
