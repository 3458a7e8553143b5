namespace GpuRigid.IO;

public abstract partial class CloudFormat
{
    /// <summary>The number of bytes from the start of a file that <see cref="Recognise"/> needs.</summary>
    internal const int SignatureLength = 64;

    /// <summary>
    /// All the formats that can be read. Any of them can be converted to any other, except that PTX can be written only
    /// from PTX.
    /// </summary>
    public static IReadOnlyList<CloudFormat> All { get; } =
    [
        new PlyFormat(),
        new PcdFormat(),
        new LasFormat(),
        new LazFormat(),
        new E57Format(),
        new PtxFormat(),
        new BinFormat(),
        .. TextFormat.Variants,
    ];

    /// <summary>
    /// Returns the format for a file name's extension, ignoring case, or null if the extension is unknown.
    /// </summary>
    public static CloudFormat? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return All.FirstOrDefault(format => name.EndsWith(format.Extension, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>
    /// Returns the format of a file that starts with the given bytes, or null if they match none. Text, PTX and .bin
    /// files cannot be recognised this way, and LAZ is reported as LAS.
    /// </summary>
    internal static CloudFormat? Recognise(ReadOnlySpan<byte> start)
    {
        foreach (CloudFormat format in All)
        {
            if (format.Recognises(start))
            {
                return format;
            }
        }

        return null;
    }

    /// <exception cref="CloudFormatException">No format has this extension.</exception>
    internal static CloudFormat Of(string path) => Find(path) ?? throw Unknown(path);

    /// <summary>Goes by the first bytes if the name does not tell.</summary>
    /// <exception cref="CloudFormatException">Neither does.</exception>
    internal static CloudFormat Of(ByteSource input) =>
        Find(input.Path) ?? Recognise(input.Peek(SignatureLength)) ?? throw Unknown(input.Path);

    internal static CloudFormatException Unknown(string path)
    {
        string known = string.Join(", ", All);
        string reason = Path.GetExtension(path) switch
        {
            _ when Directory.Exists(path) => "this is a folder, not a file.",
            "" => $"the name has no extension, so its format is unknown. The known formats are: {known}.",
            var extension => $"'{extension}' is not a known format. The known formats are: {known}.",
        };
        return new CloudFormatException(path, reason);
    }
}
