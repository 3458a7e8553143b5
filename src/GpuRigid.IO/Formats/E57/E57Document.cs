using System.Runtime.InteropServices;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace GpuRigid.IO;

/// <summary>An E57 file's header, and the XML that this points to, which describes all else.</summary>
internal sealed class E57Document
{
    public const int HeaderSize = 48;

    private const int LongestXml = 64 << 20;
    private const int DeepestXml = 64;

    /// <exception cref="CloudFormatException">The file is not E57, or is damaged.</exception>
    public E57Document(ByteSource file)
    {
        Header header = ReadHeader(file);
        Pages = new PageReader(file, header.FileLength / Page.Size);
        Pages.ReadPages(first: 0, most: 1);
        XmlStart = Page.ToLogical(header.XmlOffset);
        if (XmlStart < HeaderSize || header.XmlLength < 0 || header.XmlLength > Pages.Length - XmlStart)
        {
            throw file.Fault(
                $"the header declares {header.XmlLength} bytes of XML starting at byte {header.XmlOffset}, "
                    + "which is not within the file."
            );
        }

        if (header.XmlLength > LongestXml)
        {
            throw file.Fault($"its XML has {header.XmlLength} bytes, which exceeds the limit of 64 MiB.");
        }

        byte[] xml = new byte[header.XmlLength];
        Pages.Read(XmlStart, xml);
        try
        {
            Root = Parse(xml);
        }
        catch (Exception error) when (error is XmlException or ArgumentException)
        {
            throw file.Fault($"its XML cannot be parsed: {error.Message}");
        }
    }

    public PageReader Pages { get; }

    public XElement Root { get; }

    /// <summary>The logical position of the XML.</summary>
    public long XmlStart { get; }

    private static long Signature => MemoryMarshal.Read<long>("ASTM-E57"u8);

    /// <summary>What every root must have, with a new GUID.</summary>
    public static XElement[] RequiredElements() =>
        [
            E57Xml.Text("formatName", "ASTM E57 3D Imaging Data File"),
            E57Xml.NewGuid(),
            E57Xml.Integer("versionMajor", 1),
            E57Xml.Integer("versionMinor", 0),
        ];

    /// <summary>Ends a file with its XML, and fills in its header.</summary>
    /// <param name="pages">The file so far.</param>
    /// <param name="save">Writes the root.</param>
    /// <param name="isIndented">
    /// True to put each element on its own line. XML from an existing file keeps its own layout.
    /// </param>
    /// <param name="name">The output's name.</param>
    /// <exception cref="CloudFormatException">The XML is too long to be read back.</exception>
    public static void Finish(PageWriter pages, Action<XmlWriter> save, bool isIndented, string name)
    {
        using MemoryStream xml = new();
        xml.Write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"u8);
        XmlWriterSettings settings = new()
        {
            Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            OmitXmlDeclaration = true,

            Indent = isIndented,
            NewLineChars = "\n",
        };
        using (XmlWriter writer = XmlWriter.Create(xml, settings))
        {
            save(writer);
        }

        if (xml.Length > LongestXml)
        {
            throw new CloudFormatException(
                name,
                $"the scans need {xml.Length} bytes of XML, but a file with more than 64 MiB of XML could not "
                    + "be read back. Merge fewer scans into each file, or write LAZ or PLY."
            );
        }

        pages.Pad(sizeof(uint));
        long xmlOffset = pages.PhysicalPosition;
        pages.Write(xml.GetBuffer().AsSpan(0, (int)xml.Length));
        pages.Pad(Page.Payload);
        Header header = new(Signature, Major: 1, Minor: 0, pages.PhysicalPosition, xmlOffset, xml.Length, Page.Size);
        pages.Patch(0, MemoryMarshal.AsBytes([header]));
    }

    private static Header ReadHeader(ByteSource file)
    {
        if (!file.Peek(8).SequenceEqual("ASTM-E57"u8))
        {
            throw file.Fault("this is not an E57 file: it does not start with 'ASTM-E57'.");
        }

        Header header = MemoryMarshal.Read<Header>(file.Take(HeaderSize));
        if (header.Major > 1 || header.PageSize != Page.Size)
        {
            throw file.Fault(
                $"the header declares version {header.Major}.{header.Minor} and pages of {header.PageSize} "
                    + "bytes. Only version 1, with pages of 1,024 bytes, is supported."
            );
        }

        if (header.FileLength > file.Length || header.FileLength < Page.Size)
        {
            throw file.Fault(
                $"the header declares {header.FileLength} bytes, but the file has {file.Length}. Either the "
                    + "file is truncated or the header is wrong."
            );
        }

        return header;
    }

    /// <summary>
    /// A first reading bounds the depth, before any tree is built. Neither takes a DTD or an outside entity.
    /// </summary>
    private static XElement Parse(byte[] xml)
    {
        using (XmlReader reader = Open())
        {
            while (reader.Read())
            {
                if (reader.Depth > DeepestXml)
                {
                    throw new XmlException($"Its elements are nested more than {DeepestXml} deep.");
                }
            }
        }

        using XmlReader again = Open();
        return XDocument.Load(again, LoadOptions.PreserveWhitespace).Root!;

        XmlReader Open() =>
            XmlReader.Create(
                new MemoryStream(xml, 0, xml.AsSpan().TrimEnd((byte)0).Length),
                new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null }
            );
    }

    private readonly record struct Header(
        long Signature,
        uint Major,
        uint Minor,
        long FileLength,
        long XmlOffset,
        long XmlLength,
        long PageSize
    );
}
