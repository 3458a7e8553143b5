using System.Security.Cryptography;
using System.Text.Json.Nodes;
using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>The codec, against LASzip's files and laz-perf's decoder.</summary>
public sealed class LazTests : Scratch
{
    /// <summary>More than one chunk.</summary>
    private const int Count = 52_000;

    public static TheoryData<int> FormatsWithoutWaves => [.. Exhaustive.OrEvery(3, [0, 1, 2, 3, 6, 7, 8])];

    public static TheoryData<int> Formats => [.. Exhaustive.OrEvery(4, Enumerable.Range(0, 11))];

    private static (string Path, JsonNode Expected)[] Samples =>
        [
            .. from entry in Json.Load(Repository.Sample("expected_laz_e57_ptx.json")).AsObject()
            where entry.Key.EndsWith(".laz", StringComparison.Ordinal) && (int)entry.Value!["compressor"]! > 1
            select (Repository.Sample(entry.Key), entry.Value!),
        ];

    [Fact]
    public void Decoding_gives_laszips_records() => Assert.All(Samples, sample =>
        {
            PointCloud.Convert(sample.Path, At("out.las"));
            int length = (int)sample.Expected["points"]! * (int)sample.Expected["recordBytes"]!;
            byte[] hash = SHA256.HashData(Body("out.las").AsSpan(0, length));
            Assert.Equal((string)sample.Expected["recordsSha256"]!, Convert.ToHexStringLower(hash));
        });

    [Fact]
    public void What_we_pack_is_within_two_percent_of_the_samples_size() => Assert.All(Samples, sample =>
        {
            PointCloud.Convert(sample.Path, At("plain.las"));
            PointCloud.Convert(At("plain.las"), At("out.laz"));
            Assert.InRange(new FileInfo(At("out.laz")).Length, 0, 1.02 * new FileInfo(sample.Path).Length);
        });

    [Theory]
    [InlineData("f1_lone_star_part")]
    [InlineData("f3_extra_bytes")]
    [InlineData("f4_waveform")]
    [InlineData("f8_four_channels")]
    [InlineData("f10_waveform")]
    public void Encoding_gives_laszips_own_bytes(string name)
    {
        string sample = Repository.Sample($"laz/{name}.laz");
        PointCloud.Convert(sample, At("plain.las"));
        PointCloud.Convert(At("plain.las"), At("out.laz"));
        Assert.True(MadeSurvey.Body(File.ReadAllBytes(sample)).AsSpan(8).SequenceEqual(Body("out.laz").AsSpan(8)));
    }

    [Theory]
    [InlineData("v12_f3_autzen")]
    [InlineData("v14_f6_evlr")]
    public void Unpacking_keeps_the_records_on_both_sides_of_the_points(string name)
    {
        PointCloud.Convert(Repository.Sample($"las/{name}.laz"), At("out.las"));
        byte[] twin = File.ReadAllBytes(Repository.Sample($"las/{name}.las"));
        byte[] ours = File.ReadAllBytes(At("out.las"));
        Assert.Equal(twin[94..179], ours[94..179]);
        Assert.True(twin.AsSpan(227).SequenceEqual(ours.AsSpan(227)));
    }

    [Fact]
    public void Packing_and_unpacking_any_las_sample_gives_it_back() =>
        Assert.All(Directory.GetFiles(Repository.Sample("las"), "*.las"), sample =>
        {
            PointCloud.Convert(sample, At("same.las"));
            PointCloud.Convert(sample, At("packed.laz"));
            PointCloud.Convert(At("packed.laz"), At("back.las"));
            AssertSameBytes("same.las", "back.las");
        });

    [Fact]
    public void The_first_codec_is_refused_by_name() =>
        Tool("info", Repository.Sample("laz/f3_item_version_1.laz")).Exits(1, "first LASzip codec", "item version 1");

    [Fact]
    public void Copc_is_written_as_plain_laz_with_a_note()
    {
        string copc = Repository.Sample("laz/f7.copc.laz");
        Tool("transform", copc, "-o", At("out.laz"), "--translate", "1,2,3").Exits(0, "not COPC");
        Assert.Equal(-1, File.ReadAllBytes(At("out.laz")).AsSpan().IndexOf("copc\0"u8));
        Near.Equal(
            [.. PointCloud.ReadPoints(copc).Select(point => point + new Vector3d(1, 2, 3))],
            Points("out.laz"),
            1e-9
        );

        Typed("convert @out.laz -o @out.las").Succeeds();
        Assert.Equal(Body("out.las"), DecodeWithLazPerf("out.laz"));
    }

