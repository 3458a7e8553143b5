using System.Text;

namespace GpuRigid.IO;

/// <summary>
/// How a text file is encoded. UTF-16 and UTF-32 are read through UTF-8 and written back as they came. Any other
/// encoding is left as bytes, since numbers and separators are the same in all of them.
/// </summary>
internal sealed record TextEncoding(Encoding? Wide, byte[] Mark)
{
    public static TextEncoding Bytes { get; } = new(null, []);

    public static TextEncoding Detect(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => new(null, [.. start[..3]]),
            [0xFF, 0xFE, 0, 0, ..] => new(new UTF32Encoding(false, false), [.. start[..4]]),
            [0, 0, 0xFE, 0xFF, ..] => new(new UTF32Encoding(true, false), [.. start[..4]]),
            [0xFF, 0xFE, ..] => new(new UnicodeEncoding(false, false), [.. start[..2]]),
            [0xFE, 0xFF, ..] => new(new UnicodeEncoding(true, false), [.. start[..2]]),
            [not 0, 0, not 0, 0, ..] => new(new UnicodeEncoding(false, false), []),
            [0, not 0, 0, not 0, ..] => new(new UnicodeEncoding(true, false), []),
            _ => Bytes,
        };

    /// <summary>Returns a UTF-8 view of a file that is positioned after its byte order mark.</summary>
    public Stream AsUtf8(Stream file) =>
        Wide is null ? file : Encoding.CreateTranscodingStream(file, Wide, Encoding.UTF8, leaveOpen: true);

    /// <summary>Converts whole lines from UTF-8 back to the file's encoding.</summary>
    public ReadOnlySpan<byte> FromUtf8(ReadOnlySpan<byte> lines) =>
        Wide is null ? lines : Wide.GetBytes(Encoding.UTF8.GetString(lines));
}
