using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>Fields go from one format to another by their meaning.</summary>
public sealed class ConversionTests : Scratch
{
    private const string Axes = "float x, float y, float z";
    private const string Colours = "uchar red, uchar green, uchar blue";

    /// <summary>The formats that have a place for any field.</summary>
    private static readonly string[] OpenFormats = ["ply", "pcd", "las", "laz", "e57", "csv"];

    public static TheoryData<string, string> Pairs =>
        [.. from first in OpenFormats from second in OpenFormats select (first, second)];

    [Theory, MemberData(nameof(Pairs))]
    public void Every_field_survives_two_conversions_and_the_way_back(string first, string second)
    {
        const string Rest =
            "float nx, float ny, float nz, ushort intensity, double gps_time, uchar classification, ushort ring, "
            + "int tree";
        Write(
            "in.ply",
            Made.TextPly(
                $"{Axes}, {Colours}, {Rest}",
                "1.5 2 -3.25 255 128 0 0 0 1 40000 1234.5678 2 31 -7",
                "4 5 6 1 2 3 0.5 -0.5 0 0 1235 6 0 100000"
            )
        );

        Typed($"convert @in.ply -o @first.{first}").Succeeds();
        Typed($"convert @first.{first} -o @second.{second}").Succeeds();
        Assert.DoesNotContain("warning", Typed($"convert @second.{second} -o @back.ply").Succeeds().Error);
        Dictionary<string, double[]> back = Columns.Read(At("back.ply"));
        back["gps_time"] = back.GetValueOrDefault("timeStamp") ?? back["gps_time"];
        Assert.All(Columns.Read(At("in.ply")), column => Assert.Equal(column.Value, back[column.Key]));
    }

    [Fact, Trait("Tool", "Smoke")]
    public void A_new_las_file_is_laid_out_as_its_specification_says()
    {
        Write(
            "in.ply",
            Made.TextPly(
                $"double x, double y, double z, {Colours}, ushort intensity, uchar class, double time",
                "1.5 -2 3.001 255 128 0 700 6 12.5"
            )
        );
        Typed("convert @in.ply -o @out.las").Succeeds();

        byte[] file = File.ReadAllBytes(At("out.las"));
        const byte FirstOfOneReturn = 0b001_001;
        object[] record =
        [
            1500,
            -2000,
            3001,
            (ushort)700,
            FirstOfOneReturn,
            (byte)6,
            0,
            12.5,
            (ushort)0xFFFF,
            (ushort)0x8080,
            (ushort)0,
        ];
        Assert.Equal([1, 2], file[24..26]);
        Assert.Equal(Made.Bytes(false, (short)227, 227, 0, (byte)3, (short)34, 1, 1), file[94..115]);
        Assert.Equal(Made.Bytes(false, 0.001, 0.001, 0.001, 0.0, 0.0, 0.0, 1.5, 1.5, -2.0, -2.0), file[131..211]);
        Assert.Equal(Made.Bytes(false, record), file[227..]);
    }

    [Fact]
    public void A_new_pcd_file_has_the_names_and_types_of_pcl()
    {
        Write("in.csv", "X,Y,Z,R,G,B,Nx,Ny,Nz,Intensity,Class\n1,2,3,255,128,1,0,0,1,9,4\n");
        Typed("convert @in.csv -o @out.pcd --encoding ascii").Succeeds();
        Assert.Contains(
            "FIELDS x y z normal_x normal_y normal_z rgb intensity label\nSIZE 4 4 4 4 4 4 4 4 4\n"
                + "TYPE F F F F F F F F U\n",
            Text("out.pcd")
        );
        Assert.EndsWith($"\n1 2 3 0 0 1 {BitConverter.Int32BitsToSingle(0xFF8001):G} 9 4\n", Text("out.pcd"));
    }

    [Theory]
    [InlineData("uchar", "255 128 0")]
    [InlineData("ushort", "65535 32896 0")]
    [InlineData("ushort", "65280 32768 0")]
    [InlineData("ushort", "255 128 0")]
    [InlineData("float", "1 0.502 0")]
    [InlineData("float", "255 128 0")]
    public void Colours_of_any_depth_look_the_same(string type, string values)
    {
        Write("in.ply", Made.TextPly($"{Axes}, {type} red, {type} green, {type} blue", $"1 2 3 {values}"));
        Typed("convert @in.ply -o @out.csv").Succeeds();
        Assert.Equal("x,y,z,red,green,blue\n1,2,3,255,128,0\n", Text("out.csv"));
    }

