using System.Globalization;
using System.Text.Json.Nodes;

namespace GpuRigid.Tests;

/// <summary>
/// What our files mean to PDAL and laspy. <c>./build.sh readers</c> installs those, and runs these tests.
/// </summary>
public sealed class PdalTests : CaseFiles
{
    [Theory(Explicit = true)]
    [InlineData("convert @z32.e57 -o @out.laz")]
    [InlineData("convert @local.las -o @out.laz --crs @z32.prj")]
    [InlineData("convert @local.las -o @out.laz --crs EPSG:25832")]
    [InlineData("convert @feet.las -o @out.laz --crs @geotiff.las")]
    [InlineData("convert @f1.las -o @out.laz --crs @z32.prj")]
    [InlineData("convert @f1.las -o @out.laz --crs EPSG:25832")]
    [InlineData("convert @f6.las -o @out.laz --crs EPSG:25832")]
    [InlineData("merge @geotiff.las @f6.las -o @out.laz")]
    public void Both_find_the_coordinate_system(string command)
    {
        Use("survey/coordinate-system");
        Write(
            "f1.las",
            new MadeLas
            {
                Minor = 2,
                Format = 1,
                Epsg = 25833,
            }.With([1, 2, 3])
        );
        Write("f6.las", new MadeLas { Format = 6, HasStandardTime = true }.With([1, 2, 3]));
        Typed(command).Succeeds();

        JsonNode system = Pdal("info", "--metadata", At("out.laz"))["metadata"]!["srs"]!["json"]!;
        Assert.Equal(25832, (int)system["id"]!["code"]!);
        const string Script = "import laspy, sys; print(laspy.read(sys.argv[1]).header.parse_crs().to_epsg())";
        Assert.Equal("25832\n", Command.Run("python3", "-c", Script, At("out.laz")).Succeeds().Output);
    }

    [Theory(Explicit = true)]
    [InlineData(
        "survey/merge-las-formats",
        "merge @old.las @new.las -o @out.las",
        "ScanAngleRank",
        new double[] { -15, 20, -15, 20 }
    )]
    [InlineData(
        "survey/merge-colour-depths",
        "merge @c8.las @c16.las -o @out.las",
        "Red",
        new double[] { 65535, 32896, 65535, 32896 }
    )]
    [InlineData(
        "survey/intensity-per-piece",
        "merge @dark.las @bright.las -o @out.e57",
        "Intensity",
        new double[] { 100, 200, 100, 300 }
    )]
    [InlineData("survey/e57-fields", "convert @two.e57 -o @out.laz", "ReturnNumber", new double[] { 1, 2, 1, 2 })]
    [InlineData("survey/e57-bounds-frame", "convert @scan.ptx -o @out.e57", "Y", new double[] { 200, 200 })]
    [InlineData(
        "survey/e57-images",
        "merge @s1.e57 @s2.e57 -o @out.e57",
        "Z",
        new double[] { 1.5, 1.5, 1.5, 1.5, 1.5, 1.5 }
    )]
    public void Pdal_reads_the_values_that_were_meant(
        string folder,
        string command,
        string dimension,
        double[] expected
    )
    {
        Use(folder);
        Typed(command).Succeeds();
        Near.Equal(expected, Dimension(command.Split('@')[^1], dimension), 0.01);
    }

    [Fact(Explicit = true)]
    public void Pdal_reads_our_e57_to_its_last_point()
    {
        Write("in.las", MadeSurvey.Las(format: 7, count: 30_000));
        Typed("convert @in.las -o @out.e57").Succeeds();
        Near.Equal(Column("in.las", "z"), Dimension("out.e57", "Z"), 1e-3);
    }

    [Fact(Explicit = true)]
    public void Pdal_finds_the_classes_in_our_e57()
    {
        Write("in.csv", "x,y,z,classification\n1,2,3,2\n4,5,6,6\n");
        Typed("convert @in.csv -o @out.e57").Succeeds();
        Assert.Equal([2, 6], Dimension("out.e57", "Classification"));
    }

    [Fact(Explicit = true)]
    public void Pdal_finds_a_moved_scan_within_its_bounds()
    {
        Use("survey/e57-bounds-frame");
        Typed("transform @scan.e57 -o @out.e57 --translate 1000,0,0").Succeeds();
        JsonNode bounds = Pdal("info", "--summary", At("out.e57"))["summary"]!["bounds"]!;
        Assert.Equal(
            (Column("out.e57", "x").Min(), Column("out.e57", "x").Max()),
            ((double)bounds["minx"]!, (double)bounds["maxx"]!)
        );
    }

    private static JsonNode Pdal(params string[] arguments)
    {
        Repository.RequireProgram("pdal");
        return JsonNode.Parse(Command.Run("pdal", arguments).Succeeds().Output)!;
    }

    private double[] Dimension(string file, string name)
    {
        Repository.RequireProgram("pdal");
        Command
            .Run(
                "pdal",
                "translate",
                At(file),
                At("pdal.csv"),
                $"--writers.text.order={name}",
                "--writers.text.keep_unspecified=false"
            )
            .Succeeds();
        return
        [
            .. File.ReadLines(At("pdal.csv")).Skip(1).Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
        ];
    }
}
