namespace GpuRigid.IO;

/// <summary>What a field represents, independent of the name that a format gives it.</summary>
public enum FieldMeaning
{
    /// <summary>The point's x coordinate.</summary>
    X,

    /// <summary>The point's y coordinate.</summary>
    Y,

    /// <summary>The point's z coordinate.</summary>
    Z,

    /// <summary>The x component of the normal.</summary>
    NormalX,

    /// <summary>The y component of the normal.</summary>
    NormalY,

    /// <summary>The z component of the normal.</summary>
    NormalZ,

    /// <summary>The red component of the colour.</summary>
    Red,

    /// <summary>The green component of the colour.</summary>
    Green,

    /// <summary>The blue component of the colour.</summary>
    Blue,

    /// <summary>The opacity of the colour.</summary>
    Alpha,

    /// <summary>The strength of the return.</summary>
    Intensity,

    /// <summary>The time at which the point was measured.</summary>
    Time,

    /// <summary>The point's class or label.</summary>
    Classification,

    /// <summary>The index of the lidar beam that measured the point.</summary>
    Ring,

    /// <summary>The position of this return among the returns of its laser pulse.</summary>
    ReturnNumber,

    /// <summary>The number of returns of the point's laser pulse.</summary>
    ReturnCount,

    /// <summary>The angle of the laser pulse from straight down.</summary>
    ScanAngle,

    /// <summary>Any field that has none of the other meanings.</summary>
    Other,
}
