using System.Text.Json.Nodes;
using GpuRigid.IO;

namespace GpuRigid.Tests;

public sealed class CoordinateSystemTests : CaseFiles
{
    private const int WktBit = 16;

    public CoordinateSystemTests() => Use("survey/coordinate-system");

    [Theory]
    [InlineData("z32.e57", "out.laz")]
    [InlineData("geotiff.las", "out.e57")]
    public void A_system_goes_between_las_and_e57(string input, string output)
    {
        Assert.DoesNotContain("coordinate system", Typed($"convert @{input} -o @{output}").Succeeds().Error);
        Assert.Equal(25832, Described(output).CoordinateSystem?.Epsg);
    }

    [Fact]
    public void A_code_is_written_to_e57_as_a_code()
    {
        Typed("convert @geotiff.las -o @out.e57").Succeeds();
        Assert.Equal("EPSG:25832", MadeE57.Open(At("out.e57")).Root.All("coordinateMetadata").Single().Value);
    }

    [Theory]
    [InlineData("@z32.e57 @z33.e57", true)]
    [InlineData("@geotiff.las @z33.e57", true)]
    [InlineData("@geotiff.las @z32.e57", false)]
    public void Systems_are_compared_by_meaning(string inputs, bool differ) =>
        Assert.Equal(differ, Typed($"merge {inputs} -o @out.e57").Succeeds().Error.Contains("differ"));

    [Fact]
    public void Point_format_6_gets_well_known_text_and_its_bit()
    {
        Use("survey/merge-las-formats");
        Assert.DoesNotContain("warning", Typed("merge @old.las @new.las -o @out.las").Succeeds().Error);
        Assert.Equal(WktBit, EncodingBits("out.las") & WktBit);
        Assert.Equal(Described("new.las").CoordinateSystem!.Wkt, Described("out.las").CoordinateSystem!.Wkt);

        Use("files/las-meaning-lost");
        Typed("merge @geotiff.las @f6.las -o @out.las").Succeeds();
        Assert.Equal(WktBit, EncodingBits("out.las") & WktBit);
    }

    [Theory]
    [InlineData("local.las", "out.laz", "@z32.prj")]
    [InlineData("local.las", "out.las", "EPSG:25832")]
    [InlineData("local.las", "out.las", "@geotiff.las")]
    [InlineData("feet.las", "out.las", "EPSG:25832")]
    [InlineData("degrees.las", "out.las", "@z32.e57")]
    [InlineData("local.las", "out.e57", "EPSG:25832")]
    [InlineData("z33.e57", "out.e57", "@z32.prj")]
    public void A_system_can_be_set_or_replaced(string input, string output, string system)
    {
        Command run = Typed($"transform @{input} -o @{output} --translate 0,0,5 --crs {system}").Succeeds();
        Assert.DoesNotContain("no longer", run.Error);
        Assert.Equal(25832, Described(output).CoordinateSystem?.Epsg);
        Near.Equal([.. Points(input).Select(point => point + new Vector3d(0, 0, 5))], Points(output), 1e-8);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(3)]
    public void Well_known_text_makes_an_old_file_version_4_and_keeps_all_else(int minor)
    {
        Write(
            "old.las",
            new MadeLas
            {
                Minor = minor,
                Format = 1,
                Epsg = 25833,
            }.With([1, 2, 3], [4, 5, 6])
        );
        Typed("convert @old.las -o @out.las --crs @z32.prj").Succeeds();
        Assert.Equal("LAS 1.4, point format 1", Described("out.las").Format);
        Assert.Equal(25832, Described("out.las").CoordinateSystem?.Epsg);
        Assert.Equal(
            MadeSurvey.Body(File.ReadAllBytes(At("old.las"))),
            MadeSurvey.Body(File.ReadAllBytes(At("out.las")))
        );
        Assert.Equal(2, (int)NodeReader.Run("las.js", At("out.las"))["header"]!["pointCount"]!);
    }

    [Theory]
    [InlineData("geotiff.las", "out.las")]
    [InlineData("z32.e57", "out.e57")]
    [InlineData("z32.e57", "out.ply")]
    public void A_system_can_be_removed(string input, string output)
    {
        Assert.DoesNotContain("coordinate system", Typed($"convert @{input} -o @{output} --crs none").Succeeds().Error);
        Assert.Null(Described(output).CoordinateSystem);
    }

