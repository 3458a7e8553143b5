namespace GpuRigid;

/// <summary>
/// A device that stands in front of another, to check its calls or to put them off. The buffers that it allocates are
/// that other device's, and disposing it leaves that one open.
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
                "A batch or a recorder runs nothing yet, so it can be neither verified nor batched. Use its device.",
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
        // The runner is the other device's.
    }
}
