using System.Xml.Linq;
using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>What an E57 file states besides its points: bounds, times, returns and images.</summary>
public sealed class E57MeaningTests : CaseFiles
{
    [Theory]
    [InlineData("transform @scan.e57 -o @out.e57 --translate 1000,0,0")]
    [InlineData("convert @scan.ptx -o @out.e57")]
    public void Bounds_are_in_the_scans_own_frame(string command)
    {
        Use("survey/e57-bounds-frame");
        Typed(command).Succeeds();
        Assert.Equal([1, 3, 0, 0], Elements("cartesianBounds").Single().Leaves()[..4]);
        CloudInfo info = PointCloud.Inspect(At("out.e57"));
        Assert.Equal((info.Min, info.Max), (info.Description.Min, info.Description.Max));
    }

    [Fact]
    public void A_float_intensity_has_its_limits_in_the_prototype()
    {
        Use("survey/e57-bounds-frame");
        Typed("convert @scan.ptx -o @out.e57").Succeeds();
        XElement intensity = Elements("intensity").Single();
        Assert.Equal((0, 1), ((double)intensity.Attribute("minimum")!, (double)intensity.Attribute("maximum")!));
    }

    [Fact]
    public void Returns_times_and_scans_reach_las()
    {
        Use("survey/e57-fields");
        Typed("convert @two.e57 -o @out.laz").Succeeds();
        Assert.Equal([1, 2, 1, 2], Column("out.laz", "return_number"));
        Assert.Equal([2, 2, 2, 2], Column("out.laz", "number_of_returns"));
        Assert.Equal([400_000_000, 400_000_001.5, 400_000_600, 400_000_601.5], Column("out.laz", "gps_time"));
        Assert.Equal([1, 1, 2, 2], Column("out.laz", "point_source_id"));
        Assert.Equal(PointClock.GpsStandard, Described("out.laz").Clock);
    }

    [Fact]
    public void Returns_classes_and_times_come_from_las()
    {
        Use("survey/e57-fields");
        Typed("convert @returns.las -o @out.e57").Succeeds();
        Assert.Equal([0, 1], Column("out.e57", "returnIndex"));
        Assert.Equal([2, 2], Column("out.e57", "returnCount"));
        Assert.Equal([0, 1], Column("out.e57", "timeStamp"));
        Assert.Equal(1_400_000_000, Elements("acquisitionStart").Single().Leaves()[0]);
        Assert.Equal(Elements("cartesianX")[0].Name.Namespace, Elements("classification").Single().Name.Namespace);
    }

    [Theory]
    [InlineData("seconds.las")]
    [InlineData("returns.las")]
    public void Times_and_returns_come_back_from_e57(string input)
    {
        Use("survey/e57-fields");
        Typed($"convert @{input} -o @out.e57").Succeeds();
        Typed("convert @out.e57 -o @back.las").Succeeds();
        Assert.All(["gps_time", "return_number", "classification"], field =>
            Assert.Equal(Column(input, field), Column("back.las", field))
        );
        Assert.Equal(Described(input).Clock, Described("back.las").Clock);
    }

    [Fact]
    public void Zeros_are_judged_before_the_scans_pose()
    {
        Use("survey/e57-fields");
        Typed("convert @zeros.e57 -o @out.las")
            .Exits(0, "warning", "3 points were at exactly (0, 0, 0)", "--keep-zeros");
        Typed("transform @zeros.e57 -o @out.las --translate 1,0,0 --keep-zeros").Succeeds();
        Assert.Equal(3, Points("out.las").Count(point => point == default));
    }

    [Fact]
    public void One_scan_can_be_taken_or_each_written_by_itself()
    {
        Use("survey/e57-fields");
        Typed("convert @two.e57 -o @out.laz --scan 2").Succeeds();
        Assert.Equal([21, 22], Column("out.laz", "x"));

        Typed("convert @two.e57 -o @out --to laz --split").Succeeds();
        Assert.Equal([11, 12], Column("out/two_1.laz", "x"));
        Assert.Equal([21, 22], Column("out/two_2.laz", "x"));

        Typed("convert @two.e57 -o @second.e57 --scan 2").Succeeds();
        Assert.Equal(["S2"], Described("second.e57").Scans.Select(scan => scan.Name));
        Assert.Equal([21, 22], Column("second.e57", "x"));

        Typed("convert @two.e57 -o @no.laz --scan 3").Exits(1, "no scan 3", "scans in the file is 2");
        Typed("convert @returns.las -o @no.laz --scan 2").Exits(1, "no scan 2");
        Typed("convert @two.e57 -o @no.laz --split").Exits(2, "--split", "folder");
    }

