namespace GpuRigid.Cli;

/// <summary>One view or all three of some clouds, which are added block by block.</summary>
internal sealed class Picture
{
    private const int NarrowestPicture = 720;

    private readonly CloudOutline[] clouds;
    private readonly ViewLayout layout;
    private readonly int[][] pixels;
    private Colour[] colours = [];

    public Picture(CloudOutline[] clouds, ViewDirection[] directions)
    {
        this.clouds = clouds;
        layout = new ViewLayout(
            clouds.Select(cloud => cloud.Box).Aggregate((all, next) => all.Union(next)),
            directions
        );
        pixels = Array.ConvertAll(directions, _ => Array.Empty<int>());
    }

    /// <summary>How many finite points lie outside the views.</summary>
    public long Strays { get; private set; }

    /// <summary>The fewer the points, the larger each is drawn.</summary>
    private int DotSize =>
        clouds.Sum(cloud => cloud.IsPath ? Math.Max(cloud.Points, 1000) : cloud.Points) switch
        {
            < 500 => 6,
            < 5000 => 3,
            < 200_000 => 2,
            _ => 1,
        };

    [MethodImpl(AggressiveOptimization)]
    public void Add(int cloud, PicturePoints block)
    {
        ReadOnlySpan<Vector3d> points = block.Positions;
        ReadOnlySpan<Colour> own = ColoursOf(block);
        foreach ((int index, View view) in layout.Views.Index())
        {
            view.Locate(points, Reserve(ref pixels[index], points.Length));
        }

        // A point that one view lacks is left out of all.
        for (int i = 0; i < points.Length; i++)
        {
            if (IsOutsideAnyView(i))
            {
                LeaveOut(i);
                Strays += points[i].IsFinite ? 1 : 0;
            }
        }

        foreach ((int index, View view) in layout.Views.Index())
        {
            view.Add(points, pixels[index], own, cloud);
        }
    }

    public Canvas Draw()
    {
        const int Left = ViewLayout.LeftMargin;
        int width = Math.Max(NarrowestPicture, layout.Width);
        Legend legend = new(clouds, width - Left - ViewLayout.RightMargin);
        int linesOfText = 1 + legend.Lines + (Strays > 0 ? 1 : 0);
        Canvas canvas = new(width, layout.Height + (linesOfText + 1) * Legend.LineHeight, Palette.Page);
        Axes axes = new(layout.PixelsPerUnit);
        foreach (View view in layout.Views)
        {
            axes.Draw(canvas, view);
            view.DrawPoints(canvas, DotSize, coloursByCloud: clouds.Length > 1);
        }

        int baseline = layout.Height + Legend.LineHeight + 6;
        axes.DrawScaleBar(canvas, Left, baseline);
        legend.Draw(canvas, Left, baseline + Legend.LineHeight);
        if (Strays > 0)
        {
            canvas.Write(
                $"stray points outside the views: {Strays:N0}",
                Left,
                baseline + (1 + legend.Lines) * Legend.LineHeight,
                Palette.FaintText
            );
        }

        return canvas;
    }

    public IEnumerable<string> Notes()
    {
        if (Strays > 0)
        {
            yield return $"{Strays:N0} stray points lie far from the rest, and are left outside the views.";
        }

        if (clouds.Length > Palette.MostClouds)
        {
            yield return $"The colours repeat after {Palette.MostClouds} clouds, and the legend names only those.";
        }
    }

    private static Span<T> Reserve<T>(ref T[] buffer, int length)
    {
        if (buffer.Length < length)
        {
            buffer = new T[length];
        }

        return buffer.AsSpan(0, length);
    }

    [MethodImpl(AggressiveInlining)]
    private bool IsOutsideAnyView(int point)
    {
        int all = 0;
        foreach (int[] view in pixels)
        {
            all |= view[point];
        }

        return all < 0;
    }

    private void LeaveOut(int point) => Array.ForEach(pixels, view => view[point] = -1);

    /// <summary>Those of a cloud that is drawn alone.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Span<Colour> ColoursOf(PicturePoints block)
    {
        Span<Colour> result = Reserve(ref colours, block.Positions.Length);
        if (clouds is not [var only])
        {
            return result;
        }

        if (only.Colouring == Colouring.Own && !block.Colours.IsEmpty)
        {
            for (int i = 0; i < result.Length; i++)
            {
                result[i] = Colour.FromShares(block.Colours[i].X, block.Colours[i].Y, block.Colours[i].Z);
            }

            return result;
        }

        (double low, double high) = only.Range;
        bool isByIntensity = only.Colouring == Colouring.ByIntensity && !block.Intensities.IsEmpty;
        for (int i = 0; i < result.Length; i++)
        {
            double share = ((isByIntensity ? block.Intensities[i] : block.Positions[i].Z) - low) / (high - low);
            result[i] = Palette.OnRamp(double.IsNaN(share) ? 0.5 : share);
        }

        return result;
    }
}
