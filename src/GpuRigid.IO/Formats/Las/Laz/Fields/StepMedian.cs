using System.Runtime.Intrinsics;

namespace GpuRigid.IO;

/// <summary>
/// Predicts a coordinate's next step as the median of five recent ones. Each new step takes the place of the greatest
/// or of the least, so only the other four are kept.
/// </summary>
internal struct StepMedian
{
    /// <summary>In rising order.</summary>
    private Vector128<int> kept;
    private int keepsGreatest;

    public int Median { get; private set; }

    /// <remarks>Steps are noise, so a branch on them would be mispredicted half the time.</remarks>
    [MethodImpl(AggressiveInlining)]
    public void Add(int step)
    {
        Vector128<int> steps = Vector128.Create(step);
        Vector128<int> previous = Vector128.Shuffle(kept, Vector128.Create(0, 0, 1, 2)).WithElement(0, int.MinValue);
        Vector128<int> next = Vector128.Shuffle(kept, Vector128.Create(1, 2, 3, 3)).WithElement(3, int.MaxValue);
        Vector128<int> leastFour = Vector128.Min(kept, Vector128.Max(previous, steps));
        Vector128<int> greatestFour = Vector128.Max(kept, Vector128.Min(next, steps));

        // A step above the median pushes out the least next time, one below it the greatest, and an equal one
        // alternates.
        keepsGreatest = step >= (long)Median + keepsGreatest ? 1 : 0;
        kept = Vector128.ConditionalSelect(Vector128.Create(-keepsGreatest), greatestFour, leastFour);
        Median = leastFour[2];
    }
}
