namespace GpuRigid.IO;

/// <summary>
/// All that the later layers of a point take from its first. Only <see cref="HeightContext"/> depends on the
/// coordinates, which is why a move can leave all layers but the first two as they are.
/// </summary>
/// <param name="Changes">What differs from the last point of its channel.</param>
/// <param name="Channel">Its scanner channel.</param>
/// <param name="Returns">Its return number, and above that the number of returns.</param>
/// <param name="HeightContext">As <see cref="PlanCoder"/> gives it.</param>
internal readonly record struct PointContext(PointChanges Changes, byte Channel, byte Returns, byte HeightContext)
{
    public int ReturnNumber => Returns & 15;

    public int ReturnCount => Returns >> 4;

    /// <summary>2 for a first return and 1 for a last, so 3 for the only one.</summary>
    public int Place => (ReturnNumber == 1 ? 2 : 0) + (ReturnNumber >= ReturnCount ? 1 : 0);

    /// <summary>1 if its time has changed, and otherwise 0.</summary>
    public int NewPulse => Has(PointChanges.Time) ? 1 : 0;

    public bool Has(PointChanges change) => (Changes & change) != 0;
}

/// <summary>The first symbol of a point in formats 6 to 10.</summary>
[Flags]
internal enum PointChanges : byte
{
    None = 0,
    NextReturn = 1,
    PreviousReturn = 2,
    OtherReturn = NextReturn | PreviousReturn,
    ReturnCount = 4,
    ScanAngle = 8,
    Time = 16,
    PointSource = 32,
    Channel = 64,
}
