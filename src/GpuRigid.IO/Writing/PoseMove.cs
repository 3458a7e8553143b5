namespace GpuRigid.IO;

/// <summary>A format of scans, which can be moved by changing only their poses.</summary>
internal interface IScanFormat
{
    /// <summary>Writes the draft of the output. Null if poses cannot express what is asked for.</summary>
    CloudResult? TryMovePoses(PoseMove move);
}

/// <summary>A move of files into their own format.</summary>
/// <param name="Open">Opens the input with an index, to be read in its scans' own frames.</param>
/// <param name="Poses">One for each input.</param>
/// <param name="Output">It may replace an input.</param>
/// <param name="Options">What the user asked for.</param>
/// <param name="Cancellation">Stops the work.</param>
internal sealed record PoseMove(
    Func<int, CloudReader> Open,
    AffineTransform[] Poses,
    PendingOutput Output,
    CloudOptions Options,
    CancellationToken Cancellation
)
{
    public Messages Messages { get; } = new();

    public CloudResult Result(CloudFormat format, long points)
    {
        if (Array.Exists(Poses, pose => pose != AffineTransform.Identity))
        {
            Messages.Note(
                MessageCode.OtherGeometry,
                "Only the scans' poses are changed. The stored points are copied unchanged, so no device was "
                    + "used to transform them."
            );
        }

        UnusedOptions.Report(Options, format, sink: null, Messages);
        return new CloudResult(points, Messages);
    }
}
