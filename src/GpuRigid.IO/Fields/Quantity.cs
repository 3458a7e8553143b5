namespace GpuRigid.IO;

/// <summary>One number, or one string, that each point of an input has.</summary>
/// <param name="Key">An identifier that is the same in every input that has this quantity.</param>
/// <param name="Name">As the input spells it.</param>
/// <param name="Meaning">What it stands for.</param>
/// <param name="Type">The type that holds its values.</param>
/// <param name="Channel">Where the input has it.</param>
/// <param name="Index">Its place among the input's quantities.</param>
internal sealed record Quantity(
    string Key,
    string Name,
    FieldMeaning Meaning,
    ScalarType Type,
    Channel Channel,
    int Index
)
{
    /// <summary>The unit of the scan angle in LAS point formats 6 to 10, in degrees.</summary>
    public static Grid FineScanAngle { get; } = new(Scale: 0.006, Offset: 0);

    /// <summary>E57 counts returns from 0.</summary>
    public static Grid ReturnIndex { get; } = new(Scale: 1, Offset: 1);

    public bool IsPosition => Meaning <= FieldMeaning.Z;

    public bool IsNormal => Meaning is >= FieldMeaning.NormalX and <= FieldMeaning.NormalZ;

    public bool IsColour => Meaning is >= FieldMeaning.Red and <= FieldMeaning.Alpha;

    /// <summary>
    /// The mapping from stored values to degrees, or to return numbers counted from 1. The field's name decides it:
    /// only laspy's scan_angle is in steps.
    /// </summary>
    public Grid Unit => UnitOf(Meaning, Name);

    public static string KeyOf(FieldMeaning meaning) => $"meaning:{meaning}";

    public static Grid UnitOf(FieldMeaning meaning, string name) =>
        meaning switch
        {
            FieldMeaning.ScanAngle when name is "scan_angle" or "scalar_scan_angle" => FineScanAngle,
            FieldMeaning.ReturnNumber when FieldNames.BareKey(name) == "returnindex" => ReturnIndex,
            _ => Grid.Unit,
        };
}
