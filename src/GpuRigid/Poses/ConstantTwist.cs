namespace GpuRigid;

/// <summary>The keyframes of a sensor that moves at a constant velocity.</summary>
internal readonly struct ConstantTwist
{
    /// <summary>There is a keyframe for each radian, so more would take too much memory.</summary>
    public const double MostRadians = 1e6;

    private readonly Vector3d angular;
    private readonly Vector3d linear;
    private readonly TimeRange span;
    private readonly double frameTime;

    /// <exception cref="ArgumentException">
    /// A number is not finite, the span is too short, or the rotation is too large.
    /// </exception>
    public ConstantTwist(Vector3d angular, Vector3d linear, TimeRange span, double frameTime)
    {
        this.angular = angular;
        this.linear = linear;
        this.span = span;
        this.frameTime = Components.Finite(frameTime, "frame's time");

        // These calls throw for any number that is not finite.
        _ = PoseAt(Components.Finite(span.Earliest, "start"));
        _ = PoseAt(Components.Finite(span.Latest, "end"));
        double radians = angular.Length * Duration;
        if (radians >= MostRadians)
        {
            throw BadInput.Argument(
                Invariant(
                    $"In {Duration} s the sensor would rotate by {radians:G3} radians, but the limit is a million."
                )
            );
        }

        // A screw between keyframes is exact, provided that they are less than 180° apart.
        Segments = Math.Max(1, (int)radians + 1);
        for (int k = 0; k < Segments; k++)
        {
            if (TimeOf(k + 1) <= TimeOf(k))
            {
                throw BadInput.Argument(
                    Invariant($"The end, {span.Latest}, is not far enough after the start, {span.Earliest}.")
                );
            }
        }
    }

    public int Segments { get; }

    private double Duration => span.Latest - span.Earliest;

    public double TimeOf(int keyframe) =>
        keyframe == Segments ? span.Latest : span.Earliest + Duration * keyframe / Segments;

    public RigidTransform PoseAt(double time) =>
        RigidTransform.FromTwist(angular * (time - frameTime), linear * (time - frameTime));
}
