namespace GpuRigid.IO;

/// <summary>Codes x and y as steps from the point before.</summary>
/// <param name="kinds">How many kinds of return have their own usual steps.</param>
internal readonly struct PlanCoder(int kinds)
{
    /// <summary>How many contexts it gives for z.</summary>
    public const int HeightContexts = 20;

    private const int YContexts = 22;

    private readonly IntegerCoder x = new(32, contexts: 2);
    private readonly IntegerCoder y = new(32, YContexts);
    private readonly StepMedian[] medians = new StepMedian[2 * kinds];

    /// <returns>
    /// The context for the point's z: the further it is from its prediction in plan, the more z may be.
    /// </returns>
    [MethodImpl(AggressiveInlining)]
    public int Code<TCoder>(ref TCoder coder, ref PlanPosition last, PlanPosition position, int kind, bool isOnlyReturn)
        where TCoder : struct, IRangeCoder
    {
        int single = isOnlyReturn ? 1 : 0;
        ref StepMedian usualX = ref medians[2 * kind];
        ref StepMedian usualY = ref medians[2 * kind + 1];
        int stepX = x.Code(ref coder, usualX.Median, position.X - last.X, single);
        int stepY = y.Code(ref coder, usualY.Median, position.Y - last.Y, single + Even(x.LastLength, YContexts));
        usualX.Add(stepX);
        usualY.Add(stepY);
        last.X += stepX;
        last.Y += stepY;
        return single + Even((x.LastLength + y.LastLength) >> 1, HeightContexts);
    }

    [MethodImpl(AggressiveInlining)]
    private static int Even(int length, int contexts) => Math.Min(length & ~1, contexts - 2);
}

/// <summary>The first eight bytes of every record.</summary>
internal record struct PlanPosition(int X, int Y);
