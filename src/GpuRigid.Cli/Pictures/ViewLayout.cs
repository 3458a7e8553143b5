using System.Drawing;
using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>Sets the views, at one scale, in a column or a row: whichever shows them larger.</summary>
internal sealed class ViewLayout
{
    /// <summary>Room for the numbers of an upright axis, which may be UTM northings.</summary>
    public const int LeftMargin = 104;
    public const int RightMargin = 28;

    private const int TitleHeight = 36;
    private const int AxisHeight = 26;
    private const int MostPixels = 1100;
    private const int FewestPixels = 60;
    private const int Padding = 8;

    public ViewLayout(Bounds box, ViewDirection[] directions)
    {
        // What is seen as a single point has no size, so it gets a unit's worth of room.
        bool hasSize = directions.Any(direction => box.Size[direction.Across] > 0 || box.Size[direction.Up] > 0);
        Vector3d size = hasSize ? box.Size : new Vector3d(1, 1, 1);
        double[] widths = Array.ConvertAll(directions, direction => size[direction.Across]);
        double[] heights = Array.ConvertAll(directions, direction => size[direction.Up]);
        double inColumn = MostPixels / Math.Max(widths.Max(), heights.Sum());
        double inRow = MostPixels / Math.Max(widths.Sum(), heights.Max());
        bool isColumn = inColumn >= inRow;
        PixelsPerUnit = Math.Max(inColumn, inRow);
        if (!double.IsNormal(PixelsPerUnit))
        {
            throw BadInput.Argument("The points are too far apart, or too close together, to be drawn.");
        }

        Point corner = new(LeftMargin, TitleHeight);
        foreach (ViewDirection direction in directions)
        {
            Rectangle area = new(corner, new Size(Pixels(size[direction.Across]), Pixels(size[direction.Up])));
            Views.Add(new View(direction, area, box.Min + box.Size / 2, PixelsPerUnit));
            corner += isColumn
                ? new Size(0, area.Height + AxisHeight + TitleHeight)
                : new Size(SlotWidth(area) + LeftMargin, 0);
        }
    }

    public double PixelsPerUnit { get; }

    public List<View> Views { get; } = [];

    public int Width => Views.Max(view => view.Area.Left + SlotWidth(view.Area)) + RightMargin;

    public int Height => Views.Max(view => view.Area.Bottom) + AxisHeight;

    /// <summary>A narrow view still needs room for its title.</summary>
    private static int SlotWidth(Rectangle area) => Math.Max(area.Width, 22 * StrokeFont.Advance);

    private int Pixels(double length) => Math.Max(FewestPixels, (int)(length * PixelsPerUnit) + 2 * Padding);
}
