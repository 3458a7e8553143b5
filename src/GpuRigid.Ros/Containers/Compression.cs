using ICSharpCode.SharpZipLib.BZip2;
using K4os.Compression.LZ4.Streams;
using ZstdSharp;

namespace GpuRigid.Ros;

/// <summary>Unpacks chunks, messages and whole files. Damage throws <see cref="InvalidDataException"/>.</summary>
internal static class Compression
{
    /// <summary>
    /// True for zstd's magic number. No CDR message starts with it, and a ROS 1 message would need an impossibly high
    /// sequence number.
    /// </summary>
    public static bool IsZstd(ReadOnlySpan<byte> start) => start is [0x28, 0xB5, 0x2F, 0xFD, ..];

    public static bool IsKnown(string method) => method is "zstd" or "lz4" or "bz2";

    /// <summary>Fills the target exactly.</summary>
    public static void Unpack(string method, ArraySegment<byte> packed, Span<byte> target)
    {
        try
        {
            if (UnpackInto(method, packed, target) != target.Length)
            {
                throw new InvalidDataException(
                    $"a chunk does not decompress to the {target.Length} bytes that it declares"
                );
            }
        }
        catch (Exception error) when (error is not (InvalidDataException or OutOfMemoryException))
        {
            // The decoders throw many kinds of exception for damaged data.
            throw new InvalidDataException($"a chunk's {method} data cannot be decompressed", error);
        }
    }

    /// <summary>Decompresses a message from a ROS 2 bag that compresses each message separately.</summary>
    public static Payload UnpackMessage(ArraySegment<byte> packed)
    {
        try
        {
            Payload message = new(
                Limits.Check((long)Decompressor.GetDecompressedSize(packed), Limits.MessageBytes, "bytes in a message")
            );
            return message.Narrow(0, UnpackInto("zstd", packed, message.Bytes));
        }
        catch (ZstdException error)
        {
            throw new InvalidDataException("a message's zstd data cannot be decompressed", error);
        }
    }

    /// <summary>Decompresses a whole ROS 2 file. A truncated file yields as much as can be decoded.</summary>
    public static void UnpackFile(Stream packed, Stream target, Action<double> report)
    {
        using DecompressionStream unpacking = new(packed, checkEndOfStream: false);
        byte[] buffer = new byte[1 << 20];
        try
        {
            while (unpacking.Read(buffer) is > 0 and var count)
            {
                target.Write(buffer, 0, count);
                report((double)packed.Position / packed.Length);
            }
        }
        catch (ZstdException error)
        {
            throw new InvalidDataException("its zstd data cannot be decompressed", error);
        }

        target.Flush();
    }

    private static int UnpackInto(string method, ArraySegment<byte> packed, Span<byte> target)
    {
        if (method == "zstd")
        {
            using Decompressor zstd = new();
            return zstd.Unwrap(packed, target);
        }

        using MemoryStream source = new(packed.Array!, packed.Offset, packed.Count);
        using Stream unpacking = method == "lz4" ? LZ4Stream.Decode(source) : new BZip2InputStream(source);
        int length = unpacking.ReadAtLeast(target, target.Length, throwOnEndOfStream: false);

        // Reading on to the end also has the stream's checksum checked.
        return unpacking.ReadByte() < 0 ? length : length + 1;
    }
}
