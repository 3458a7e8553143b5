namespace GpuRigid;

/// <summary>The form in which a device stores poses and computes with them.</summary>
public enum Representation
{
    /// <summary>A 3×4 matrix: 12 numbers, row by row. The only form that can stretch or shear.</summary>
    Matrix,

    /// <summary>A unit quaternion (xyzw) and a translation: 7 numbers.</summary>
    Quaternion,

    /// <summary>A unit dual quaternion: 8 numbers, the real part first, each part xyzw.</summary>
    DualQuaternion,

    /// <summary>A hyper-dual quaternion: 16 numbers, in the order real, ε₁, ε₂, ε₁ε₂, each part xyzw.</summary>
    HyperDualQuaternion,
}
