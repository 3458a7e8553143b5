using System.Xml.Linq;

namespace GpuRigid.IO;

/// <summary>
/// A scan whose points are written, and whose XML is still to come. A file may have tens of thousands.
/// </summary>
/// <param name="Guid">The GUID by which the scan's images refer to it.</param>
/// <param name="Name">The scan's name.</param>
/// <param name="Details">What is known of its sensor and its time.</param>
/// <param name="Frame">Its pose.</param>
/// <param name="Bounds">The bounds of its points, in its own frame.</param>
/// <param name="Indices">The ranges of its rows, columns and returns.</param>
/// <param name="Offset">Where its points start in the file.</param>
/// <param name="Points">The number of points.</param>
internal sealed record E57WrittenScan(
    string Guid,
    string Name,
    XElement[] Details,
    RigidTransform Frame,
    Bounds Bounds,
    ValueRange[] Indices,
    long Offset,
    long Points
)
{
    /// <summary>What <see cref="Indices"/> are of.</summary>
    public static string[] IndexStems { get; } = ["row", "column", "return"];

    public XElement ToXml(E57Field[] prototype, Interval? intensities)
    {
        E57Field? intensity = Array.Find(prototype, field => field.Name == E57Xml.Standard + "intensity");
        E57Field? red = Array.Find(prototype, field => field.Name == E57Xml.Standard + "colorRed");
        XElement points = E57Xml.Typed(
            E57Xml.Standard + "points",
            "CompressedVector",
            new XAttribute("fileOffset", Offset),
            new XAttribute("recordCount", Points),
            E57Xml.Structure(
                "prototype",
                prototype.Select(field => field.ToXml(field == intensity ? intensities : null))
            ),
            E57Xml.List("codecs", [])
        );
        return E57Xml.Structure(
            "vectorChild",
            E57Xml.Text("guid", Guid),
            E57Xml.Text("name", Name),
            Details,
            E57Xml.Pose(Frame.Rotation, Frame.Translation),
            E57Xml.CartesianBounds(Bounds),
            IndexBounds(),
            intensity is null
                ? null
                : Limits("intensityLimits", ["intensity"], intensities!.Value, intensity.Stored.IsInteger()),
            red is null
                ? null
                : Limits(
                    "colorLimits",
                    ["colorRed", "colorGreen", "colorBlue"],
                    new Interval(0, red.Maximum),
                    areWhole: true
                ),
            points
        );
    }

    private static XElement Limits(string name, string[] stems, Interval limits, bool areWhole) =>
        E57Xml.Structure(name, stems.Select(stem => E57Xml.Ends(stem, limits.Low, limits.High, areWhole)));

    private XElement? IndexBounds()
    {
        XElement[] ends =
        [
            .. IndexStems
                .Zip(Indices, (stem, range) =>
                    range.IsEmpty ? [] : E57Xml.Ends(stem, range.Min, range.Max, areWhole: true)
                )
                .SelectMany(pair => pair),
        ];
        return ends.Length == 0 ? null : E57Xml.Structure("indexBounds", [.. ends]);
    }
}
