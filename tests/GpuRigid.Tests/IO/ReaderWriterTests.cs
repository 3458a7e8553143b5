using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>The pipeline as an application uses it.</summary>
public sealed class ReaderWriterTests : Scratch
{
    /// <summary>Enough points for several blocks.</summary>
    private const int Count = 50_000;

    private static readonly Field[] Axes =
    [
        new("x", ScalarType.Float32),
        new("y", ScalarType.Float32),
        new("z", ScalarType.Float32),
    ];

    public static TheoryData<string> Formats => ["ply", "pcd", "las", "laz", "e57", "csv"];

    private static Vector3d[] Line => [.. Enumerable.Range(0, Count).Select(i => new Vector3d(i / 8.0, 2, -3))];

    [Theory, MemberData(nameof(Formats))]
    public void Arrays_are_written_and_read_in_one_call_each(string extension)
    {
        int[] trees = [.. Enumerable.Range(-7, Count)];
        CloudResult result = PointCloud.Write(
            At($"a.{extension}"),
            new CloudArrays(Line) { Columns = { ["tree"] = trees } }
        );

        Assert.Equal(Count, result.Points);
        Assert.Empty(result.Warnings);
        Near.Equal(Line, PointCloud.Read(At($"a.{extension}")).Positions, 1e-9);
        Assert.Equal(trees.Select(tree => (double)tree), Column($"a.{extension}", "tree"));
    }

    [Theory, MemberData(nameof(Formats))]
    public void Blocks_are_read_changed_and_written_to_another_format(string extension)
    {
        WriteScan("in.las");
        using CpuDevice device = new();
        using CloudReader reader = CloudReader.Open(At("in.las"));
        using CloudWriter writer = CloudWriter.Create(At($"out.{extension}"), reader.Fields);
        int blocks = 0;
        while (reader.Read() is { } block)
        {
            device.Transform(block.Positions, block.Positions, RigidTransform.FromTranslation(new(0, 0.5, 0)));
            block.Column<ushort>("intensity").Fill(900);
            writer.Write(block);
            blocks++;
        }

        Assert.False(File.Exists(At($"out.{extension}")));
        writer.Complete();
        Assert.True(blocks > 1);
        Near.Equal([.. Line.Select(point => point with { Y = 2.5 })], Points($"out.{extension}"), 1e-9);
        Assert.Equal([900], Column($"out.{extension}", "intensity").Distinct());
    }

    [Theory]
    [InlineData("ply")]
    [InlineData("pcd")]
    [InlineData("las")]
    [InlineData("laz")]
    [InlineData("csv")]
    public void Block_by_block_gives_the_bytes_that_one_call_does(string extension)
    {
        string input = WriteScan($"in.{extension}");
        PointCloud.Transform(input, At($"whole.{extension}"), Turn);
        using CloudReader reader = CloudReader.Open(input);
        using CloudWriter writer = CloudWriter.Create(At($"blocks.{extension}"), reader, movedBy: Turn);
        while (reader.Read() is { } block)
        {
            block.Transform(Turn);
            writer.Write(block);
        }

        writer.Complete();
        Assert.Equal(File.ReadAllBytes(At($"whole.{extension}")), File.ReadAllBytes(At($"blocks.{extension}")));
    }

    [Theory, MemberData(nameof(Formats))]
    public void Streams_are_used_from_where_they_stand_and_left_open(string extension)
    {
        using MemoryStream stream = new();
        stream.Write("before"u8);
        using (CloudReader file = CloudReader.Open(WriteScan("in.ply")))
        using (CloudWriter writer = CloudWriter.Create(stream, $".{extension}", file))
        {
            writer.WriteAll(file);
            writer.Complete();
        }

        stream.Position = "before".Length;
        List<Vector3d> points = [];
        using (CloudReader reader = CloudReader.Open(stream, $"upload.{extension}"))
        {
            reader.ForEach(block => points.AddRange(block.Positions));
            Assert.Equal(Count, reader.PointCount);
        }

        Near.Equal(Line, points, 1e-9);
        Assert.True(stream.CanRead);
    }

