namespace GpuRigid.IO;

/// <summary>The result of writing a cloud or a pose file: how much was written, and any notes and warnings.</summary>
public sealed class CloudResult
{
    internal CloudResult(long points, Messages messages)
    {
        Points = points;
        Messages = messages.All;
        Notes = messages.Notes;
        Warnings = messages.Warnings;
    }

    /// <summary>The number of points written, or the number of poses for a pose file.</summary>
    public long Points { get; }

    /// <summary>
    /// The number of scans that were skipped because they have no pose. If a call deskews a single scan and skips it,
    /// no file is written.
    /// </summary>
    public int SkippedScans { get; internal init; }

    /// <summary>
    /// Notes on what was inferred or chosen, such as columns, time fields, intensity scaling and new LAS offsets.
    /// </summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>
    /// Warnings that the result may not be what the caller intended, for example because fields were dropped or values
    /// were rounded.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>All the notes and warnings, each with a <see cref="MessageCode"/>.</summary>
    public IReadOnlyList<CloudMessage> Messages { get; }

    /// <summary>
    /// Returns a copy with more messages: their notes go before this result's messages, and their warnings after.
    /// </summary>
    internal CloudResult With(Messages more, int skippedScans = 0)
    {
        Messages all = new();
        all.Add(more.All.Where(message => !message.IsWarning));
        all.Add(Messages);
        all.Add(more);
        return new CloudResult(Points, all) { SkippedScans = SkippedScans + skippedScans };
    }
}
