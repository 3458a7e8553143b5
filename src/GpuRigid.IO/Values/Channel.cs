namespace GpuRigid.IO;

/// <summary>One number of each point.</summary>
/// <param name="Field">The index of its field.</param>
/// <param name="Component">Which of the field's values it is.</param>
/// <param name="Byte">
/// For a colour that is packed with others into that value, which byte it is, from the lowest.
/// </param>
internal sealed record Channel(int Field, int Component = 0, int? Byte = null);
