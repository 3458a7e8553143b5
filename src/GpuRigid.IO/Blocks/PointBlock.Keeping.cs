namespace GpuRigid.IO;

public sealed partial class PointBlock
{
    /// <summary>The counts of points that were loaded and then left out.</summary>
    internal LeftOutPoints LeftOut { get; set; }

    /// <summary>Scratch space for the points that <see cref="LeaveOutOthers"/> keeps.</summary>
    internal KeptRuns Kept => field ??= new KeptRuns();

    /// <summary>Leaves out the points that are not in <see cref="Kept"/>.</summary>
    internal void LeaveOutOthers()
    {
        if (Kept.Count == Count)
        {
            return;
        }

        edits.ForEach(edit => edit.Keep(Kept));
        Raw.Keep(Kept);
    }

    /// <summary>
    /// Applies the range limits. This runs before a scan's pose is applied, while the sensor is at the origin.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void KeepWithinRange(CloudOptions options)
    {
        double leastSquare = options.MinRange is { } least ? Math.Max(least * least, double.Epsilon) : 0;
        double greatestSquare = Math.Min(options.MaxRange * options.MaxRange ?? double.MaxValue, double.MaxValue);
        ReadOnlySpan<Vector3d> points = Positions;
        KeptRuns kept = Kept;
        kept.Reset(points.Length);
        int tooNear = 0;
        int tooFar = 0;
        for (int i = 0; i < points.Length; i++)
        {
            double square = Vector3d.Dot(points[i], points[i]);
            if (square >= leastSquare && square <= greatestSquare)
            {
                kept.Add(i);
            }
            else if (square < leastSquare)
            {
                tooNear++;
            }
            else if (points[i].IsFinite)
            {
                tooFar++;
            }
        }

        LeftOut = new LeftOutPoints(tooNear, tooFar, WithoutPosition: Count - kept.Count - tooNear - tooFar);
        LeaveOutOthers();
    }
}
