using GpuRigid.IO;
using SharpGLTF.Schema2;
using SharpGLTF.Validation;

namespace GpuRigid.Gltf;

/// <summary>
/// Loads a glTF model's geometry. Its textures are not needed, so they may be missing or of any kind.
/// </summary>
internal static class ModelFile
{
    private static readonly string[] ImageExtensions =
        ".png .jpg .jpeg .webp .ktx2 .dds .avif .basis .tga .bmp .gif .tif .tiff .exr .hdr".Split(' ');

    /// <summary>SharpGLTF looks no further into an image than its signature, which here is a PNG's.</summary>
    private static readonly byte[] StandInImage = [0x89, .. "PNG\r\n\u001A\n"u8, .. new byte[24]];

    /// <exception cref="CloudFormatException">It is no valid model.</exception>
    public static ModelRoot Load(string path)
    {
        string folder = Path.GetDirectoryName(path) ?? "";
        ReadContext context = ReadContext.Create(name =>
            IsImage(name) ? StandInImage : ReadAll(Path.Combine(folder, Uri.UnescapeDataString(name)))
        );
        context.Validation = ValidationMode.TryFix;
        using Stream file = LocalFile.OpenRead(path);
        return Reading(path, () => context.ReadSchema2(file));
    }

    /// <summary>
    /// Runs code that reads a model's data. SharpGLTF finds many faults only when the data are used, and it has no one
    /// type of exception for them.
    /// </summary>
    public static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (IsFaultOfModel(error))
        {
            throw new CloudFormatException(path, $"this is not a valid glTF model: {error.Message.Split('\n')[0]}");
        }
    }

    private static bool IsFaultOfModel(Exception error) =>
        error is EndOfStreamException or not (IOException or UnauthorizedAccessException or OutOfMemoryException);

    private static bool IsImage(string name) =>
        ImageExtensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    private static byte[] ReadAll(string path)
    {
        using Stream file = LocalFile.OpenRead(path);
        byte[] bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }
}
