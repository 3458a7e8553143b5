using System.Xml.Linq;

namespace GpuRigid.IO;

/// <summary>Copies the images of E57 inputs into a new file, each with its scan and in its new place.</summary>
internal sealed class E57Images(PageWriter pages, Messages messages, CancellationToken cancellation)
{
    /// <summary>Among the <see cref="CloudDescription.Metadata"/>.</summary>
    public const string Description = "the images";

    /// <summary>The header of a blob's section, which its length does not count.</summary>
    private const int BlobHeaderSize = 16;
    private const int BufferSize = 256 << 10;

    private readonly List<XElement> elements = [];
    private readonly ConditionalWeakTable<XElement, XElement> copied = [];

    public IReadOnlyList<XElement> Elements => elements;

    /// <summary>
    /// Transforms an image's pose. An image that is only a visual reference has no pose; any other image without a pose
    /// is at the origin.
    /// </summary>
    /// <returns>True if the image has a pose.</returns>
    /// <exception cref="InvalidDataException">The pose is not finite.</exception>
    public static bool Move(XElement image, AffineTransform matrix)
    {
        string[] placed = ["pose", "pinholeRepresentation", "sphericalRepresentation", "cylindricalRepresentation"];
        if (placed.All(name => image.Child(name) is null))
        {
            return false;
        }

        Quaterniond rotation = image.Rotation();
        Vector3d translation = image.Translation();
        if (!rotation.IsFinite || !translation.IsFinite)
        {
            throw new InvalidDataException("an image's pose is not finite");
        }

        image.Set(E57Xml.Pose(matrix.NearestRigid().Rotation * rotation, matrix.TransformPoint(translation)));
        return true;
    }

    /// <summary>
    /// Copies the images of the scan that a block starts, and any of its file's that belong to no scan.
    /// </summary>
    /// <param name="block">The scan's first points.</param>
    /// <param name="scanGuid">The scan's GUID in the new file.</param>
    public void CopyThoseOf(PointBlock block, string scanGuid)
    {
        if (block.Input.Details is not E57Source source)
        {
            return;
        }

        string? own = source.Stations[block.Raw.Scan].Guid;
        XElement[] images =
        [
            .. source.ImagesOf(own).Concat(source.ImagesWithoutScan).Where(image => copied.TryAdd(image, image)),
        ];
        if (!images.All(HasPicture))
        {
            messages.Warn(
                MessageCode.Dropped,
                $"Some images of {source.Path} contain no picture data, so they are dropped."
            );
            images = Array.FindAll(images, HasPicture);
        }

        if (images.Length == 0)
        {
            return;
        }

        bool keepsAngles = block.MovedBy is { } move && move.TryGetSimilarity(out _) && move.Linear.Determinant > 0;
        if (!keepsAngles || source.Bytes.IsDisposed)
        {
            string reason = keepsAngles
                ? "the file's reader was closed before the output was written"
                : "they would no longer match the moved points";
            messages.Warn(MessageCode.Dropped, $"The images of {source.Path} are dropped, because {reason}.");
            return;
        }

        using ByteSource file = source.Bytes.Fork();
        PageReader reader = new(file, source.Document.Pages.Length / Page.Payload);
        try
        {
            elements.AddRange(
                images.Select(image =>
                    Copy(image, reader, block.MovedBy!.Value, E57Source.ScanGuidOf(image) == own ? scanGuid : null)
                )
            );
        }
        catch (InvalidDataException error)
        {
            throw file.Fault($"{error.Message}.");
        }
    }

    private static bool HasPicture(XElement image) => image.Descendants().Any(element => element.Type() == "Blob");

    private XElement Copy(XElement original, PageReader reader, AffineTransform move, string? scanGuid)
    {
        XElement image = new(original);
        image.Descendants().Where(element => element.Name.Namespace != image.Name.Namespace).Remove();
        image.Child("associatedData3DGuid")?.Remove();
        foreach (XElement element in image.DescendantsAndSelf())
        {
            element.Name = E57Xml.Standard + element.Name.LocalName;
            element.Attributes().Where(attribute => attribute.IsNamespaceDeclaration).Remove();
        }

        image.Set(E57Xml.NewGuid());
        if (scanGuid is not null)
        {
            image.Set(E57Xml.Text("associatedData3DGuid", scanGuid));
        }

        Move(image, move);
        foreach (XElement blob in image.Descendants().Where(element => element.Type() == "Blob"))
        {
            CopyBlob(blob, reader);
        }

        return image;
    }

    private void CopyBlob(XElement blob, PageReader reader)
    {
        long start = Page.ToLogical(blob.NumberAttribute("fileOffset", 0L));
        long length = blob.NumberAttribute("length", 0L);
        if (length < 0 || length > reader.Length)
        {
            throw new InvalidDataException($"an image declares an invalid length of {length} bytes");
        }

        pages.Pad(sizeof(uint));
        blob.SetAttributeValue("fileOffset", pages.PhysicalPosition);
        byte[] buffer = new byte[Math.Min(BlobHeaderSize + length, BufferSize)];
        for (long done = 0; done < BlobHeaderSize + length; done += buffer.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<byte> part = buffer.AsSpan(0, (int)Math.Min(buffer.Length, BlobHeaderSize + length - done));
            reader.Read(start + done, part);
            pages.Write(part);
        }

        pages.Pad(sizeof(uint));
    }
}
