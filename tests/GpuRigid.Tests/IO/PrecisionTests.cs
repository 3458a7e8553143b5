using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>The types, grids and digits of coordinates, and that nothing is lost from them without a word.</summary>
public sealed class PrecisionTests : Scratch
{
    private const string FloatAxes = "float x, float y, float z";
    private const string Utm = "x,y,z\n665187.522,5648349.895,241.768\n665190.001,5648351.237,240.5\n";

    [Theory]
    [InlineData("ply")]
    [InlineData("ply --encoding ascii")]
    [InlineData("pcd")]
    [InlineData("pcd --encoding compressed")]
    public void Utm_coordinates_come_back_to_las_on_the_same_grid(string between)
    {
        MadeLas survey = new()
        {
            Scale = new(0.00025, 0.00025, 0.01),
            Offset = new(665_000.1234, 5_648_000.9876, -7.005),
        };
        Random random = new(1);
        object[][] points =
        [
            .. Enumerable
                .Range(0, 20_000)
                .Select(_ => new object[] { random.Next(), -random.Next(), random.Next(100_000) }),
        ];
        byte[] before = survey.With(points);
        Write("in.las", before);

        Typed($"convert @in.las -o @between.{between}").Succeeds();
        Typed($"convert @between.{between[..3]} -o @back.las").Succeeds();
        byte[] after = File.ReadAllBytes(At("back.las"));
        Assert.Equal(before[131..179], after[131..179]);
        Assert.True(before.AsSpan(375).SequenceEqual(after.AsSpan(375)));
    }

    [Fact]
    public void Utm_text_goes_through_every_format_and_keeps_its_digits()
    {
        Write("in.csv", Utm);
        Typed("convert @in.csv -o @a.las").Exits(0, "scale is 0.001", "without rounding");
        Typed("convert @a.las -o @b.ply").Succeeds();
        Typed("convert @b.ply -o @c.pcd").Exits(0, "warning", "doubles");
        Typed("convert @c.pcd -o @d.las").Succeeds();
        Typed("convert @d.las -o @e.pts").Succeeds();
        Assert.Equal(Points("in.csv"), Points("e.pts"));
    }

    [Fact]
    public void Points_that_have_left_their_grid_are_not_snapped_back_to_it()
    {
        Write("in.las", new MadeLas { Scale = new(0.01, 0.01, 0.01) }.With([100, 200, 300]));
        Typed("convert @in.las -o @a.ply").Succeeds();
        Typed("transform @a.ply -o @a.ply --translate 0.0042,0,0").Succeeds();
        Typed("convert @a.ply -o @out.las").Succeeds();
        Near.Equal([new(1.0042, 2, 3)], Points("out.las"));
    }

    [Theory]
    [InlineData("ply")]
    [InlineData("pcd")]
    [InlineData("bin")]
    [InlineData("csv")]
    public void Asking_for_floats_gives_the_largest_rounding_error(string extension)
    {
        Write("in.csv", Utm);
        Typed($"convert @in.csv -o @out.{extension} --precision float").Exits(0, "warning", "by up to 0.24");
        Assert.Equal([5_648_350, 5_648_351], Column($"out.{extension}", "y"));
    }

    [Fact]
    public void Asking_for_doubles_widens_the_coordinates_and_nothing_else()
    {
        Write(
            "in.ply",
            Made.PlyHeader("binary_little_endian", $"vertex 1, {FloatAxes}, float w"),
            Made.Floats(0.1f, 2, 3, 4)
        );
        Typed("convert @in.ply -o @out.ply --precision double").Succeeds();
        Write(
            "expected.ply",
            Made.PlyHeader("binary_little_endian", "vertex 1, double x, double y, double z, float w"),
            Made.Bytes(false, (double)0.1f, 2.0, 3.0, 4f)
        );
        Assert.Equal(File.ReadAllBytes(At("expected.ply")), File.ReadAllBytes(At("out.ply")));
    }

