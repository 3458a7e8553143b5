namespace GpuRigid.IO;

/// <summary>What a writer was asked for.</summary>
/// <param name="Output">Where the file goes.</param>
/// <param name="Format">The output's format.</param>
/// <param name="Declared">
/// The first input, or the fields that an application gave. A file with no points gets these.
/// </param>
/// <param name="Options">The precision, encoding and grid.</param>
internal sealed record WriteJob(
    PendingOutput Output,
    CloudFormat Format,
    CloudDescription Declared,
    CloudOptions Options
)
{
    /// <summary>The file whose header and other contents the output keeps, if it can.</summary>
    public CloudReader? Original { get; init; }

    public AffineTransform? MovedBy { get; init; }

    /// <summary>For a merge, about how many scans there are.</summary>
    public int? MergedScans { get; init; }

    public bool LeavesPointsOut => Options.LeavesPointsOut || Declared.Access is { Options.LimitsRange: true };

    /// <summary>The original, if the output's format can be a patch of it.</summary>
    public IPatchable? Patchable =>
        Original?.Source is IPatchable source && source.CanBePatchedInto(Format) ? source : null;

    /// <summary>Whether the output is meant to be a new version of one file.</summary>
    public bool HasOneInput => Original is not null && MergedScans is null;
}
