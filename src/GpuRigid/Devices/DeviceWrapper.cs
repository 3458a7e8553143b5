namespace GpuRigid;

/// <summary>
/// The base class of devices that wrap another device, to verify its calls or to defer them. Buffers allocated through
/// a wrapper belong to the wrapped device. Disposing a wrapper does not dispose the wrapped device.
/// </summary>
public abstract class DeviceWrapper : TransformDevice
{
    private protected DeviceWrapper(TransformDevice device)
        : base(device?.Runner)
    {
        ArgumentNullException.ThrowIfNull(device);
        if (device.DefersCalls)
        {
            throw new ArgumentException(
                "A batch or a recorder defers its calls, so it can be neither verified nor batched. "
                    + "Use its device instead.",
                nameof(device)
            );
        }

        Inner = device;
    }

    /// <inheritdoc/>
    public override string Name => Inner.Name;

    /// <inheritdoc/>
    public override bool IsSoftware => Inner.IsSoftware;

    /// <inheritdoc/>
    public override bool SupportsDouble => Inner.SupportsDouble;

    internal override string WhyNoDoubles => Inner.WhyNoDoubles;

    internal override string AdviceWithoutDoubles => Inner.AdviceWithoutDoubles;

    internal override Lifetime BufferLifetime => Inner.BufferLifetime;

    private protected TransformDevice Inner { get; }

    private protected override void Release()
    {
        // The runner belongs to the wrapped device.
    }
}
