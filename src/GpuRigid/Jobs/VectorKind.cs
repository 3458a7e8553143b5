namespace GpuRigid;

/// <summary>
/// What a call's vectors represent, which decides how a pose with linear part M and translation t transforms them.
/// </summary>
public enum VectorKind
{
    /// <summary>Positions, which are transformed to M p + t.</summary>
    Point,

    /// <summary>
    /// Differences of positions, such as tangents and rays. They are transformed to M d, without the translation.
    /// </summary>
    Direction,

    /// <summary>
    /// Surface normals, which are transformed by the inverse transpose of M and keep their length. A zero normal stays
    /// zero.
    /// </summary>
    Normal,
}
