namespace GpuRigid.IO;

public abstract partial class CloudFormat
{
    /// <summary>As many bytes as any format needs to be recognised.</summary>
    public static int SignatureLength => 64;

    /// <summary>Every format that can be read. All but PTX can be written from any other.</summary>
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

    /// <summary>The format that a name's extension stands for, or null.</summary>
    public static CloudFormat? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return All.FirstOrDefault(format => name.EndsWith(format.Extension, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>
    /// The format of a file that starts with these bytes, or null. Text, PTX and .bin cannot be told so, and LAZ counts
    /// as LAS.
    /// </summary>
    public static CloudFormat? Recognise(ReadOnlySpan<byte> start)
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

    /// <exception cref="CloudFormatException">The extension is no format's.</exception>
    internal static CloudFormat Of(string path) => Find(path) ?? throw Unknown(path);

    /// <summary>Goes by the first bytes if the name does not tell.</summary>
    /// <exception cref="CloudFormatException">Neither does.</exception>
    internal static CloudFormat Of(ByteSource input) =>
        Find(input.Path) ?? Recognise(input.Peek(SignatureLength)) ?? throw Unknown(input.Path);

    internal static CloudFormatException Unknown(string path)
    {
        string known = string.Join(", ", All);
        return new(
            path,
            Directory.Exists(path)
                ? "this is a folder, not a file."
                : $"'{Path.GetExtension(path)}' is not a known format. The known formats are: {known}."
        );
    }
}
