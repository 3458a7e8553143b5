namespace GpuRigid.IO;

/// <summary>The inputs that a writer has been given, in order, and what they have in common.</summary>
/// <param name="isMerge">Whether several are expected, though only one may come.</param>
internal sealed class InputFiles(bool isMerge)
{
    private readonly List<InputFile> all = [];
    private readonly ConditionalWeakTable<CloudDescription, InputFile> files = [];

    /// <summary>Points that an application has made count as one input for each shape of record.</summary>
    private readonly Dictionary<Schema, InputFile> madePoints = new(Schema.ByShape);
    private readonly HashSet<Schema> shapes = new(Schema.ByShape);
    private readonly HashSet<string> families = [];
    private readonly HashSet<string> variants = [];
    private readonly List<string> metadata = [];
    private readonly List<Messages> readings = [];
    private readonly Messages ifMerged = new();
    private readonly Messages disagreements = new();
    private object? firstDetails;
    private InputFile? firstWithClock;
    private int scans;

    public bool IsMerge => isMerge;

    public IReadOnlyList<InputFile> All => all;

    /// <summary>The inputs whose fields the output needs: the first, and any other that has points.</summary>
    public IEnumerable<InputFile> Contributing => all.Where(input => input.Index == 0 || input.Points > 0);

    public InputLabels Labels { get; } = new();

    /// <inheritdoc cref="CloudDescription.CanShareHeader"/>
    public bool CanShareHeader { get; private set; } = true;

    /// <summary>Whether all the points were stored in the same way.</summary>
    public bool AreEncodedAlike => variants.Count <= 1;

    public bool UseColumns { get; private set; }

    /// <summary>What they hold besides points and a coordinate system.</summary>
    public IReadOnlyList<string> Metadata => metadata;

    /// <summary>The first file's <see cref="CloudDescription.Details"/>, if all the files are of one family.</summary>
    public object? SharedDetails => families.Count == 1 ? firstDetails : null;

    /// <summary>Gives the input that a description stands for, and adds it if it is new.</summary>
    /// <exception cref="CloudFormatException">Its times cannot be joined with those of an earlier input.</exception>
    public InputFile Add(CloudDescription description)
    {
        InputFile? known = null;
        bool isKnown = description.IsFile
            ? files.TryGetValue(description, out known)
            : madePoints.TryGetValue(description.Schema, out known);
        if (isKnown)
        {
            return known!;
        }

        InputFile input = new(description, Shared(description.Schema), all.Count, scans);
        all.Add(input);
        variants.Add(description.Format);
        if (description.Access is { } access)
        {
            AddFile(description, access, input);
        }
        else
        {
            madePoints[description.Schema] = input;
        }

        // Fields that an application declares carry no coordinate system, so they cannot disagree with another input's.
        if (description.IsFile || description.CoordinateSystem is not null)
        {
            Labels.Add(description, disagreements);
        }

        CompareClock(input);

        return input;
    }

    /// <summary>Adds the messages from reading the inputs, and the warnings about their disagreements.</summary>
    public void Report(Messages messages)
    {
        readings.ForEach(messages.Add);
        if (isMerge || readings.Count > 1)
        {
            messages.Add(ifMerged);
        }

        messages.Add(disagreements);
    }

    private Schema Shared(Schema schema) =>
        shapes.Add(schema) || !shapes.TryGetValue(schema, out Schema? first) ? schema : first;

    private void AddFile(CloudDescription description, InputAccess access, InputFile input)
    {
        files.Add(description, input);
        firstDetails ??= description.Details;
        families.Add(access.Family);
        readings.Add(access.Messages);
        metadata.AddRange([.. description.Metadata.Except(metadata)]);
        scans += description.Scans.Count;
        UseColumns |= description.UsesColumns;
        CanShareHeader &= description.CanShareHeader;
        if (description.WarningIfMerged is { } warning)
        {
            ifMerged.Add(warning);
        }
    }

    /// <summary>
    /// Checks that the inputs share a clock. GPS week time cannot be converted, because no file says which week it
    /// means.
    /// </summary>
    private void CompareClock(InputFile input)
    {
        if (input.Clock == PointClock.Unknown)
        {
            return;
        }

        firstWithClock ??= input;
        if (input.Clock == firstWithClock.Clock)
        {
            return;
        }

        string difference = $"use a different time origin from those of {firstWithClock.Name}";
        if (!input.HasScanStarts && !firstWithClock.HasScanStarts)
        {
            throw new CloudFormatException(
                input.Name,
                $"the file cannot be merged, because its GPS times {difference}. One file has GPS week time and "
                    + "the other has standard GPS time."
            );
        }

        // E57 start times are often set carelessly, so a mismatch is only a warning.
        disagreements.Warn(MessageCode.Units, $"The times of {input.Name} {difference}.");
    }
}
