namespace GpuRigid.Study;

/// <summary>The charts of accuracy and of shape.</summary>
internal static class QualityCharts
{
    public static Chart Differences(QualityResults quality) =>
        new("velocity", "A point's velocity in float", Tag.OnCpu)
        {
            X = new("step in seconds"),
            Y = new("worst relative error"),
            Series = Series.Of(quality.Velocity),
            Note = "Even at its best step size, a finite difference is far less accurate.",
        };

    public static Chart DownAChain(Regimes regimes) =>
        new("chain-error", "The velocity of a chain's tip in float", Tag.OnCpu)
        {
            X = new("joints"),
            Y = new("relative error, in millionths", Scale.FromZero),
            Series =
            [
                .. from row in regimes.VelocityErrors
                where row.Joints > 0
                group new Mark(row.Joints, row.Relative * 1e6) by row.Representation into marks
                select Series.Of(marks.Key, marks),
            ],
            Note = "The root mean square over random chains and states, against the reference in double.",
        };

    public static Chart[] Shapes(QualityResults quality) =>
        [
            new("distortion", "Drift of lengths in float", Tag.OnCpu)
            {
                X = new("compositions"),
                Y = new("worst relative error so far"),
                Series = Series.Of(quality.Distortion),
                Note = "The three quaternion forms coincide.",
            },
            new("angle-drift", "Drift of the angle in float", Tag.OnCpu)
            {
                X = new("compositions"),
                Y = new("worst radians so far"),
                Series = Series.Of(quality.AngleDrift),
                Note = "After renormalising.",
            },
            new("gimbal-lock", "Gimbal lock", Tag.OnCpu)
            {
                X = new("degrees short of a 90° pitch"),
                Y = new("change for each radian"),
                Series = Series.Of(quality.GimbalLock),
                Note = "How much each representation's numbers change for a small rotation.",
            },
            new("paths", "A door's edge, swung about a hinge", Tag.OnCpu)
            {
                X = new("x", Scale.Geometric),
                Y = new("y", Scale.Geometric),
                Series = Series.Of(quality.Paths.Select(row => row.Path)),
                Note = "It swings 120° about (0, 0). DLB and ScLERP both stay on the circle.",
            },
            new("volume", "The volume of a twisted limb", Tag.OnCpu)
            {
                X = new("twist in degrees", Scale.FromZero),
                Y = new("share of volume kept", Scale.FromZero),
                Series = Series.Of(quality.Volume),
                Note = "Both quaternion forms keep the whole volume.",
            },
        ];
}
