using System.Drawing;
using System.Runtime.InteropServices;

namespace GpuRigid.Cli;

/// <summary>A way to look along an axis.</summary>
/// <param name="Name">For its title.</param>
/// <param name="Across">The axis that runs to the right.</param>
/// <param name="Up">The axis that runs upwards.</param>
/// <param name="ToViewer">The direction out of the picture.</param>
internal sealed record ViewDirection(string Name, int Across, int Up, Vector3d ToViewer)
{
    public static ViewDirection[] All { get; } =
    [
        new("top", Across: 0, Up: 1, Vector3d.UnitZ),
        new("front", Across: 0, Up: 2, -Vector3d.UnitY),
        new("side", Across: 1, Up: 2, Vector3d.UnitX),
    ];
}

/// <summary>One panel of the picture, and the points that have fallen on it.</summary>
/// <param name="direction">Where it looks.</param>
/// <param name="area">Its place in the picture.</param>
/// <param name="centre">The point in its middle.</param>
/// <param name="pixelsPerUnit">Its scale.</param>
internal sealed class View(ViewDirection direction, Rectangle area, Vector3d centre, double pixelsPerUnit)
{
    private readonly Spot[] spots = new Spot[area.Width * area.Height];

    private readonly double middleAcross = centre[direction.Across];
    private readonly double middleUp = centre[direction.Up];

    public ViewDirection Direction => direction;

    public Rectangle Area => area;

    /// <summary>The pixels from the panel's left edge to a coordinate.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Column(double across) => area.Width / 2.0 + (across - middleAcross) * pixelsPerUnit;

    /// <summary>The pixels from its top edge.</summary>
    [MethodImpl(AggressiveInlining)]
    public double Row(double up) => area.Height / 2.0 - (up - middleUp) * pixelsPerUnit;

    public double Middle(int axis) => centre[axis];

    /// <summary>Finds each point's pixel, or −1 if it lies outside.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Locate(ReadOnlySpan<Vector3d> points, Span<int> pixels)
    {
        ReadOnlySpan<double> coordinates = MemoryMarshal.Cast<Vector3d, double>(points);
        for (int i = 0; i < points.Length; i++)
        {
            double column = Column(coordinates[3 * i + direction.Across]);
            double row = Row(coordinates[3 * i + direction.Up]);
            bool isInside = column >= 0 && column < area.Width && row >= 0 && row < area.Height;
            pixels[i] = isInside ? (int)row * area.Width + (int)column : -1;
        }
    }

    /// <summary>Adds the points that have a pixel. With so little else in the loop, its cache misses overlap.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Add(ReadOnlySpan<Vector3d> points, ReadOnlySpan<int> pixels, ReadOnlySpan<Colour> colours, int cloud)
    {
        (double x, double y, double z) = direction.ToViewer;
        double nearnessOfCentre = Vector3d.Dot(centre, direction.ToViewer);
        for (int i = 0; i < points.Length; i++)
        {
            if (pixels[i] < 0)
            {
                continue;
            }

            ref Spot spot = ref spots[pixels[i]];
            float nearness = (float)(x * points[i].X + y * points[i].Y + z * points[i].Z - nearnessOfCentre);
            if (spot.Clouds == 0 || nearness > spot.Nearness)
            {
                spot.Nearness = nearness;
                spot.Colour = colours[i];
            }

            spot.Clouds |= 1UL << (cloud % Palette.MostClouds);
        }
    }

    /// <summary>Draws the points as squares, of which the nearest hide the others.</summary>
    public void DrawPoints(Canvas canvas, int dotSize, bool coloursByCloud)
    {
        for (int row = 0; row < area.Height; row++)
        {
            for (int column = 0; column < area.Width; column++)
            {
                Spot spot = Cover(column, row, dotSize);
                if (spot.Clouds != 0)
                {
                    Colour colour = coloursByCloud ? Chequered(spot.Clouds, column, row) : spot.Colour;
                    canvas.Fill(new Rectangle(area.X + column, area.Y + row, 1, 1), colour);
                }
            }
        }
    }

    /// <summary>Clouds that share pixels take turns, so that none hides another.</summary>
    private static Colour Chequered(ulong clouds, int column, int row)
    {
        int turn = (column / 2 + row / 2) % (int)ulong.PopCount(clouds);
        for (int passed = 0; passed < turn; passed++)
        {
            clouds &= clouds - 1;
        }

        return Palette.OfCloud((int)ulong.TrailingZeroCount(clouds));
    }

    /// <summary>All the points whose squares cover a pixel.</summary>
    private Spot Cover(int column, int row, int dotSize)
    {
        Rectangle dot = new(column - dotSize / 2, row - dotSize / 2, dotSize, dotSize);
        dot.Intersect(new Rectangle(Point.Empty, area.Size));
        Spot cover = default;
        for (int y = dot.Top; y < dot.Bottom; y++)
        {
            foreach (Spot spot in spots.AsSpan(y * area.Width + dot.Left, dot.Width))
            {
                bool isNearest = spot.Clouds != 0 && (cover.Clouds == 0 || spot.Nearness > cover.Nearness);
                cover = (isNearest ? spot : cover) with { Clouds = cover.Clouds | spot.Clouds };
            }
        }

        return cover;
    }

    /// <summary>A pixel: the set of clouds that have a point in it, and the nearest of those points.</summary>
    private record struct Spot(ulong Clouds, float Nearness, Colour Colour);
}
