using System.Drawing;
using GpuRigid.Cli;
using GpuRigid.IO;
using StbImageSharp;

namespace GpuRigid.Tests;

public sealed class PictureTests : Scratch
{
    private static readonly Colour Red = new(255, 0, 0);
    private static readonly Colour Green = new(0, 255, 0);
    private static readonly Colour Blue = new(0, 0, 255);

    [Theory]
    [InlineData(".ply")]
    [InlineData(".pcd")]
    [InlineData(".las")]
    public void Own_colours_show_where_each_view_should_have_them(string extension)
    {
        Write("in.csv", "x,y,z,red,green,blue\n0,0,0,255,0,0\n8,1,0.5,0,255,0\n2,4,1,0,0,255\n");
        Typed($"convert @in.csv -o @in{extension}").Succeeds();
        Typed($"picture @in{extension} -o @out.png").Succeeds();

        // The top, front and side views, from above to below.
        Point[] red = Dots(Red);
        double scale = (Dots(Green)[0].X - red[0].X) / 8.0;
        Assert.InRange(scale, 100, 150);
        Near.Equal([8, 1, 8, 0.5, 1, 0.5], Offsets(Green), 0.02);
        Near.Equal([2, 4, 2, 1, 4, 1], Offsets(Blue), 0.02);

        IEnumerable<double> Offsets(Colour colour) =>
            Dots(colour)
                .Zip(red)
                .SelectMany(pair =>
                    new[] { (pair.First.X - pair.Second.X) / scale, (pair.Second.Y - pair.First.Y) / scale }
                );
    }

    [Theory]
    [InlineData("top", 8, 1)]
    [InlineData("front", 8, 0.5)]
    [InlineData("side", 1, 0.5)]
    public void One_view_shows_the_points_between_two_heights(string view, double right, double up)
    {
        Write("in.csv", "x,y,z,red,green,blue\n0,0,0,255,0,0\n8,1,0.5,0,255,0\n2,4,1,0,0,255\n");
        Typed($"picture @in.csv -o @out.png --view {view} --heights -1,0.7").Succeeds();

        Point red = Assert.Single(Dots(Red));
        Point green = Assert.Single(Dots(Green));
        Assert.Empty(Dots(Blue));
        Assert.Equal(up / right, (double)(red.Y - green.Y) / (green.X - red.X), 0.005);
    }

    [Fact]
    public void Splats_have_their_own_colours()
    {
        const string Properties = "float x, float y, float z, float f_dc_0, float f_dc_1, float f_dc_2";
        Write("in.ply", Made.TextPly(Properties, "0 0 0 2 -2 -2", "1 1 1 -2 0 -2"));
        Typed("picture @in.ply -o @out.png --view top").Succeeds();
        Assert.Single(Dots(Red));
        Assert.Single(Dots(new Colour(0, 128, 0)));
    }

    [Fact]
    public void Without_colours_the_intensity_decides_and_not_the_height()
    {
        string[] rows = [.. Enumerable.Range(0, 100).Select(point => $"{point % 10},{point / 10},{point}")];
        Write("a.csv", Made.Lines(["x,y,z,intensity", .. rows.Select((row, point) => $"{row},{point % 2 * 200}")]));
        Write("b.csv", Made.Lines(["x,y,z", .. rows]));
        Assert.InRange(CommonColours("a.csv"), 2, CommonColours("b.csv") - 30);

        int CommonColours(string name)
        {
            Typed($"picture @{name} -o @out.png --view top").Succeeds();
            ImageResult png = Open(At("out.png"));
            return AllPixels(At("out.png"))
                .Where(pixel => pixel.Place.Y > png.Height / 4 && pixel.Place.Y < png.Height * 3 / 4)
                .DistinctBy(pixel => pixel.Colour)
                .Count();
        }
    }

