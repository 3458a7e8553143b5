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
        try
        {
            return context.ReadSchema2(file);
        }
        catch (Exception error)
            when (error
                    is EndOfStreamException
                        or not (IOException or UnauthorizedAccessException or OutOfMemoryException)
            )
        {
            // SharpGLTF has no one exception for a bad file.
            throw new CloudFormatException(path, $"this is not a valid glTF model: {error.Message.Split('\n')[0]}");
        }
    }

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
