namespace GpuRigid.IO;

/// <summary>Moves each block by a matrix that depends on its scan. Any number of threads may call it at once.</summary>
internal sealed class ScanMover
{
    /// <summary>A matrix this near to a rotation differs from it only by the rounding of doubles.</summary>
    private const double RoundingOfRotation = 1e-13;

    private readonly RigidTransform[] frames;
    private readonly Lazy<BlockMover?>[] movers;
    private readonly AffineTransform pose;

    /// <summary>
    /// For an output that stores a rigid pose with each scan. The points stay in the scanner's frame, and get only what
    /// such a pose cannot express: a scale, a shear or a reflection. A file without scans counts as one.
    /// </summary>
    /// <param name="input">A file that is read in its scans' own frames.</param>
    /// <param name="pose">How all of it moves.</param>
    /// <param name="options">The device.</param>
    public ScanMover(CloudDescription input, AffineTransform pose, CloudOptions options)
    {
        this.pose = pose;
        AffineTransform[] totals = input.Scans.Count == 0 ? [pose] : [.. input.Scans.Select(scan => pose * scan.Pose)];
        frames = Array.ConvertAll(totals, RigidPart);
        movers = MoversFor(input, totals.Select(Remainder), options with { Representation = null });
    }

    /// <summary>Returns an action that transforms a block from its scan's frame to the file's common frame.</summary>
    public static Action<PointBlock> ToCommonFrame(CloudDescription input, bool keepsZeros)
    {
        CloudOptions options = new() { KeepZeros = keepsZeros };
        Lazy<BlockMover?>[] movers = MoversFor(input, input.Scans.Select(scan => scan.Pose), options);
        return block => block.ZerosAtScanner = movers[block.Raw.Scan].Value?.Move(block) ?? 0;
    }

    /// <summary>
    /// Whether a block was read in its file's common frame, and an output could store it with a pose.
    /// </summary>
    public static bool CanReturnToScanFrame(PointBlock block) =>
        block
            is { Scan: { } scan, MovedBy: { } pose, Input.Access.Options: { KeepsScanFrames: false, KeepZeros: false } }
        && pose * scan.Pose != AffineTransform.Identity;

    /// <summary>Transforms a block back to its scanner's frame, allowing for any move since it was read.</summary>
    public static void ReturnToScanFrame(PointBlock block)
    {
        AffineTransform pose = block.MovedBy!.Value;
        RigidTransform frame = RigidPart(pose * block.Scan!.Pose);
        block.Transform(frame.Inverse());
        block.OriginalBounds = Bounds.Of(block.Positions);
        block.Frame = frame;
        block.MovedBy = pose;
    }

    public static bool IsExactlyRigid(AffineTransform matrix) => Remainder(matrix) == AffineTransform.Identity;

    public void Move(PointBlock block)
    {
        block.Frame = frames[block.Raw.Scan];
        movers[block.Raw.Scan].Value?.Move(block);
        block.MovedBy = pose;
    }

    private static Lazy<BlockMover?>[] MoversFor(
        CloudDescription input,
        IEnumerable<AffineTransform> moves,
        CloudOptions options
    )
    {
        return [.. moves.Select(move => new Lazy<BlockMover?>(() => Create(move)))];

        BlockMover? Create(AffineTransform move) =>
            move == AffineTransform.Identity ? null : new BlockMover(input, new UniformMotion(move, options), options);
    }

    private static RigidTransform RigidPart(AffineTransform matrix) =>
        matrix.TryGetSimilarity(out _) && matrix.Linear.Determinant > 0
            ? matrix.NearestRigid()
            : RigidTransform.FromTranslation(matrix.Translation);

    private static AffineTransform Remainder(AffineTransform matrix)
    {
        Matrix3d rest = RigidPart(matrix).Rotation.Conjugate().ToMatrix() * matrix.Linear;
        return (rest - Matrix3d.Identity).Stretch <= RoundingOfRotation
            ? AffineTransform.Identity
            : new(rest, Vector3d.Zero);
    }
}
