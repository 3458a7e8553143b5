using System.Runtime.CompilerServices;

namespace GpuRigid.Tests;

/// <summary>
/// The switch for the tests that take minutes or gigabytes. <c>./build.sh test --exhaustive</c> and CI turn it on.
/// Without it, a sweep through many cases runs a sample of them.
/// </summary>
internal static class Exhaustive
{
    public const string Reason =
        "Long tests are left out, and sweeps run only a sample. To run all: ./build.sh test --exhaustive";

    public static bool IsOn { get; } = Environment.GetEnvironmentVariable("GPURIGID_EXHAUSTIVE") == "1";

    public static string? SkipReason => IsOn ? null : Reason;

    /// <summary>All the cases, or else one in every <paramref name="step"/>.</summary>
    public static IEnumerable<T> OrEvery<T>(int step, IEnumerable<T> cases) =>
        cases.Where((_, index) => IsOn || index % step == 0);
}

/// <summary>A test that runs only when <see cref="Exhaustive"/> is on.</summary>
internal sealed class ExhaustiveFactAttribute : FactAttribute
{
    public ExhaustiveFactAttribute(
        [CallerFilePath] string? sourceFilePath = null,
        [CallerLineNumber] int sourceLineNumber = -1
    )
        : base(sourceFilePath, sourceLineNumber) => Skip = Exhaustive.SkipReason;
}

/// <summary>A theory that runs only when <see cref="Exhaustive"/> is on.</summary>
internal sealed class ExhaustiveTheoryAttribute : TheoryAttribute
{
    public ExhaustiveTheoryAttribute(
        [CallerFilePath] string? sourceFilePath = null,
        [CallerLineNumber] int sourceLineNumber = -1
    )
        : base(sourceFilePath, sourceLineNumber) => Skip = Exhaustive.SkipReason;
}
