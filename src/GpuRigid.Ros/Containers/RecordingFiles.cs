using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace GpuRigid.Ros;

/// <summary>Finds the files of a recording, and tells their kinds by their first bytes.</summary>
internal static class RecordingFiles
{
    private const string Metadata = "metadata.yaml";
    private const int LongestMetadata = 16 << 20;

    private static readonly string[] Extensions = [".bag", ".bag.active", ".mcap", ".db3", ".mcap.zstd", ".db3.zstd"];

    public static bool IsRecording(string path) =>
        Directory.Exists(path) ? File.Exists(Path.Combine(path, Metadata)) || FilesIn(path).Any() : HasExtension(path);

    /// <summary>The file itself; or those that a folder's metadata.yaml lists, or else all that it has.</summary>
    public static string[] PartsOf(string path)
    {
        if (!Directory.Exists(path))
        {
            return [path];
        }

        string metadata = Path.Combine(path, Metadata);
        string[] listed = File.Exists(metadata) ? ListedIn(metadata) : [];
        string[] parts =
            listed.Length > 0
                ? Array.ConvertAll(listed, name => Path.Combine(path, name))
                : [.. FilesIn(path).Order(StringComparer.Ordinal)];
        if (Array.Find(parts, part => !File.Exists(part)) is { } missing)
        {
            throw new CloudFormatException(
                metadata,
                $"this file lists {Path.GetFileName(missing)}, which does not exist. To read the other parts, "
                    + "name their files instead of the folder."
            );
        }

        return parts.Length > 0
            ? parts
            : throw new CloudFormatException(path, "this folder has no .db3, .mcap or .bag file.");
    }

    /// <param name="path">One file.</param>
    /// <param name="report">Receives the fraction that has been decompressed, if the whole file is compressed.</param>
    public static Container Open(string path, Action<double> report)
    {
        var stream = (FileStream)LocalFile.OpenRead(path);
        try
        {
            if (Compression.IsZstd(StartOf(stream)))
            {
                stream = Unpacked(stream, path, report);
            }

            ReadOnlySpan<byte> start = StartOf(stream);
            return start switch
            {
                _ when start.StartsWith(Ros1Bag.Magic) => new Ros1Bag(path, stream),
                _ when start.StartsWith(McapFile.Magic) => new McapFile(path, stream),
                _ when start.StartsWith(SqliteBag.Magic) => new SqliteBag(path, stream),
                [] => throw new CloudFormatException(path, "the file is empty."),
                _ => throw new CloudFormatException(
                    path,
                    "the file's first bytes are not those of a ROS 1 bag (version 2.0), an MCAP file or an "
                        + "SQLite database."
                ),
            };
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    private static bool HasExtension(string path) =>
        Extensions.Any(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<string> FilesIn(string folder) =>
        Directory.EnumerateFiles(folder).Where(file => HasExtension(file) && !Path.GetFileName(file).StartsWith('.'));

    private static byte[] StartOf(FileStream stream)
    {
        byte[] start = new byte[SqliteBag.Magic.Length];
        return start[..RandomAccess.Read(stream.SafeFileHandle, start, fileOffset: 0)];
    }

    /// <summary>Messages are read in any order, so the file is unpacked into a temporary one.</summary>
    private static FileStream Unpacked(FileStream packed, string path, Action<double> report)
    {
        try
        {
            return TemporaryFile.Create(unpacked => Compression.UnpackFile(packed, unpacked, report));
        }
        catch (InvalidDataException error)
        {
            throw new CloudFormatException(path, $"the file is damaged: {error.Message}.");
        }
        finally
        {
            packed.Dispose();
        }
    }

    /// <summary>Old recorders put the folder's own name before each file's.</summary>
    private static string[] ListedIn(string metadata)
    {
        using Stream file = LocalFile.OpenRead(metadata);
        if (file.Length > LongestMetadata)
        {
            throw new CloudFormatException(metadata, "the file exceeds the limit of 16 MiB.");
        }

        try
        {
            using StreamReader text = new(file);
            return [.. PathsIn(new Parser(text)).Select(path => path[(path.LastIndexOfAny(['/', '\\']) + 1)..])];
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            throw new CloudFormatException(
                metadata,
                $"this is not valid YAML: {error.Message}",
                (error as YamlException)?.Start.Line ?? 0
            );
        }
    }

    private static IEnumerable<string> PathsIn(Parser parser)
    {
        bool hasMore = parser.MoveNext();
        while (hasMore && parser.Current is not Scalar { Value: "relative_file_paths" })
        {
            hasMore = parser.MoveNext();
        }

        bool hasList = hasMore && parser.MoveNext() && parser.TryConsume<SequenceStart>(out _);
        while (hasList && parser.TryConsume<Scalar>(out Scalar? path))
        {
            yield return Names.Printable(path.Value);
        }
    }
}
