using System.Text.Json.Nodes;
using System.Xml.Linq;
using GpuRigid.IO;

namespace GpuRigid.Tests;

public sealed class E57WritingTests : Scratch
{
    private const string Move = "--axis-angle 0,0,1,90 --translate 0,0,5";

    private const string Images = $"""
        <images2D type="Vector">
          <vectorChild type="Structure">
            <guid type="String">posed</guid><associatedData3DGuid type="String">scan</associatedData3DGuid>{MadeE57.Pose}
          </vectorChild>
          <vectorChild type="Structure"><guid type="String">unposed</guid><pinholeRepresentation type="Structure"/></vectorChild>
          <vectorChild type="Structure"><guid type="String">photo</guid><visualReferenceRepresentation type="Structure"/></vectorChild>
        </images2D>
        <other:weather type="String">fine</other:weather>
        """;

    [Fact]
    public void A_rigid_move_of_any_sample_changes_only_its_xml() =>
        Assert.All(Directory.GetFiles(Repository.Sample("e57")), sample =>
        {
            PointCloud.Transform(sample, At("out.e57"), Turn);
            byte[] sections = MadeE57.Open(sample).Sections;
            Assert.True(MadeE57.Open(At("out.e57")).Sections.AsSpan().StartsWith(sections));
            Near.Equal([.. PointCloud.ReadPoints(sample).Select(Turn.TransformPoint)], Points("out.e57"), 1e-8);

            PointCloud.Convert(sample, At("out.e57"));
            Assert.True(File.ReadAllBytes(sample).AsSpan().SequenceEqual(File.ReadAllBytes(At("out.e57"))));
        });

    [Fact, Trait("Tool", "Smoke")]
    public void Images_move_with_the_scans_and_what_has_changed_gets_a_new_guid()
    {
        Write("in.e57", MadeE57.File(MadeE57.Floats, 2, MadeE57.TwoPoints, MadeE57.Pose, Images));
        Command run = Typed($"transform @in.e57 -o @in.e57 {Move} --verify")
            .Exits(0, "Only the scans' poses are changed");
        Assert.Contains("nothing to verify", run.Output);

        XElement root = MadeE57.Open(At("in.e57")).Root;
        double half = Math.Sqrt(0.5);
        double[] halfTurn = [0, 0, 0, 1, 0, 100, 5];
        Near.Equal(
            [.. halfTurn, .. halfTurn, half, 0, 0, half, 0, 0, 5],
            root.All("pose").SelectMany(pose => pose.Leaves())
        );
        string[] guids = [.. root.All("guid").Select(guid => guid.Value)];
        Assert.Equal(["photo"], guids.Where(guid => !Guid.TryParse(guid, out _)));
        Assert.Equal(guids[0], root.All("associatedData3DGuid")[0].Value);
        Assert.Equal("fine", root.All("weather")[0].Value);
        Near.Equal([new(-1, 98, 8), new(-4, 95, 11)], Points("in.e57"));
    }

    [Fact]
    public void A_moved_file_gets_the_required_elements_that_it_lacked()
    {
        Write("in.e57", MadeE57.File(MadeE57.Floats, 2, MadeE57.TwoPoints, MadeE57.Pose));
        Typed($"transform @in.e57 -o @out.e57 {Move}").Succeeds();
        IEnumerable<string> names = MadeE57.Open(At("out.e57")).Root.Elements().Select(each => each.Name.LocalName);
        Assert.Equal(["data3D", "formatName", "guid", "versionMajor", "versionMinor", "images2D"], names);
    }

    [Fact]
    public void Web_e57_reads_a_file_that_has_moved_by_its_poses()
    {
        Write("in.csv", "x,y,z\n1,2,3\n");
        Typed("convert @in.csv -o @in.e57").Succeeds();
        Typed($"transform @in.e57 -o @out.e57 {Move}").Exits(0, "Only the scans' poses");
        Near.Equal([new(-2, 1, 8)], ReadWithWebE57("out.e57"));
    }

