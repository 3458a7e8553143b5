namespace GpuRigid.IO;

/// <summary>What was written.</summary>
public sealed class CloudResult
{
    internal CloudResult(long points, Messages messages)
    {
        Points = points;
        Messages = messages.All;
        Notes = messages.Notes;
        Warnings = messages.Warnings;
    }

    /// <summary>How many points.</summary>
    public long Points { get; }

    /// <summary>What was inferred or chosen: columns, time fields, scaled intensities, new offsets.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>What may not be as the caller meant.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The notes and the warnings, each with a code.</summary>
    public IReadOnlyList<CloudMessage> Messages { get; }

    /// <summary>The same, with more notes before its own and more warnings after them.</summary>
    internal CloudResult With(Messages more)
    {
        Messages all = new();
        all.Add(more.All.Where(message => !message.IsWarning));
        all.Add(Messages);
        all.Add(more);
        return new CloudResult(Points, all);
    }
}
