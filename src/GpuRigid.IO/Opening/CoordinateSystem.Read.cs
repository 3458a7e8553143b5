namespace GpuRigid.IO;

public sealed partial class CoordinateSystem
{
    private const int LongestText = 1 << 20;

    /// <summary>
    /// Reads the coordinate system of a point-cloud file, or parses the well-known text in any other file, such as a
    /// .prj file.
    /// </summary>
    /// <exception cref="CloudFormatException">The file contains no coordinate system.</exception>
    public static CoordinateSystem Read(string path)
    {
        if (CloudFormat.Find(path) is { IsText: false })
        {
            using CloudReader reader = CloudReader.Open(path);
            return reader.Description.CoordinateSystem
                ?? throw new CloudFormatException(path, "the file has no coordinate system.");
        }

        using Stream file = RegularFile.OpenRead(path);
        if (file.Length > LongestText)
        {
            throw new CloudFormatException(
                path,
                "the file is too long to be the well-known text of a coordinate system."
            );
        }

        try
        {
            using StreamReader text = new(file);
            return Parse(text.ReadToEnd());
        }
        catch (ArgumentException error)
        {
            throw new CloudFormatException(path, error.Message);
        }
    }
}
