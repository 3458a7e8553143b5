namespace GpuRigid.IO;

/// <summary>How a vector field moves.</summary>
internal enum VectorRole
{
    /// <summary>A position, such as the sensor's.</summary>
    Point,

    Normal,

    /// <summary>A displacement, which stretches with the cloud.</summary>
    Displacement,

    /// <summary>A direction, which keeps its length.</summary>
    Direction,
}

/// <summary>The usual names of vectors, as <see cref="FieldNames.Key"/> gives them.</summary>
internal static class VectorNames
{
    /// <summary>The names of each axis of the position. The earlier wins where a file has several.</summary>
    public static readonly string[][] Coordinates =
    [
        ["x", "y", "z"],
        ["xm", "ym", "zm"],
        ["posx", "posy", "posz"],
        ["positionx", "positiony", "positionz"],
        ["pointx", "pointy", "pointz"],
        ["coordx", "coordy", "coordz"],
        ["xcoord", "ycoord", "zcoord"],
        ["points0", "points1", "points2"],
        ["easting", "northing", "elevation"],
        ["east", "north", "height"],
    ];

    /// <summary>The axis of the position that a name stands for, or −1.</summary>
    public static int AxisOf(string name)
    {
        string key = FieldNames.Key(name);
        return Coordinates.Max(names => Array.IndexOf(names, key));
    }

    /// <summary>How many of the position's three axes these names include.</summary>
    public static int CoordinatesIn(string[] names) => names.Select(AxisOf).Where(axis => axis >= 0).Distinct().Count();

    /// <summary>
    /// Returns how a vector is transformed, judging by its name without the axis. Null if the name is not recognised.
    /// </summary>
    public static VectorRole? RoleOf(string stem) =>
        stem switch
        {
            "n" or "nor" or "norm" or "nrm" or "vn" or "normalvector" or "normaldir" => VectorRole.Normal,
            _ when stem.EndsWith("normal", StringComparison.Ordinal) => VectorRole.Normal,
            _ when stem.EndsWith("normals", StringComparison.Ordinal) => VectorRole.Normal,
            "vp" or "viewpoint" or "beamorigin" or "rayorigin" or "sensororigin" or "sensorposition" =>
                VectorRole.Point,
            "beamdirection" or "raydirection" or "principalcurvature" or "tangent" or "bitangent" =>
                VectorRole.Direction,
            _ => null,
        };
}
