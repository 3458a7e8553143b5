namespace GpuRigid.Cli;

/// <summary>
/// Shows how much of a task is done, and how long the rest will take. A terminal gets a bar that is redrawn in place,
/// and a log gets a line every ten seconds.
/// </summary>
/// <param name="error">Standard error.</param>
/// <param name="columns">Returns the terminal's present width. Null if standard error is not a terminal.</param>
/// <param name="clock">Tells the time.</param>
internal sealed class ProgressDisplay(TextWriter error, Func<int>? columns, TimeProvider clock) : IProgress<double>
{
    /// <summary>An earlier estimate of the time left would mostly measure the start-up.</summary>
    private static readonly TimeSpan FirstEstimateAfter = TimeSpan.FromSeconds(1);

    private readonly TimeSpan interval = TimeSpan.FromSeconds(columns is null ? 10 : 0.1);

    private long startTime = clock.GetTimestamp();
    private long shownTime = clock.GetTimestamp();
    private int shownColumns;
    private string label = "";
    private double partStart;
    private double partSize = 1;
    private double done;

    /// <summary>All progress so far. It exceeds <see cref="done"/> once a file has needed a second pass.</summary>
    private double work;

    public bool IsHidden { get; set; }

    /// <summary>Starts a task, at 0%.</summary>
    public void Start(string name)
    {
        startTime = clock.GetTimestamp();
        label = name;
        partStart = 0;
        partSize = 1;
        done = 0;
        work = 0;
    }

    /// <summary>Starts one part of the task, such as a file of a batch. Reports then count within that part.</summary>
    /// <param name="name">The name to show.</param>
    /// <param name="start">The fraction of the task that comes before this part.</param>
    /// <param name="size">The fraction of the task that this part makes up.</param>
    public void StartPart(string name, double start, double size)
    {
        label = name;
        partStart = start;
        partSize = size;
        Report(0);
    }

    public void Report(double fractionOfPart)
    {
        double now = Math.Clamp(partStart + partSize * fractionOfPart, 0, 1);
        work += Math.Max(0, now - done);
        done = now;
        if (IsHidden || clock.GetElapsedTime(shownTime) < interval)
        {
            return;
        }

        shownTime = clock.GetTimestamp();
        Show(new ProgressLine(done, TimeLeft(), label));
    }

    /// <summary>Erases the bar, so that other text can take its line.</summary>
    public void Clear()
    {
        if (shownColumns == 0)
        {
            return;
        }

        int blanks = Math.Min(shownColumns, UsableColumns());
        error.Write($"\r{new string(' ', blanks)}\r");
        shownColumns = 0;
    }

    private void Show(ProgressLine line)
    {
        if (columns is null)
        {
            error.WriteLine(line.ForLog());
            return;
        }

        shownColumns = UsableColumns();

        // The cursor goes back to the start, so that the ^C which a terminal echoes cannot wrap the line.
        error.Write($"{line.AsBar(shownColumns)}\r");
    }

    /// <summary>Some terminals start a new line as soon as their last column is written, so it stays empty.</summary>
    private int UsableColumns() => Math.Max(1, columns!() - 1);

    private TimeSpan? TimeLeft()
    {
        TimeSpan elapsed = clock.GetElapsedTime(startTime);
        bool canEstimate = elapsed >= FirstEstimateAfter && work >= 1e-4;
        return canEstimate ? elapsed * ((1 - done) / work) : null;
    }
}