    [Fact]
    public void Some_of_a_files_points_get_a_header_that_counts_them()
    {
        Assert.All(["ply", "pcd", "las", "pts"], extension =>
        {
            using CloudReader reader = CloudReader.Open(WriteScan($"in.{extension}"));
            using CloudWriter writer = CloudWriter.Create(At($"out.{extension}"), reader);
            PointBlock first = reader.Read()!;
            int count = first.Count;
            writer.Write(first);
            writer.Complete();
            Near.Equal(Line[..count], Points($"out.{extension}"), 1e-9);
        });
    }

    [Fact]
    public void A_writer_that_is_not_completed_leaves_the_old_file_and_no_other()
    {
        Write("out.ply", "old");
        CloudWriter writer = CloudWriter.Create(At("out.ply"), Axes);
        writer.Write(new PointBlock(Axes, count: 10));
        writer.Dispose();

        Assert.Equal("old", Text("out.ply"));
        Assert.Single(Directory.GetFiles(Folder));
        Assert.Throws<ObjectDisposedException>(() => writer.Complete());
    }

    [Fact]
    public void A_writer_cannot_be_completed_after_a_failure()
    {
        using CloudReader reader = CloudReader.Open(WriteScan("in.ply"));
        using CloudWriter writer = CloudWriter.Create(At("out.ply"), reader);
        Assert.Throws<TimeoutException>(() => writer.WriteAll(reader, _ => throw new TimeoutException()));
        Assert.Throws<ObjectDisposedException>(() => writer.Complete());
        Assert.False(File.Exists(At("out.ply")));
    }

    [Fact]
    public void A_column_is_given_only_in_a_type_that_holds_its_values()
    {
        using CloudReader reader = CloudReader.Open(Write("in.csv", "x,y,z,count,share,name\n1,2,3,300,0.5,pin\n"));
        PointBlock block = reader.Read()!;

        Assert.Equal(300, block.Column<short>("Count")[0]);
        Refused.Argument(() => block.Column<byte>("count"), "count", "UInt8");
        Refused.Argument(() => block.Column<int>("share"), "share");
        Refused.Argument(() => block.Column<double>("name"), "strings");
        Refused.Argument(() => block.Column<double>("x"), "Positions");
        Refused.Argument(() => block.Column<double>("colour"), "x, y, z, count, share, name");
    }

    [Fact]
    public void A_value_that_outgrows_its_field_widens_it_or_is_refused()
    {
        Write("in.ply", Made.TextPly("float x, float y, float z, uchar intensity", "1 2 3 4"));
        Write("in.las", new MadeLas().With([1, 2, 3]));

        Assert.Contains("intensity is widened", Assert.Single(Brighten("ply").Warnings));
        Assert.Equal([1e6], Column("out.ply", "intensity"));
        Refused.With<CloudFormatException>(() => Brighten("las"), "intensity");

        CloudResult Brighten(string extension)
        {
            using CloudReader reader = CloudReader.Open(At($"in.{extension}"));
            using CloudWriter writer = CloudWriter.Create(At($"out.{extension}"), reader);
            writer.WriteAll(reader, block => block.Column<double>("intensity").Fill(1e6));
            return writer.Complete();
        }
    }

    [Fact]
    public void Arguments_that_make_no_sense_are_refused_at_once()
    {
        CloudArrays ragged = new(Line) { Columns = { ["tree"] = new int[3] } };
        Refused.Argument(() => PointCloud.Write(At("out.ply"), ragged), "tree");
        Refused.Argument(() => CloudWriter.Create(At("out.ply"), Axes[..2]), "no z coordinate");
        Refused.Argument(() => CloudWriter.Create(new MemoryStream([], writable: false), ".ply", Axes), "written");
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Fact]
    public void Reading_allocates_nothing_that_grows_with_the_file()
    {
        string path = Write("in.ply", Made.FloatPly(new Vector3d[2_000_000]));
        using CloudReader reader = CloudReader.Open(path);
        long before = GC.GetAllocatedBytesForCurrentThread();
        long points = 0;
        while (reader.Read() is { } block)
        {
            points += block.Count;
        }

        Assert.Equal(2_000_000, points);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2 << 20);
    }

    private string WriteScan(string name)
    {
        ushort[] intensities = [.. Enumerable.Range(0, Count).Select(i => (ushort)(i % 2000))];
        PointCloud.Write(At(name), new CloudArrays(Line) { Columns = { ["intensity"] = intensities } });
        return At(name);
    }
}
