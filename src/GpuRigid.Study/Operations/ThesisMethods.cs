using static GpuRigid.Reference.Textbook<GpuRigid.Study.Counted>;
using static GpuRigid.Study.Counted;

namespace GpuRigid.Study;

/// <summary>The thesis's six methods, step by step as it describes them, on the reference's own products.</summary>
internal static class ThesisMethods
{
    public static Quat Point => new(new(1, true), new(2, true), new(3, true), default);

    /// <summary>
    /// Its table, beside what running each method counts. It takes a negation for a multiplication by −1.
    /// </summary>
    public static ThesisRow[] Table() =>
        [
            new("Euler angles", new(144, 108, Trig: 12), Run(() => Euler()).Total, "None."),
            new(
                "Keyframing (after Alexa)",
                new(6, 4, Exp: 9, Log: 12),
                Run(() => Keyframe([3, 2, 2], [2, 3, 2], new(0.3, true))).Total,
                "None. But this element-wise form is not Alexa's, and leaves the circle."
            ),
            new(
                "Quaternion",
                new(35, 24, Trig: 8, Div: 8),
                Run(() => Quaternion()).Total,
                "The thesis's 35 are 32 multiplications and 3 negations. "
                    + "It leaves out the 6 multiplications of the axis by the sine, from building q twice."
            ),
            new(
                "Dual quaternion",
                new(103, 72, Trig: 8, Div: 11),
                Run(() => DualQuaternion()).Total,
                "The thesis gives 96 + 10 as 110, and later as 103; the sum is 106. "
                    + "It leaves out the 6 multiplications of the axis by the sine, "
                    + "and the 8 additions that join dual parts. "
                    + "It also leaves out the product ½ t r (16 multiplications and 12 additions), "
                    + "which its text mistakes for t/2."
            ),
            new(
                "Hyper-dual quaternion",
                new(312, 216, Trig: 8, Div: 11),
                Run(() => HyperDualQuaternion()).Total,
                "The thesis's 312 are 288 multiplications and 24 negations. "
                    + "It leaves out the 6 multiplications of the axis by the sine, the product ½ t r, "
                    + "and the 40 additions that join the parts."
            ),
            new(
                "SLERP",
                new(10, 5, Trig: 4, Div: 2),
                Run(() => Slerp(new(0.3, true))).Total,
                "None, with the angle given. It yields a rotation, and moves no point."
            ),
        ];

    public static Quat Euler()
    {
        Counted a = 0.1;
        Counted b = 0.2;
        Counted c = 0.3;
        Quat last = new(0, 0, 0, 1);

        // The minus signs of the three matrices are folded into their angles, as the thesis counts none.
        Matrix x = new(new(1, 0, 0, 4), new(0, Cos(a), Sin(-a.Value), 5), new(0, Sin(a), Cos(a), 6), last);
        Matrix y = new(new(Cos(b), 0, Sin(b), 0), new(0, 1, 0, 0), new(Sin(-b.Value), 0, Cos(b), 0), last);
        Matrix z = new(new(Cos(c), Sin(-c.Value), 0, 0), new(Sin(c), Cos(c), 0, 0), new(0, 0, 1, 0), last);
        return x * y * z * (Point with { W = MultiplicativeIdentity });
    }

    /// <summary>((1 − t) ⊙ A) ⊕ (t ⊙ B), element by element. Every element must be positive.</summary>
    public static Counted[] Keyframe(Counted[] from, Counted[] to, Counted t)
    {
        Counted rest = 1 - t;
        return [.. from.Zip(to, (a, b) => Exp(Log(Exp(rest * Log(a))) + Log(Exp(t * Log(b)))))];
    }

    public static Quat Quaternion() => Turn() * Point * Turn().Bar();

    public static Quat DualQuaternion() => Sandwich(new Dual(Turn(), HalfShift() * Turn()), Point);

    public static Quat HyperDualQuaternion() =>
        Sandwich(new Hyper(Turn(), new(0, 0, 0, 0), new(0, 0, 0, 0), HalfShift() * Turn()), Point);

    public static Quat Slerp(Counted t)
    {
        Counted omega = 0.4;
        return Sin((1 - t) * omega) / Sin(omega) * new Quat(0, 0, 0, 1)
            + Sin(omega * t) / Sin(omega) * new Quat(0, 0, Math.Sin(0.4), Math.Cos(0.4));
    }

    /// <summary>Each component takes its own half angle and its own sine or cosine.</summary>
    private static Quat Turn()
    {
        Counted angle = 0.8;
        return new(0.6 * Sin(angle / 2), 0 * Sin(angle / 2), 0.8 * Sin(angle / 2), Cos(angle / 2));
    }

    private static Quat HalfShift() => new(new Counted(4) / 2, new Counted(5) / 2, new Counted(6) / 2, 0);
}
