namespace GpuRigid;

/// <summary>
/// Builds the algebra's types from their numbers, in the order and under the names that they are written.
/// </summary>
/// <remarks>A pose that is all zeros is read back as the <c>default</c> value.</remarks>
internal abstract class ComponentReader
{
    public Vector3d Vector(string name) => Group(name, () => new Vector3d(Number("X"), Number("Y"), Number("Z")));

    public Quaterniond Quaternion(string name) =>
        Group(name, () => new Quaterniond(Number("X"), Number("Y"), Number("Z"), Number("W")));

    public Matrix3d Matrix(string name) =>
        Group(name, () => new Matrix3d(Vector("Row0"), Vector("Row1"), Vector("Row2")));

    public DualNumber Dual(string name) => Group(name, () => new DualNumber(Number("Real"), Number("Dual")));

    public HyperDualNumber HyperDual(string name) =>
        Group(name, () => new HyperDualNumber(Number("Real"), Number("E1"), Number("E2"), Number("E12")));

    public DualQuaternion DualQuaternion(string name) =>
        Group(name, () => new DualQuaternion(Quaternion("Real"), Quaternion("Dual")));

    public HyperDualQuaternion HyperDualQuaternion(string name) =>
        Group(name, () =>
            new HyperDualQuaternion(Quaternion("Real"), Quaternion("E1"), Quaternion("E2"), Quaternion("E12"))
        );

    public Screw Screw(string name) =>
        Group(name, () => new Screw(Vector("Direction"), Vector("Point"), Number("Radians"), Number("Slide")));

    public RigidTransform Rigid(string name)
    {
        (Quaterniond rotation, Vector3d translation) = Group(name, () =>
            (Quaternion("Rotation"), Vector("Translation"))
        );
        return (rotation, translation) == default ? default : RigidTransform.Restore(rotation, translation);
    }

    public SimilarityTransform Similarity(string name)
    {
        (RigidTransform rigid, double scale) = Group(name, () => (Rigid("Rigid"), Number("Scale")));
        return (rigid, scale) == default ? default : new SimilarityTransform(rigid, scale);
    }

    public AffineTransform Affine(string name)
    {
        (Matrix3d linear, Vector3d translation) = Group(name, () => (Matrix("Linear"), Vector("Translation")));
        return (linear, translation) == default ? default : new AffineTransform(linear, translation);
    }

    public RigidMotion Motion(string name)
    {
        (RigidTransform pose, Vector3d angular, Vector3d linear) = Group(name, () =>
            (Rigid("Pose"), Vector("AngularVelocity"), Vector("LinearVelocity"))
        );
        return (pose, angular, linear) == default ? default : new RigidMotion(pose, angular, linear);
    }

    public EulerAngles Euler(string name)
    {
        string? sequence = Word("Sequence");
        Vector3d radians = Group(name, () => new Vector3d(Number("First"), Number("Second"), Number("Third")));
        bool isDefault = sequence is null && radians == default;
        return isDefault ? default : new EulerAngles(sequence ?? "", radians.X, radians.Y, radians.Z);
    }

    protected abstract double Number(string name);

    protected abstract string? Word(string name);

    /// <summary>Reads a nested group of components. The empty name stands for the whole value.</summary>
    protected abstract T Group<T>(string name, Func<T> readParts);
}
