using System.Numerics;
using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>What an application can ask of any cloud, without knowing its format.</summary>
public sealed class MeaningTests : CaseFiles
{
    public MeaningTests() =>
        Write(
            "in.csv",
            "x,y,z,nx,ny,nz,red,green,blue,intensity,time [ms]\n1,2,3,0,0.6,0.8,255,51,0,1,1500\n4,5,6,1,0,0,0,102,255,0.25,2500\n"
        );

    [Theory]
    [InlineData("csv")]
    [InlineData("ply")]
    [InlineData("pcd")]
    [InlineData("laz")]
    [InlineData("e57")]
    public void Every_format_gives_the_same_meanings(string extension)
    {
        string path = At($"out.{extension}");
        PointCloud.Convert(At("in.csv"), path);
        using CloudReader reader = CloudReader.Open(path);
        PointBlock block = reader.Read()!;
        CloudArrays cloud = PointCloud.Read(path);

        Assert.All([block.Colours.ToArray(), cloud.GetColours()], colours =>
            Assert.Equal([new(1, 0.2f, 0), new Vector3(0, 0.4f, 1)], colours)
        );
        Assert.All([block.Normals.ToArray(), cloud.GetNormals()], normals =>
            Near.Equal([new(0, 0.6, 0.8), new(1, 0, 0)], normals, 1e-7)
        );
        Assert.All([block.Intensities.ToArray(), cloud.GetIntensities()], shares =>
            Near.Equal([1, 0.25], shares.Select(share => (double)share), 1e-5)
        );
        Assert.All([block.Times.ToArray(), cloud.GetTimes()], times => Near.Equal([1.5, 2.5], times));
    }

    [Fact]
    public void What_a_cloud_lacks_is_empty()
    {
        CloudArrays cloud = new([new Vector3d(1, 2, 3)]);
        Assert.Equal(
            0,
            cloud.GetColours().Length
                + cloud.GetNormals().Length
                + cloud.GetIntensities().Length
                + cloud.GetTimes().Length
        );
    }

    [Fact]
    public void A_dark_first_block_is_scaled_like_the_rest()
    {
        Write(
            "dark.csv",
            "x,y,z,red,green,blue\n" + string.Concat(Enumerable.Repeat("1,2,3,255,0,0\n", 40_000)) + "1,2,3,65535,0,0\n"
        );
        using CloudReader reader = CloudReader.Open(At("dark.csv"));
        Assert.Equal(255 / 65535f, reader.Read()!.Colours[0].X, 1e-7);

        FieldDescription red = reader.Description.Describe(FieldMeaning.Red)!;
        Assert.Equal((new Interval(0, 65535), true), (red.Range, red.IsInferred));
    }

    [Fact]
    public void The_times_of_scans_are_on_one_clock()
    {
        Use("survey/e57-fields");
        List<double> times = [];
        using CloudReader reader = CloudReader.Open(At("two.e57"));
        reader.ForEach(block => times.AddRange(block.Times));
        Assert.Equal([400_000_000, 400_000_001.5, 400_000_600, 400_000_601.5], times);
        Assert.Equal(times, PointCloud.Read(At("two.e57")).GetTimes());
    }

    [Fact]
    public void Arrays_keep_the_range_that_their_file_stated()
    {
        Use("survey/intensity-per-piece");
        PointCloud.Write(At("out.las"), PointCloud.Read(At("decibels.e57")));
        Assert.Equal([0, 31675, 65535], Column("out.las", "intensity"));
    }

    [Fact]
    public void Arrays_keep_their_coordinate_system_and_their_clock()
    {
        Use("survey/coordinate-system");
        PointCloud.Write(At("out.las"), PointCloud.Read(At("geotiff.las")));
        Assert.Equal(25832, Described("out.las").CoordinateSystem?.Epsg);

        Use("survey/e57-fields");
        PointCloud.Write(At("out.las"), PointCloud.Read(At("two.e57")));
        Assert.Equal([400_000_000, 400_000_001.5, 400_000_600, 400_000_601.5], Column("out.las", "gps_time"));
        Assert.Equal(PointClock.GpsStandard, Described("out.las").Clock);
    }

    [Fact]
    public void A_header_gives_its_bounds_before_any_point_is_read()
    {
        PointCloud.Convert(At("in.csv"), At("out.las"));
        using CloudReader reader = CloudReader.Open(At("out.las"));
        Assert.Equal((new Vector3d(1, 2, 3), new Vector3d(4, 5, 6)), (reader.Description.Min, reader.Description.Max));
    }

    [Fact]
    public void Progress_ends_at_one_for_every_format() =>
        Assert.All(CloudFormat.All.Where(format => format.Extension != ".ptx"), format =>
        {
            PointCloud.Convert(At("in.csv"), At($"out{format}"));
            LastShare progress = new();
            PointCloud.Convert(At($"out{format}"), At($"again{format}"), new CloudOptions { Progress = progress });
            Assert.Equal(1, progress.Share);
        });

    [Fact]
    public void A_message_has_a_code_and_names_the_librarys_option()
    {
        CloudResult result = PointCloud.Convert(At("in.csv"), At("out.ply"), new CloudOptions { LasScale = 0.01 });
        CloudMessage unused = Assert.Single(result.Messages, message => message.IsWarning);
        Assert.Equal(MessageCode.UnusedOption, unused.Code);
        Assert.StartsWith("CloudOptions.LasScale has no effect", unused.Text);
    }

    [Fact]
    public void No_message_of_the_library_names_a_flag_and_the_tool_has_one_for_each_option()
    {
        IEnumerable<string> sources = Directory
            .GetFiles(Repository.At("src/GpuRigid.IO"), "*.cs", SearchOption.AllDirectories)
            .Select(File.ReadAllText);
        Assert.All(sources, source => Assert.DoesNotMatch("\"[^\"\n]*--[a-z]", source));
        Assert.All(typeof(OptionNames).GetFields(), name =>
            Assert.Matches("^--[-a-z ]+$", Cli.FlagWords.In((string)name.GetValue(null)!))
        );
    }

    private sealed class LastShare : IProgress<double>
    {
        public double Share { get; private set; }

        public void Report(double value) => Share = value;
    }
}
