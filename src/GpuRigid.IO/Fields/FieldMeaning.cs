namespace GpuRigid.IO;

/// <summary>What a field stands for, whatever a format calls it.</summary>
public enum FieldMeaning
{
    /// <summary>The first coordinate.</summary>
    X,

    /// <summary>The second coordinate.</summary>
    Y,

    /// <summary>The third coordinate.</summary>
    Z,

    /// <summary>The normal's x.</summary>
    NormalX,

    /// <summary>The normal's y.</summary>
    NormalY,

    /// <summary>The normal's z.</summary>
    NormalZ,

    /// <summary>The red of its colour.</summary>
    Red,

    /// <summary>The green of its colour.</summary>
    Green,

    /// <summary>The blue of its colour.</summary>
    Blue,

    /// <summary>Its opacity.</summary>
    Alpha,

    /// <summary>The strength of the return.</summary>
    Intensity,

    /// <summary>When it was measured.</summary>
    Time,

    /// <summary>Its class or label.</summary>
    Classification,

    /// <summary>Which of the beams of a lidar measured it.</summary>
    Ring,

    /// <summary>Which of its pulse's returns it is.</summary>
    ReturnNumber,

    /// <summary>How many returns its pulse had.</summary>
    ReturnCount,

    /// <summary>The angle of its pulse from straight down.</summary>
    ScanAngle,

    /// <summary>Anything else.</summary>
    Other,
}