    [Theory]
    [InlineData(0, new double[] { 95, 98, 1, 4, 3, 6 }, new double[] { -4, -1, 95, 98, 8, 11 })]
    [InlineData(0, new double[] { 1, 4, 2, 5, 3, 6 }, new double[] { 1, 4, 2, 5, 3, 6 })]
    [InlineData(33, new double[] { 90, 98, 1, 4, 3, 6 }, new double[] { -4, -1, 90, 98, 8, 11 })]
    [InlineData(33, new double[] { 1, 4, 2, 5, 3, 6 }, new double[] { 1, 4, 2, 5, 3, 6 })]
    public void Bounds_move_unless_they_are_in_the_scans_own_frame(
        int megabytesOfPadding,
        double[] before,
        double[] after
    )
    {
        string[] names = ["xMinimum", "xMaximum", "yMinimum", "yMaximum", "zMinimum", "zMaximum"];
        string ends = string.Concat(names.Zip(before, (name, end) => $"""<{name} type="Float">{end}</{name}>"""));
        string scan = $"""{MadeE57.Pose}<cartesianBounds type="Structure">{ends}</cartesianBounds>""";
        Write(
            "in.e57",
            [.. MadeE57.File(MadeE57.Floats, 2, MadeE57.TwoPoints, scan), .. new byte[megabytesOfPadding << 20]]
        );

        Typed($"transform @in.e57 -o @out.e57 {Move}").Succeeds();
        Near.Equal(after, MadeE57.Open(At("out.e57")).Root.All("cartesianBounds")[0].Leaves());
    }

    [Fact]
    public void A_rounded_matrix_is_obeyed_among_points_that_are_far_from_the_origin()
    {
        Write("in.csv", "x,y,z\n665187.5,5648349.5,241\n665197.5,5648359.5,251\n");
        Typed("convert @in.csv -o @in.e57").Succeeds();
        Typed("transform @in.csv @in.e57 -o @out/ --matrix 0.866025,-0.5,0,0.5,0.866025,0,0,0,1")
            .Exits(0, "not exactly a rotation", "Only the scans' poses");
        Near.Equal(Points("out/in.csv"), Points("out/in.e57"), 1e-5);
    }

    [Theory]
    [InlineData("--scale 2")]
    [InlineData("--reflect 1,0,0")]
    [InlineData("--shear xz:0.5")]
    [InlineData("--scale 1.00005 --scale 1,1,1.00001")]
    public void What_a_pose_cannot_express_is_applied_to_the_points(string step)
    {
        byte[][] far = [Made.Floats(1, 400), Made.Floats(2, 5), Made.Floats(3, 6)];
        Write("in.e57", MadeE57.File(MadeE57.Floats, 2, far, MadeE57.Pose, Images));
        Typed($"transform @in.e57 -o @out.e57 {step}").Exits(0, "dropped: the XML elements of E57 extensions");
        Typed($"transform @in.e57 -o @out.csv {step}").Succeeds();
        Near.Equal(Points("out.csv"), ReadWithWebE57("out.e57"), 1e-4);
    }

    [Fact]
    public void A_merge_keeps_each_input_as_a_scan_with_its_own_pose()
    {
        Write("a.pcd", Made.TextPcd("x y z", "0.1 2 3", "nan nan nan"));
        Write("b.e57", MadeE57.File(MadeE57.Floats, 2, MadeE57.TwoPoints, MadeE57.Pose));
        Write("poses.txt", "0 665000 5648000 240 0 0 1 0\n1 0 0 7 0 0 0 1\n");
        Typed("merge @a.pcd @b.e57 -o @map.e57 --poses @poses.txt").Succeeds();

        JsonNode[] scans = [.. ToolJson("info", At("map.e57"))["scans"].Items()];
        Assert.Equal(["a", "b"], scans.Select(scan => (string)scan["name"]!));
        Assert.Equal([665000, 5648000, 240, 100, 0, 7], scans.SelectMany(scan => scan["translation"].Numbers()));
        Near.Equal(
            [new(665000 - (double)0.1f, 5647998, 243), new(98, 1, 10), new(95, 4, 13)],
            ReadWithWebE57("map.e57"),
            1e-8
        );
        Assert.All(MadeE57.Open(At("map.e57")).Root.All("cartesianX"), x =>
            Assert.Equal("single", (string?)x.Attribute("precision"))
        );
    }

