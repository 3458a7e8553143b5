namespace GpuRigid;

/// <summary>
/// A hyper-dual quaternion a + b ε₁ + c ε₂ + d ε₁ε₂, where a, b, c and d are quaternions and ε₁² = ε₂² = 0. It can
/// represent a pose (see <see cref="FromPose"/>), or a pose with its rate of change (see <see cref="FromMotion"/>).
/// </summary>
/// <param name="Real">The real part.</param>
/// <param name="E1">The coefficient of ε₁.</param>
/// <param name="E2">The coefficient of ε₂.</param>
/// <param name="E12">The coefficient of ε₁ε₂.</param>
public readonly record struct HyperDualQuaternion(Quaterniond Real, Quaterniond E1, Quaterniond E2, Quaterniond E12)
    : IFormattable,
        IParsable<HyperDualQuaternion>
{
    /// <summary>Takes the number as value + ε₂ rate, with both dual in ε₁.</summary>
    private HyperDualQuaternion(DualQuaternion value, DualQuaternion rate)
        : this(value.Real, value.Dual, rate.Real, rate.Dual) { }

    /// <summary>The hyper-dual quaternion 1, which as a pose leaves every point unchanged.</summary>
    public static HyperDualQuaternion Identity => new(DualQuaternion.Identity, default);

    private DualQuaternion Value => new(Real, E1);

    private DualQuaternion Rate => new(E2, E12);

    /// <summary>Adds two values, component by component.</summary>
    public static HyperDualQuaternion operator +(HyperDualQuaternion a, HyperDualQuaternion b) =>
        new(a.Value + b.Value, a.Rate + b.Rate);

    /// <summary>Subtracts <paramref name="b"/> from <paramref name="a"/>, component by component.</summary>
    public static HyperDualQuaternion operator -(HyperDualQuaternion a, HyperDualQuaternion b) => a + -b;

    /// <summary>Negates all four parts. The result represents the same pose.</summary>
    public static HyperDualQuaternion operator -(HyperDualQuaternion q) => q * -1;

    /// <summary>Scales all four parts.</summary>
    public static HyperDualQuaternion operator *(HyperDualQuaternion q, double s) => new(q.Value * s, q.Rate * s);

    /// <summary>Scales all four parts.</summary>
    public static HyperDualQuaternion operator *(double s, HyperDualQuaternion q) => q * s;

    /// <summary>
    /// Multiplies two hyper-dual quaternions, which takes nine quaternion products. As a pose, the product applies
    /// <paramref name="b"/> first, then <paramref name="a"/>.
    /// </summary>
    public static HyperDualQuaternion operator *(HyperDualQuaternion a, HyperDualQuaternion b) =>
        new(a.Value * b.Value, a.Value * b.Rate + a.Rate * b.Value);

    /// <summary>
    /// Represents a pose as r + ε₁ε₂ d, as Arends's thesis does. Here r + ε d is the pose's dual quaternion.
    /// </summary>
    public static HyperDualQuaternion FromPose(RigidTransform pose) =>
        new(pose.Rotation, default, default, DualQuaternion.FromPose(pose).Dual);

    /// <summary>
    /// Represents a pose with its velocity as r + ε₁ d + ε₂ ṙ + ε₁ε₂ ḋ. Here r + ε d is the pose's dual quaternion, and
    /// a dot marks a time derivative.
    /// </summary>
    public static HyperDualQuaternion FromMotion(RigidMotion motion)
    {
        Quaterniond r = motion.Pose.Rotation;
        Quaterniond turning = new Quaterniond(motion.AngularVelocity / 2, 0) * r;
        Quaterniond sliding =
            new Quaterniond(motion.LinearVelocity / 2, 0) * r
            + new Quaterniond(motion.Pose.Translation / 2, 0) * turning;
        return new(DualQuaternion.FromPose(motion.Pose), new DualQuaternion(turning, sliding));
    }

    /// <summary>
    /// Returns ā + ε₁ b̄ + ε₂ c̄ + ε₁ε₂ d̄, with all four quaternions conjugated. For a result of
    /// <see cref="FromPose"/> or <see cref="FromMotion"/>, this is the inverse.
    /// </summary>
    public HyperDualQuaternion QuaternionConjugate() => new(Value.QuaternionConjugate(), Rate.QuaternionConjugate());

    /// <summary>Returns a − ε₁ b − ε₂ c − ε₁ε₂ d, with the three dual parts negated.</summary>
    public HyperDualQuaternion DualConjugate() => new(Real, -E1, -E2, -E12);

    /// <summary>
    /// Returns q† = ā − ε₁ b̄ − ε₂ c̄ − ε₁ε₂ d̄, the conjugate that Arends's thesis uses. A result q of
    /// <see cref="FromPose"/> transforms a point p as q (1 + ε₁ε₂ p) q†.
    /// </summary>
    public HyperDualQuaternion CombinedConjugate() => QuaternionConjugate().DualConjugate();

    /// <summary>
    /// Returns q* = ā − ε₁ b̄ + ε₂ c̄ − ε₁ε₂ d̄. For a result q of <see cref="FromMotion"/>, the product q (1 + ε₁ p)
    /// q* holds both the position and the velocity of a point p.
    /// </summary>
    public HyperDualQuaternion MotionConjugate() => new(Value.CombinedConjugate(), Rate.CombinedConjugate());

    /// <summary>Returns the multiplicative inverse.</summary>
    /// <exception cref="InvalidOperationException">The real part is zero.</exception>
    public HyperDualQuaternion Inverse()
    {
        DualQuaternion inverse = Value.Inverse();
        return new(inverse, -(inverse * Rate * inverse));
    }

    /// <summary>Converts back to a pose. This is the inverse of <see cref="FromPose"/>.</summary>
    /// <exception cref="InvalidOperationException">The ε₁ or ε₂ part is not zero, as in a motion.</exception>
    public RigidTransform ToPose()
    {
        if (E1 != default || E2 != default)
        {
            throw new InvalidOperationException(
                $"{this} is not of the form r + ε₁ε₂ d. For a pose with velocity, call {nameof(ToMotion)}."
            );
        }

        return new DualQuaternion(Real, E12).ToPose();
    }

    /// <summary>Converts back to a pose with its velocity. This is the inverse of <see cref="FromMotion"/>.</summary>
    public RigidMotion ToMotion()
    {
        RigidTransform pose = Value.ToPose();
        Quaterniond inverse = Real.Inverse();
        Quaterniond sliding = 2 * E12 - new Quaterniond(pose.Translation, 0) * E2;
        return new(pose, 2 * (E2 * inverse).Vector, (sliding * inverse).Vector);
    }

    /// <summary>
    /// Parses the format that <see cref="ToString()"/> produces. The default culture is the invariant culture.
    /// </summary>
    /// <exception cref="FormatException">The text has another format, or its numbers are not valid.</exception>
    public static HyperDualQuaternion Parse(string s, IFormatProvider? provider = null) =>
        PrintedComponents.Parse(s, provider, reader => reader.HyperDualQuaternion(""));

    /// <inheritdoc/>
    public static bool TryParse(string? s, IFormatProvider? provider, out HyperDualQuaternion result) =>
        PrintedComponents.TryParse(s, provider, Parse, out result);

    /// <inheritdoc cref="TryParse(string, IFormatProvider, out HyperDualQuaternion)"/>
    public static bool TryParse(string? s, out HyperDualQuaternion result) => TryParse(s, provider: null, out result);

    /// <summary>Returns a string with the four parts, each as (x, y, z, w).</summary>
    public override string ToString() => ToString(null, null);

    /// <inheritdoc/>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        Components.Format(format, formatProvider, Real, E1, E2, E12);
}