    [Fact]
    public void One_scan_of_a_ptx_file_can_be_taken()
    {
        Use("survey/e57-bounds-frame");
        Typed("transform @scan.ptx -o @moved.ptx --translate 0,0,7").Succeeds();
        Typed("merge @scan.ptx @moved.ptx @scan.ptx -o @three.ptx").Succeeds();
        Typed("convert @three.ptx -o @out.csv --scan 2").Succeeds();
        Assert.Equal(Points("moved.ptx"), Points("out.csv"));

        Typed("convert @three.ptx -o @split --split").Succeeds();
        Assert.Equal(Text("moved.ptx"), Text("split/three_2.ptx"));
        Typed("transform @three.ptx -o @last.ptx --scan 3 --translate 0,0,7").Succeeds();
        Assert.Equal(Text("moved.ptx"), Text("last.ptx"));
    }

    [Fact]
    public void Each_image_of_a_merge_stays_with_its_scan()
    {
        Use("survey/e57-images");
        Assert.DoesNotContain("warning", Typed("merge @s1.e57 @s2.e57 -o @out.e57").Succeeds().Error);
        string[] scans = [.. Elements("data3D").Elements().Select(scan => scan.Elements().First().Value)];
        Assert.Equal(scans, Elements("associatedData3DGuid").Select(guid => guid.Value));
        Assert.Equal([.. Blobs("s1.e57"), .. Blobs("s2.e57")], Blobs("out.e57"));
    }

    [Fact]
    public void Images_that_belong_to_no_scan_stay_when_one_scan_is_taken()
    {
        string sample = Repository.Sample("e57/with_images.e57");
        Tool("convert", sample, "-o", At("out.e57"), "--scan", "1").Succeeds();
        Assert.Equal(4, Elements("images2D").Elements().Count());
    }

    [Fact]
    public void An_image_follows_a_scale_and_not_a_shear()
    {
        Use("survey/e57-images");
        Typed("transform @s1.e57 -o @out.e57 --scale 0.9996").Succeeds();
        Near.Equal([9.996, 19.992, 1.4994], Elements("images2D").Single().All("translation").Single().Leaves());
        Assert.Equal(Blobs("s1.e57"), Blobs("out.e57"));

        Typed("transform @s1.e57 -o @out.e57 --shear xz:0.5").Exits(0, "warning", "images", "dropped");
        Assert.Empty(Blobs("out.e57"));
    }

    [Fact]
    public void A_writer_keeps_the_poses_of_its_original()
    {
        Use("survey/e57-fields");
        using (CloudReader reader = CloudReader.Open(At("two.e57")))
        {
            using CloudWriter writer = CloudWriter.Create(At("out.e57"), reader);
            writer.WriteAll(reader, block => block.Transform(Turn));
            Assert.Empty(writer.Complete().Warnings);
        }

        Assert.All(Described("two.e57").Scans.Zip(Described("out.e57").Scans), pair =>
            Near.Equal((AffineTransform)Turn * pair.First.Pose, pair.Second.Pose)
        );
        Near.Equal([.. Points("two.e57").Select(Turn.TransformPoint)], Points("out.e57"));
    }

    private XElement[] Elements(string name) => MadeE57.Open(At("out.e57")).Root.All(name);

    /// <summary>The bytes of each image, after the 16 of its section's header.</summary>
    private string[] Blobs(string name)
    {
        byte[] logical = [.. File.ReadAllBytes(At(name)).Chunk(1024).SelectMany(page => page[..1020])];
        return
        [
            .. from blob in MadeE57.Open(At(name)).Root.All("pngImage")
            let offset = (int)blob.Attribute("fileOffset")!
            select Convert.ToHexString(
                logical,
                offset / 1024 * 1020 + offset % 1024 + 16,
                (int)blob.Attribute("length")!
            ),
        ];
    }
}