    [Theory, MemberData(nameof(Formats))]
    public void Every_point_format_comes_back_byte_for_byte(int format)
    {
        byte[] original = MadeSurvey.Las(format, Count);
        Write("in.las", original);
        Typed("convert @in.las -o @packed.laz").Succeeds();
        Typed("convert @packed.laz -o @back.las").Succeeds();
        Assert.True(MadeSurvey.Body(original).AsSpan().SequenceEqual(Body("back.las")));
    }

    [Theory, MemberData(nameof(Formats))]
    public void A_packed_file_moves_as_the_plain_one_does(int format)
    {
        Write("in.las", MadeSurvey.Las(format, Count));
        Typed("convert @in.las -o @in.laz").Succeeds();
        Typed("transform @in.las @in.laz -o @out/ --axis-angle 1,2,3,40").Succeeds();
        Typed("convert @out/in.las -o @out/packed.laz").Succeeds();
        AssertSameBytes("out/packed.laz", "out/in.laz");
    }

    /// <remarks>laz-perf has no wave packets.</remarks>
    [Theory, MemberData(nameof(FormatsWithoutWaves))]
    public void Laz_perf_decodes_what_we_write(int format)
    {
        Write("in.las", MadeSurvey.Las(format, Count));
        Typed("convert @in.las -o @in.laz").Succeeds();
        Typed("transform @in.las @in.laz -o @out/ --axis-angle 1,2,3,40").Succeeds();
        Assert.True(Body("out/in.las").AsSpan().SequenceEqual(DecodeWithLazPerf("out/in.laz")));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 50_000)]
    [InlineData(7, 1)]
    [InlineData(7, 2)]
    [InlineData(7, 50_001)]
    public void Laz_perf_decodes_chunks_that_are_just_full_or_nearly_empty(int format, int count)
    {
        Write("in.las", MadeSurvey.Las(format, count));
        Typed("convert @in.las -o @out.laz").Succeeds();
        Typed("convert @out.laz -o @back.las").Succeeds();
        Assert.True(Body("in.las").AsSpan().SequenceEqual(DecodeWithLazPerf("out.laz")));
        Assert.True(Body("in.las").AsSpan().SequenceEqual(Body("back.las")));
    }

    [Fact, Trait("Tool", "Smoke")]
    public void Other_formats_convert_merge_and_deskew_into_laz()
    {
        Write("a.csv", "x,y,z,red,green,blue,time\n1,0,0,255,0,0,0\n2,0,0,0,0,255,0.125\n");
        Typed("convert @a.csv -o @a.laz").Succeeds();
        Typed("deskew @a.laz -o @b.laz --twist 8,0,0,0,0,0").Succeeds();
        Typed("convert @a.laz -o @a.las").Succeeds();
        Typed("merge @a.las @b.laz -o @map.laz").Succeeds();
        Near.Equal([1, 2, 1, 3], Column("map.laz", "x"));
        Assert.Equal([65535, 0, 65535, 0], Column("map.laz", "red"));
    }

    [Fact]
    public void A_packed_file_is_read_whatever_its_name()
    {
        Write("in.las", MadeSurvey.Las(format: 1, count: 10));
        Typed("convert @in.las -o @packed.laz").Succeeds();
        File.Move(At("packed.laz"), At("packed.las"));
        File.Copy(At("in.las"), At("plain.laz"));
        Assert.Equal(Points("plain.laz"), Points("packed.las"));
    }

    private byte[] Body(string name) => MadeSurvey.Body(File.ReadAllBytes(At(name)));

    private void AssertSameBytes(string expected, string actual) =>
        Assert.True(File.ReadAllBytes(At(expected)).AsSpan().SequenceEqual(File.ReadAllBytes(At(actual))));

    private byte[] DecodeWithLazPerf(string name)
    {
        NodeReader.Run("laz.js", At(name), At("records"));
        return File.ReadAllBytes(At("records"));
    }
}