    [Theory]
    [InlineData("ply")]
    [InlineData("las")]
    [InlineData("laz")]
    public void Web_e57_reads_what_we_convert_over_many_packets(string extension)
    {
        const int Count = 30_001;
        Vector3d[] points =
        [
            .. Enumerable.Range(0, Count).Select(i => new Vector3d(665_000 + i / 8.0, 5_648_000 - i, -i % 7)),
        ];
        byte[] reds = [.. Enumerable.Range(0, Count).Select(i => (byte)i)];
        CloudArrays cloud = new(points)
        {
            Columns =
            {
                ["red"] = reds,
                ["green"] = reds,
                ["blue"] = reds,
                ["1st tree"] = new short[Count],
            },
        };
        PointCloud.Write(At($"in.{extension}"), cloud);
        Assert.Empty(PointCloud.Convert(At($"in.{extension}"), At("out.e57")).Warnings);

        double[][] rows = [.. NodeReader.Run("e57.js", At("out.e57")).Items().Select(row => row.Numbers())];
        Near.Equal(points.SelectMany(Near.Parts), rows.SelectMany(row => row[..3]), 1e-9);

        // It truncates a colour's share of its limits, times 255.
        Near.Equal(reds.Select(red => red - 0.5), rows.Select(row => row[3]), 0.5);
    }

    [Fact]
    public void A_new_file_has_all_that_the_standard_requires()
    {
        Write(
            "in.csv",
            "x,y,z,intensity,red,green,blue,rowIndex,columnIndex\n1,2,3,0.25,1,2,3,0,4\n4,5,-6,0.5,4,5,6,1,4\n"
        );
        Typed("convert @in.csv -o @out.e57").Succeeds();

        XElement root = MadeE57.Open(At("out.e57")).Root;
        Assert.Equal("ASTM E57 3D Imaging Data File", root.All("formatName")[0].Value);
        Assert.Equal(2, root.All("guid").Select(guid => Guid.Parse(guid.Value)).Distinct().Count());
        Assert.Equal([1, 4, 2, 5, -6, 3], root.All("cartesianBounds")[0].Leaves());
        Assert.Equal([0, 1, 4, 4], root.All("indexBounds")[0].Leaves());
        Assert.Equal([0, 1], root.All("intensityLimits")[0].Leaves());
        Assert.Equal([0, 255, 0, 255, 0, 255], root.All("colorLimits")[0].Leaves());
    }

    [Fact]
    public void A_las_file_comes_back_from_e57_with_its_integers_and_fields()
    {
        Write(
            "in.las",
            new MadeLas { Offset = new(665_000.1234, 0, 0), Scale = new(0.00025, 0.01, 0.01) }.With(
                [1, -2, 3],
                [int.MaxValue, 5, 6]
            )
        );
        Typed("convert @in.las -o @between.e57").Succeeds();
        Typed("convert @between.e57 -o @back.las").Succeeds();
        Assert.Equal(
            MadeSurvey.Body(File.ReadAllBytes(At("in.las"))),
            MadeSurvey.Body(File.ReadAllBytes(At("back.las")))
        );
    }

    [Fact]
    public void A_scan_is_deskewed_by_its_time_stamps()
    {
        Write("in.csv", "x,y,z,time\n1,0,0,0\n2,0,0,0.125\n");
        Typed("convert @in.csv -o @in.e57").Succeeds();
        Typed("deskew @in.e57 -o @out.e57 --twist 8,0,0,0,0,0").Succeeds();
        Near.Equal([new(1, 0, 0), new(3, 0, 0)], Points("out.e57"));
    }

    [Fact]
    public void An_application_that_copies_blocks_keeps_the_scans_apart()
    {
        string sample = Repository.Sample("e57/three_stations.e57");
        using CloudReader reader = CloudReader.Open(sample);
        using CloudWriter writer = CloudWriter.Create(At("out.e57"), reader.Fields);
        writer.WriteAll(reader);
        writer.Complete();

        Assert.Equal(
            ["Station 1", "Station 2", "Station 3"],
            PointCloud.Inspect(At("out.e57")).Scans.Select(scan => scan.Name)
        );
        Near.Equal(PointCloud.ReadPoints(sample), Points("out.e57"), 0);
    }

    private Vector3d[] ReadWithWebE57(string name) =>
        [
            .. NodeReader
                .Run("e57.js", At(name))
                .Items()
                .Select(row => new Vector3d((double)row[0]!, (double)row[1]!, (double)row[2]!)),
        ];
}