    [Fact]
    public void A_few_strays_do_not_shrink_the_view()
    {
        Vector3d[] room = Room.Sweep(start: 0).Positions;
        PointCloud.Write(At("room.ply"), new CloudArrays(room));
        PointCloud.Write(
            At("strays.ply"),
            new CloudArrays([.. room, new(9e5, 0, 0), new(0, -700, 0), new(1, 1, 90), new(double.NaN, 0, 0)])
        );
        Assert.DoesNotContain("stray", Typed("picture @room.ply -o @room.png").Succeeds().Error);
        Typed("picture @strays.ply -o @strays.png").Exits(0, "3 stray points");

        Assert.Equal(Open(At("room.png")).Width, Open(At("strays.png")).Width);
        Assert.Equal(Open(At("room.png")).Height + Legend.LineHeight, Open(At("strays.png")).Height);
    }

    [Fact]
    public void No_cloud_hides_another_that_lies_just_where_it_does()
    {
        PointCloud.Write(At("a.ply"), Room.Sweep(start: 0));
        PointCloud.Write(At("b.ply"), Room.Sweep(start: 0));
        Typed("picture @a.ply @b.ply -o @out.png").Succeeds();

        int first = Pixels(Palette.OfCloud(0)).Count();
        Assert.InRange(first, 5000, 100_000);
        Assert.InRange(Pixels(Palette.OfCloud(1)).Count(), 0.9 * first, 1.1 * first);
    }

    [Theory]
    [InlineData("x,y,z\n1,2,3\n", 0, "")]
    [InlineData("x,y,z\n665000,5648000,0\n665000.001,5648000,0\n", 0, "")]
    [InlineData("x,y,z\nnan,0,0\n", 1, "no finite point")]
    [InlineData("x,y,z\n-1e308,0,0\n1e308,0,0\n", 1, "too far apart")]
    public void Odd_clouds_are_drawn_or_refused(string text, int exitCode, string words)
    {
        Tool("picture", Write("in.csv", text), "-o", At("out.png")).Exits(exitCode, words);
        Assert.Equal(exitCode == 0, File.Exists(At("out.png")));
    }

    [Fact]
    public void The_picture_in_the_README_is_what_the_tool_draws()
    {
        PointCloud.Write(At("before.pcd"), Room.Sweep(start: 0, firings: 4000));
        Write("tum.txt", Room.Trajectory(epoch: 0, sweeps: 1));
        Typed("deskew @before.pcd -o @after.pcd --trajectory @tum.txt").Succeeds();
        string drawn = Repository.At("artifacts/deskew.png");
        Tool("picture", At("before.pcd"), At("after.pcd"), "-o", drawn, "--view", "top").Succeeds();

        // Another processor's rounding may move a point over a pixel's edge.
        Colour[] shown = [.. AllPixels(Repository.At("docs/deskew.png")).Select(pixel => pixel.Colour)];
        int differing = AllPixels(drawn)
            .Where((pixel, index) => pixel.Colour != shown.ElementAtOrDefault(index))
            .Count();
        Assert.True(differing < 100, $"{differing} pixels differ. If that is meant, copy {drawn} to docs.");
    }

    private static ImageResult Open(string path) =>
        ImageResult.FromMemory(File.ReadAllBytes(path), ColorComponents.RedGreenBlue);

    private static IEnumerable<(Point Place, Colour Colour)> AllPixels(string path)
    {
        ImageResult png = Open(path);
        for (int index = 0; index < png.Width * png.Height; index++)
        {
            Colour colour = new(png.Data[3 * index], png.Data[3 * index + 1], png.Data[3 * index + 2]);
            yield return (new Point(index % png.Width, index / png.Width), colour);
        }
    }

    private IEnumerable<Point> Pixels(Colour colour) =>
        AllPixels(At("out.png")).Where(pixel => pixel.Colour == colour).Select(pixel => pixel.Place);

    /// <summary>The top left corner of each square of a colour.</summary>
    private Point[] Dots(Colour colour)
    {
        HashSet<Point> pixels = [.. Pixels(colour)];
        return
        [
            .. pixels.Where(pixel =>
                !pixels.Contains(pixel with { X = pixel.X - 1 }) && !pixels.Contains(pixel with { Y = pixel.Y - 1 })
            ),
        ];
    }
}
