namespace GpuRigid.IO;

/// <summary>A file is damaged, ambiguous, or of a kind that cannot be read or cannot hold the result.</summary>
/// <param name="path">The file.</param>
/// <param name="reason">What is wrong with it.</param>
/// <param name="line">The line, counted from 1, or 0 where there is none.</param>
public sealed class CloudFormatException(string path, string reason, long line = 0)
    : IOException(line > 0 ? $"{path}, line {line}: {reason}" : $"{path}: {reason}");
