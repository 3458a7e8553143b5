namespace GpuRigid.IO;

/// <summary>The file, options and messages of one read of a pose file.</summary>
/// <param name="File">The file, at its first line.</param>
/// <param name="Options">The caller's.</param>
/// <param name="Cancellation">Stops the reading.</param>
internal sealed record PoseRequest(ByteSource File, PoseFileOptions Options, CancellationToken Cancellation)
{
    /// <summary>What follows the # in the path, cut at its commas.</summary>
    public string[] Keys { get; init; } = [];

    /// <summary>
    /// True if the file might be a cloud instead. Anything that is not clearly a rigid pose then fails at once.
    /// </summary>
    public bool IsTrial { get; init; }

    public Messages Messages { get; init; } = new();

    public PoseUse Use => Options.Use;

    /// <summary>The file's path with some keys, as a suggestion.</summary>
    public string PathWith(params string[] keys) => $"{File.Path}#{string.Join(',', keys.Select(Token.Printable))}";
}

/// <summary>What a reader found in a file, before the file's conventions are undone.</summary>
/// <param name="Rows">The poses.</param>
/// <param name="Layout">A description of how the file was interpreted.</param>
internal sealed record PoseContent(PoseRows Rows, string Layout)
{
    public IReadOnlyList<string> Header { get; init; } = [];

    public bool HasMatrices { get; init; }

    public bool StatesLengthUnit { get; init; }

    public bool IsLikeKitti { get; init; }

    /// <summary>The name of a column that was not read, and may number the scans.</summary>
    public string? UnreadCounter { get; init; }

    public PoseConvention Convention { get; init; }

    /// <summary>For a table, what it takes to write other poses into its rows.</summary>
    public TableLayout? Table { get; init; }
}