    [Fact]
    public void A_pcd_stays_float_while_that_costs_under_a_millimetre()
    {
        Write("in.pcd", Made.TextPcd("x y z", "1.125 2.125 3.1"));
        Typed("transform @in.pcd -o @out.pcd --translate 2100,0,0").Succeeds();
        Assert.Equal(Made.TextPcd("x y z", "2101.125 2.125 3.1"), Text("out.pcd"));

        Typed("transform @in.pcd -o @out.pcd --translate 0,0,500000").Exits(0, "PCL and Open3D", "--precision float");
        Assert.Contains("SIZE 8 8 8", Text("out.pcd"));
    }

    [Theory]
    [InlineData("1000.1", "3000.3", 4000.4)]
    [InlineData("0.1", "2048.2", 2048.3)]
    [InlineData("511.9", "1536.2", 2048.1)]
    [InlineData("1000.1", "3000.29997", 4000.39997)]
    public void A_move_to_the_edge_of_widening_ends(string x, string shift, double expected)
    {
        Write("in.ply", Made.TextPly(FloatAxes, $"{x} 0 0"));
        Typed($"transform @in.ply -o @out.ply --translate {shift},0,0").Succeeds();
        Near.Equal([new(expected, 0, 0)], Points("out.ply"), 2e-4);
    }

    [Theory]
    [InlineData("las")]
    [InlineData("ply")]
    [InlineData("pcd")]
    public void Late_points_that_need_more_than_the_first_get_it(string extension)
    {
        string early = string.Concat(Enumerable.Repeat("1,2,3,1,1,1,2\n", 40_000));
        Write("in.csv", $"x,y,z,red,green,blue,classification\n{early}665187.5221,5648349.8953,3,65535,0,0,300\n");
        Typed($"convert @in.csv -o @out.{extension}").Succeeds();

        Dictionary<string, double[]> columns = Columns.Read(At($"out.{extension}"));
        Near.Equal(
            [new(1, 2, 3), new(665_187.5221, 5_648_349.8953, 3)],
            Points($"out.{extension}")[^2..],
            extension == "las" ? 0.005 : 0
        );
        Assert.Equal([2, 300], columns[extension == "ply" ? "classification" : "label"][^2..]);
    }

    [Fact]
    public void The_las_scale_is_obeyed_or_refused()
    {
        Write("in.csv", Utm);
        Typed("convert @in.csv -o @out.las --las-scale 0.1").Exits(0, "by up to 0.05");
        Near.Equal([5_648_349.9, 5_648_351.2], Column("out.las", "y"), 1e-8);
        Typed("convert @in.csv -o @out.las --las-scale 1e-12").Exits(1, "32-bit integers cannot span");
        Typed("convert @in.csv -o @out.las --las-scale -1").Exits(2, "--las-scale");
    }

    [Fact]
    public void Decimals_are_for_coordinates_alone()
    {
        Write("in.csv", "x;y;z;w\n1,26;2;-3,001;0,123\n");
        Typed("convert @in.csv -o @out.csv --decimals 1").Exits(0, "by up to 0.05");
        Assert.Equal("x;y;z;w\n1,3;2,0;-3,0;0,123\n", Text("out.csv"));
        Typed("convert @in.csv -o @out.tsv --decimals 2").Succeeds();
        Assert.Equal("x\ty\tz\tw\n1.26\t2.00\t-3.00\t0.123\n", Text("out.tsv"));
    }

    [Theory]
    [InlineData("csv", "--encoding binary")]
    [InlineData("ply", "--las-scale 0.01")]
    [InlineData("ply", "--decimals 2")]
    [InlineData("las", "--precision float")]
    [InlineData("ply", "--viewpoint move")]
    public void A_flag_that_has_no_effect_gets_a_warning(string extension, string flag)
    {
        Write("in.csv", Utm);
        Typed($"convert @in.csv -o @out.{extension} {flag}").Exits(0, $"{flag.Split(' ')[0]} has no effect");
    }

    [Fact]
    public void Nanoseconds_since_1970_keep_their_digits_or_get_a_warning()
    {
        const long Time = 1_700_000_000_123_456_789;
        Write("in.csv", $"x,y,z,timestamp\n1,2,3,{Time}\n");
        Typed("convert @in.csv -o @out.pcd").Succeeds();
        Assert.Equal([Time], (long[])PointCloud.Read(At("out.pcd")).Columns["timestamp"]);
        Typed("convert @in.csv -o @out.ply").Exits(0, "warning", "'timestamp' is rounded");
    }
}