    [Fact]
    public void A_code_that_readers_would_not_find_is_refused_with_the_way_out()
    {
        Write("new.las", new MadeLas { Format = 6 }.With([1, 2, 3]));
        Write("old.las", new MadeLas { Minor = 2, Format = 1 }.With([1, 2, 3]));
        Typed("convert @new.las -o @out.las --crs EPSG:2263").Exits(1, "well-known text", "--crs", ".prj");
        Typed("convert @old.las -o @out.las --crs EPSG:999999").Exits(1, "EPSG:999999");
        Typed("convert @old.las -o @out.las --crs 2263").Exits(2, "EPSG:2263");
        Assert.False(File.Exists(At("out.las")));

        Typed("convert @old.las -o @out.las --crs EPSG:2263").Succeeds();
        Assert.Equal("US survey foot", Described("out.las").Unit?.Name);
        Typed("convert @old.las -o @out.ply --crs EPSG:2263").Exits(0, "--crs has no effect");
    }

    [Fact]
    public void Info_shows_what_a_file_states()
    {
        JsonNode feet = ToolJson("info", At("feet.las"));
        Assert.Contains("ftUS", (string?)feet["crs"]);
        Assert.Equal("US survey foot", (string?)feet["unit"]);
        Assert.Equal([0.001, 0.001, 0.001], feet["scale"].Numbers());
        Assert.Contains("US survey foot", Typed("info @feet.las").Succeeds().Output);

        JsonObject local = ToolJson("info", At("local.las")).AsObject();
        Assert.All(["crs", "unit"], key => Assert.True(local.ContainsKey(key) && local[key] is null));
    }

    [Fact]
    public void Feet_are_noticed()
    {
        Typed("convert @feet.las -o @out.e57").Exits(0, "warning", "US survey feet", "0.3048006096");
        Typed("transform @feet.las -o @out.las --scale 0.3048006096")
            .Exits(0, "warning", "units", "no longer in the units");
        Assert.DoesNotContain("warning", Typed("transform @feet.las -o @out.las --scale 0.9996").Succeeds().Error);
    }

    [Fact]
    public void Heights_in_feet_under_a_grid_in_metres_are_noticed()
    {
        Write("old.las", new MadeLas { Minor = 2, Format = 1 }.With([1, 2, 3]));
        Typed("convert @old.las -o @mixed.las --crs EPSG:26918+6360").Succeeds();
        Assert.Matches("unit of z +US survey foot", Typed("info @mixed.las").Succeeds().Output);
        Typed("convert @mixed.las -o @out.e57").Exits(0, "warning", "heights are in US survey feet");
        Typed("transform @mixed.las -o @out.las --axis-angle 1,0,0,10").Exits(0, "warning", "mixes z with x and y");
        Assert.DoesNotContain(
            "warning",
            Typed("transform @mixed.las -o @out.las --axis-angle 0,0,1,10").Succeeds().Error
        );
    }

    [Theory]
    [InlineData("""UNIT["US survey foot",0.304800609601219]""", "US survey foot")]
    [InlineData("""UNIT["US survey foot",1.0]""", "US survey foot")]
    [InlineData("""UNIT["metre",1]""", null)]
    public void The_unit_of_heights_in_well_known_text_outranks_their_code(string unit, string? expected)
    {
        string heights = $"""VERT_CS["NAVD88",VERT_DATUM["NAVD88",2005],{unit},AUTHORITY["EPSG","5703"]]""";
        CoordinateSystem system = CoordinateSystem.Parse($"""COMPD_CS["both",{Text("z32.prj").Trim()},{heights}]""");
        Assert.Equal(expected, system.HeightUnit?.Name);
    }

    [Fact]
    public void A_new_system_in_another_unit_gets_a_warning_unless_the_points_are_scaled()
    {
        Typed("convert @feet.las -o @out.las --crs EPSG:25832").Exits(0, "warning", "US survey feet", "not scaled");
        Assert.DoesNotContain(
            "warning",
            Typed("transform @feet.las -o @out.las --scale 0.3048006096 --crs EPSG:25832").Succeeds().Error
        );
    }

    [Fact]
    public void Degrees_are_noticed()
    {
        Typed("transform @degrees.las -o @out.las --translate 0.3,0,0").Exits(0, "warning", "degrees");
        Typed("transform @degrees.las -o @out.ply --axis-angle 1,0,0,1").Exits(0, "warning", "degrees");
        Assert.DoesNotContain(
            "warning",
            Typed("transform @degrees.las -o @out.las --translate 0,0,2").Succeeds().Error
        );

        Typed("convert @degrees.las -o @out.pcd").Succeeds();
        Assert.Equal(Points("degrees.las"), Points("out.pcd"));
    }
}
