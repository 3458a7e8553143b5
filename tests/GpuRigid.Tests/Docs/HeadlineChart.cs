using System.Globalization;
using System.Xml.Linq;

namespace GpuRigid.Tests;

/// <summary>Draws the summary of docs/performance.md as bars on a logarithmic axis.</summary>
internal sealed class HeadlineChart
{
    private const int Width = 860;
    private const int AxisStart = 400;
    private const int PixelsPerDoubling = 84;
    private const int Top = 66;
    private const int BarHeight = 13;
    private const int Gap = 11;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly Series Avx2 = new("In memory, with AVX2", "#56b4e9");
    private static readonly Series Avx512 = new("In memory, with AVX-512", "#0072b2");
    private static readonly Series Files = new("Whole command on files", "#e69f00");

    private readonly List<XElement> bars = [];
    private int bottom = Top;

    /// <param name="rows">The cells of each row: the work, the peer, and one ratio for files or two for memory.</param>
    public HeadlineChart(IEnumerable<string[]> rows)
    {
        foreach (string[] row in rows)
        {
            AddRow($"{row[0]}, beside {row[1]}", row[2..]);
        }
    }

    public override string ToString()
    {
        XElement chart = Element(
            "svg",
            [("viewBox", $"0 0 {Width} {bottom + 28}"), ("font-family", "sans-serif"), ("font-size", 13)],
            Element("rect", [("width", "100%"), ("height", "100%"), ("fill", "white")]),
            Text(12, 24, "How many times as fast GpuRigid is as each peer, on the CPU (logarithmic scale)", "start"),
            Legend(),
            Axis(),
            bars
        );
        return chart.ToString().ReplaceLineEndings("\n") + "\n";
    }

    private static int X(double ratio) => AxisStart + (int)Math.Round(PixelsPerDoubling * Math.Log2(ratio));

    private static XElement Element(string name, (string Name, object Value)[] attributes, params object[] content) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)), content);

    private static XElement Text(int x, int y, string text, string anchor) =>
        Element("text", [("x", x), ("y", y), ("text-anchor", anchor)], text);

    private static XElement Box(int x, int y, int width, int height, string colour) =>
        Element("rect", [("x", x), ("y", y), ("width", width), ("height", height), ("fill", colour)]);

    private static IEnumerable<XElement> Legend()
    {
        foreach ((int index, Series series) in ((Series[])[Avx2, Avx512, Files]).Index())
        {
            int left = 12 + 220 * index;
            yield return Box(left, 37, BarHeight, BarHeight, series.Colour);
            yield return Text(left + 19, 48, series.Name, "start");
        }
    }

    private IEnumerable<XElement> Axis()
    {
        foreach (int ratio in (int[])[1, 2, 4, 8, 16, 32])
        {
            yield return Box(X(ratio), Top - 5, 1, bottom - Top + 5, ratio == 1 ? "#333" : "#e4e4e4");
            yield return Text(X(ratio), bottom + 16, ratio == 1 ? "1 (as fast)" : $"{ratio}", "middle");
        }
    }

    private void AddRow(string label, string[] ratios)
    {
        Series[] series = ratios.Length == 2 ? [Avx2, Avx512] : [Files];
        bars.Add(Text(AxisStart - 10, bottom + ratios.Length * BarHeight / 2 + 4, label, "end"));
        foreach ((string ratio, Series kind) in ratios.Zip(series))
        {
            int end = X(double.Parse(ratio, CultureInfo.InvariantCulture));
            bars.Add(Box(AxisStart, bottom, end - AxisStart, BarHeight - 1, kind.Colour));
            bars.Add(Text(end + 5, bottom + BarHeight - 2, ratio, "start"));
            bottom += BarHeight;
        }

        bottom += Gap;
    }

    private sealed record Series(string Name, string Colour);
}
