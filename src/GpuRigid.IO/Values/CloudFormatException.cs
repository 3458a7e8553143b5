namespace GpuRigid.IO;

/// <summary>
/// Thrown when a file is damaged, ambiguous or of an unsupported kind, or when the output's format cannot hold the
/// result.
/// </summary>
/// <param name="path">The path or name of the file.</param>
/// <param name="reason">What is wrong with the file.</param>
/// <param name="line">The number of the line at fault, counted from 1, or 0 if no line applies.</param>
public sealed class CloudFormatException(string path, string reason, long line = 0)
    : IOException(line > 0 ? $"{path}, line {line}: {reason}" : $"{path}: {reason}");