    [Fact]
    public void A_colour_that_is_packed_into_a_float_is_unpacked()
    {
        const string Header = "FIELDS x y z rgb\nSIZE 4 4 4 4\nTYPE F F F F\nCOUNT 1 1 1 1\nPOINTS 1\nDATA binary\n";
        int signallingNaN = unchecked((int)0xFF_81_02_03);
        Write("in.pcd", Header, Made.Bytes(false, 1f, 2f, 3f, signallingNaN));
        Typed("convert @in.pcd -o @text.pcd --encoding ascii").Succeeds();
        Typed("convert @in.pcd @text.pcd -o @out/ --to csv").Succeeds();
        Assert.All(["out/in.csv", "out/text.csv"], name => Assert.EndsWith("\n1,2,3,129,2,3\n", Text(name)));
    }

    [Theory]
    [InlineData("0", "1", "las", 0, 65535)]
    [InlineData("-2048", "2047", "las", 0, 65535)]
    [InlineData("0", "0.2", "las", 0, 13107)]
    [InlineData("0", "255", "bin", 0, 1)]
    [InlineData("0", "65535", "pts", -2048, 2047)]
    public void An_intensity_that_does_not_fit_is_scaled_with_a_note(
        string low,
        string high,
        string extension,
        double dark,
        double bright
    )
    {
        Write("in.pcd", Made.TextPcd("x y z intensity", $"1 2 3 {low}", $"4 5 6 {high}"));
        Typed($"convert @in.pcd -o @out.{extension}").Exits(0, "'intensity' is scaled");
        Assert.Equal([dark, bright], Column($"out.{extension}", "intensity"));
    }

    [Fact]
    public void Nanoseconds_become_seconds_in_las()
    {
        Write("in.ply", Made.TextPly($"{Axes}, uint t", "1 2 3 0", "4 5 6 99500000"));
        Typed("convert @in.ply -o @out.las").Exits(0, "'t' is assumed to be in nanoseconds");
        Near.Equal([0, 0.0995], Column("out.las", "gps_time"));
    }

    [Fact]
    public void A_texture_coordinate_is_no_time()
    {
        Write("in.ply", Made.TextPly($"{Axes}, float s, float t", "1 2 3 0.25 0.5"));
        Typed("convert @in.ply -o @out.las").Succeeds();
        Assert.Equal([0.5], Column("out.las", "t"));
    }

    [Fact]
    public void One_warning_names_all_that_is_dropped()
    {
        string elements = $"vertex 1, {Axes}, {Colours}, float quality, face 1, list uchar int vertex_indices";
        Write("in.ply", Made.PlyHeader("ascii", elements) + "1 2 3 4 5 6 0.5\n3 0 0 0\n");
        string warning = Assert.Single(PointCloud.Convert(At("in.ply"), At("out.bin")).Warnings);
        Assert.EndsWith("dropped: red, green, blue, quality, the 'face' elements.", warning);
    }

    [Theory]
    [InlineData("las")]
    [InlineData("ply")]
    [InlineData("csv")]
    [InlineData("bin")]
    public void Missing_returns_are_left_out_and_counted_where_there_is_no_grid_to_keep(string extension)
    {
        Write("in.pcd", Made.TextPcd("x y z", "nan nan nan", "1 2 3", "nan nan nan"));
        Typed($"convert @in.pcd -o @out.{extension}").Exits(0, "2 points without a position");
        Near.Equal([new(1, 2, 3)], Points($"out.{extension}"));
    }

    [Theory]
    [InlineData("las")]
    [InlineData("ply")]
    [InlineData("pcd")]
    [InlineData("pcd --encoding compressed")]
    [InlineData("csv")]
    [InlineData("xyz")]
    [InlineData("pts")]
    [InlineData("laz")]
    [InlineData("e57")]
    [InlineData("bin")]
    public void An_empty_cloud_converts_to_an_empty_cloud(string output)
    {
        Write("in.ply", Made.TextPly(Axes));
        Typed($"convert @in.ply -o @out.{output}").Succeeds();
        Assert.Empty(Points($"out.{output[..3]}"));
    }

