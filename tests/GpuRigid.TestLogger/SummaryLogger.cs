using System.Collections.Concurrent;
using Microsoft.VisualStudio.TestPlatform.ObjectModel;
using Microsoft.VisualStudio.TestPlatform.ObjectModel.Client;

namespace GpuRigid.TestLogger;

/// <summary>Prints each failure as it happens, and at the end one line for each reason to skip tests.</summary>
[FriendlyName("summary")]
[ExtensionUri("logger://GpuRigid/Summary")]
public sealed class SummaryLogger : ITestLogger
{
    private readonly ConcurrentBag<string> skipReasons = [];

    /// <inheritdoc/>
    public void Initialize(TestLoggerEvents events, string testRunDirectory)
    {
        events.TestResult += (_, finished) => Record(finished.Result);
        events.TestRunComplete += (_, _) => PrintSkips();
    }

    private void Record(TestResult result)
    {
        switch (result.Outcome)
        {
            case TestOutcome.Failed:
                Console.WriteLine($"Failed {result.DisplayName}\n{result.ErrorMessage}\n{result.ErrorStackTrace}\n");
                break;
            case TestOutcome.Skipped:
                skipReasons.Add(result.ErrorMessage ?? "No reason was given.");
                break;
            case TestOutcome.None:
                skipReasons.Add("These need other projects' programs. To run them: ./build.sh readers");
                break;
        }
    }

    private void PrintSkips()
    {
        var reasons = skipReasons.CountBy(reason => reason.ReplaceLineEndings(" "));
        foreach ((string reason, int tests) in reasons.OrderByDescending(pair => pair.Value))
        {
            Console.WriteLine($"Skipped {tests}: {reason}");
        }
    }
}
