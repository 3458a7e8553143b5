using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>Joins many scans in one file, with progress and messages.</summary>
internal static class MapFile
{
    /// <returns>Words such as "9 points of 2 scans into map.ply".</returns>
    public static string Write(string[] scans, string target, Terminal terminal, Func<CloudResult> join)
    {
        bool includesOutput =
            Path.Exists(target) && scans.Select(LocalFile.Resolve).Contains(LocalFile.Resolve(target));
        string summary = Write(scans.Length, target, terminal, join);
        if (includesOutput)
        {
            terminal.Warning(
                $"{target} was one of the inputs. "
                    + "If it was the result of an earlier merge, it now has those points twice."
            );
        }

        return summary;
    }

    /// <inheritdoc cref="Write(string[], string, Terminal, Func{CloudResult})"/>
    public static string Write(int scans, string target, Terminal terminal, Func<CloudResult> join)
    {
        terminal.Progress.Start(Path.GetFileName(target));
        CloudResult result = join();
        terminal.Tell(result.Notes, result.Warnings);
        return $"{result.Points:N0} points of {scans - result.SkippedScans} scans into {target}";
    }
}