    [Fact]
    public void Another_encoding_keeps_comments_and_faces()
    {
        string header = Made.PlyHeader("ascii", $"vertex 1, {Axes}, face 1, list uchar int vertex_indices");
        string text = header.Replace("element vertex", "comment a mesh\nelement vertex") + "0.1 2 3\n3 0 1 2\n";
        Write("in.ply", text);
        Typed("convert @in.ply -o @binary.ply --encoding binary").Succeeds();
        Assert.Equal(Made.Bytes(false, 0.1f, 2f, 3f, (byte)3, 0, 1, 2), File.ReadAllBytes(At("binary.ply"))[^25..]);
        Typed("convert @binary.ply -o @back.ply --encoding ascii").Succeeds();
        Assert.Equal(text, Text("back.ply"));
        Typed("convert @in.ply -o @out.ply --encoding compressed").Exits(1, "PLY has no compressed");
    }

    [Fact]
    public void A_merge_of_mixed_formats_has_the_fields_of_all()
    {
        Write("a.ply", Made.TextPly($"{Axes}, {Colours}", "1 2 3 10 20 30"));
        Write("b.las", new MadeLas { Minor = 2, Format = 0 }.With([4000, 5000, 6001]));
        Write("c.csv", "z,y,x,blue,green,red,name\n9,8,7,0,0,65535,\"iron, pin\"\n");
        Typed("merge @a.ply @b.las @c.csv -o @out.csv").Exits(0, "Only some of the inputs have red");

        Assert.Equal([new(1, 2, 3), new(4, 5, 6.001), new Vector3d(7, 8, 9)], Points("out.csv"));
        Assert.Equal([10, 0, 255], Column("out.csv", "red"));
        Assert.EndsWith(",\"iron, pin\"\n", Text("out.csv"));
    }

    [Fact]
    public void A_merge_brings_intensities_and_times_to_one_unit()
    {
        Write("a.ply", Made.TextPly($"{Axes}, float intensity, float time", "1 2 3 0.2 0.05"));
        Write("b.ply", Made.TextPly($"{Axes}, ushort intensity, uint t", "1 2 3 40000 75000000"));
        Typed("merge @a.ply @b.ply -o @out.ply").Exits(0, "'intensity' is scaled", "nanoseconds");
        Near.Equal([13107, 40000], Column("out.ply", "intensity"), 0.01);
        Near.Equal([0.05, 0.075], Column("out.ply", "time"), 1e-8);
    }

    [Theory]
    [InlineData("las")]
    [InlineData("ply")]
    [InlineData("csv")]
    public void Transform_and_deskew_write_any_format(string extension)
    {
        Write("in.pcd", Made.TextPcd("x y z normal_x normal_y normal_z time", "1 0 0 1 0 0 0", "2 0 0 1 0 0 0.125"));
        Typed($"transform @in.pcd -o @moved.{extension} --axis-angle 0,0,1,90").Succeeds();
        Near.Equal([new(0, 1, 0), new(0, 2, 0)], Points($"moved.{extension}"));
        Assert.Equal([1, 1], Column($"moved.{extension}", extension == "las" ? "NormalY" : "ny"));

        Typed($"deskew @in.pcd -o @still.{extension} --twist 8,0,0,0,0,0").Succeeds();
        Near.Equal([new(1, 0, 0), new(3, 0, 0)], Points($"still.{extension}"));
    }

    [Fact]
    public void A_damaged_input_or_an_unknown_format_leaves_no_output()
    {
        Write("in.csv", $"x,y,z\n{string.Concat(Enumerable.Repeat("1,2,3\n", 100_000))}1,two,3\n");
        Typed("convert @in.csv -o @out.las").Exits(1, "in.csv, line 100002", "'two'");
        Typed("convert @in.csv -o @out.obj").Exits(1, "'.obj' is not a known format");
        Typed("convert @in.csv -o @out/ --to obj").Exits(2, "--to does not take 'obj'");
        Assert.Equal([At("in.csv")], Directory.GetFileSystemEntries(Folder));
    }

    [Fact]
    public void Every_sample_converts_to_every_open_format_and_keeps_its_points()
    {
        string[] samples =
        [
            .. Json.Load(Repository.Sample("expected.json")).AsObject().Select(entry => Repository.Sample(entry.Key)),
        ];
        Assert.All(Exhaustive.OrEvery(5, samples), sample =>
        {
            Vector3d[] expected = [.. PointCloud.ReadPoints(sample).Where(point => point.IsFinite)];
            double size = expected.Select(point => point.Length).Append(0).Max();
            Assert.All(OpenFormats, extension =>
            {
                PointCloud.Convert(sample, At($"out.{extension}"));
                double rounding = extension == "pcd" ? 0.002 : 1e-4;
                Near.Equal(
                    expected,
                    [.. Points($"out.{extension}").Where(point => point.IsFinite)],
                    Math.Min(rounding, 2e-6 * size)
                );
            });
        });
    }
}
