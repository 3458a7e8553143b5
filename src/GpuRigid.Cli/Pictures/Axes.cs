using System.Drawing;

namespace GpuRigid.Cli;

/// <summary>The views' titles, grids and numbers, and the scale bar, which is as long as a cell of the grid.</summary>
internal sealed class Axes(double pixelsPerUnit)
{
    private const int NarrowestCell = 100;
    private const int LowestCell = 18;
    private const string AxisNames = "xyz";

    private readonly double step = RoundUp(NarrowestCell / pixelsPerUnit);

    public void Draw(Canvas canvas, View view)
    {
        Rectangle area = view.Area;
        ViewDirection direction = view.Direction;
        canvas.Fill(area, Palette.Panel);
        int endOfName = canvas.Write(direction.Name, area.Left, area.Top - 10, Palette.Text);
        canvas.Write(
            $": {AxisNames[direction.Across]} right, {AxisNames[direction.Up]} up",
            endOfName,
            area.Top - 10,
            Palette.FaintText
        );

        foreach (double tick in Ticks(view.Middle(direction.Across), area.Width, step))
        {
            int x = area.Left + (int)view.Column(tick);
            string label = Label(tick, step);
            canvas.Fill(new Rectangle(x, area.Top, 1, area.Height), Palette.Grid);
            canvas.Fill(new Rectangle(x, area.Bottom, 1, 4), Palette.FaintText);
            canvas.Write(label, x - label.Length * StrokeFont.Advance / 2 + 2, area.Bottom + 20, Palette.FaintText);
        }

        // A flat view may hold no line of the grid, and then gets finer numbers.
        double upStep = Math.Min(step, RoundUp(Math.Max(LowestCell, area.Height / 5.0) / pixelsPerUnit));
        foreach (double tick in Ticks(view.Middle(direction.Up), area.Height, upStep))
        {
            int y = area.Top + (int)view.Row(tick);
            string label = Label(tick, upStep);
            canvas.Fill(new Rectangle(area.Left, y, area.Width, 1), Palette.Grid);
            canvas.Fill(new Rectangle(area.Left - 4, y, 4, 1), Palette.FaintText);
            canvas.Write(
                label,
                area.Left - 6 - label.Length * StrokeFont.Advance,
                y + StrokeFont.Ascent / 2,
                Palette.FaintText
            );
        }
    }

    public void DrawScaleBar(Canvas canvas, int left, int baseline)
    {
        int length = (int)Math.Round(step * pixelsPerUnit);
        canvas.Fill(new Rectangle(left, baseline - 6, length, 2), Palette.Text);
        canvas.Fill(new Rectangle(left, baseline - 11, 1, 12), Palette.Text);
        canvas.Fill(new Rectangle(left + length, baseline - 11, 1, 12), Palette.Text);
        int end = canvas.Write(Label(step, step), left + length + 12, baseline, Palette.Text);
        canvas.Write(" in the file's units", end, baseline, Palette.FaintText);
    }

    /// <summary>With as many decimals as tell neighbours apart.</summary>
    public static string Label(double value, double step)
    {
        int decimals = Math.Max(0, -(int)Math.Floor(Math.Log10(step) + 1e-9));
        bool isExtreme = decimals > 7 || Math.Abs(value) >= 1e9;
        return (value + 0.0).ToString(isExtreme ? "G3" : $"F{decimals}", provider: null);
    }

    /// <summary>To 1, 2 or 5 times a power of ten.</summary>
    private static double RoundUp(double length)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(length)));
        double[] factors = [1, 2, 5, 10];
        return power * factors.First(factor => factor * power >= length || factor == 10);
    }

    private IEnumerable<double> Ticks(double middle, int pixels, double spacing)
    {
        double halfWidth = (pixels / 2.0 - 1) / pixelsPerUnit;
        double first = Math.Ceiling((middle - halfWidth) / spacing);
        return Enumerable
            .Range(0, (int)(2 * halfWidth / spacing) + 1)
            .Select(index => (first + index) * spacing)
            .Where(tick => Math.Abs(tick - middle) <= halfWidth);
    }
}
