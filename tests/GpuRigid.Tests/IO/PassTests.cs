using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>
/// A writer may have to go through the points a second time. Nothing of the first may show in the result.
/// </summary>
public sealed class PassTests : CaseFiles
{
    public PassTests() => Use("files/second-pass-differs");

    [Fact]
    public void A_second_pass_with_another_count_fails_and_leaves_the_file()
    {
        // The last class does not fit a byte.
        Write("late.csv", "x,y,z,class\n" + string.Concat(Enumerable.Repeat("1,2,3,4\n", 50_000)) + "1,2,3,400\n");
        Write("out.ply", "as it was");
        using CloudReader reader = CloudReader.Open(At("late.csv"));
        using CloudWriter writer = CloudWriter.Create(At("out.ply"), reader);
        Refused.With<CloudFormatException>(
            () => writer.Complete(() => writer.WriteAll(reader)),
            "0 points instead of 50001",
            "rewound"
        );
        Assert.Equal("as it was", Text("out.ply"));
    }

    [Fact]
    public void A_reader_that_is_not_rewound_loses_nothing_in_one_pass()
    {
        using CloudReader reader = CloudReader.Open(At("in.csv"));
        using CloudWriter writer = CloudWriter.Create(At("out.ply"), reader);
        Assert.Equal(2, writer.Complete(() => writer.WriteAll(reader)).Points);
        Assert.Equal(Points("in.csv"), Points("out.ply"));
    }

    [Fact]
    public void Points_are_asked_for_twice_at_most()
    {
        Write("a.csv", "x,y,z,class\n1,2,3,4\n");
        Write("b.csv", "x,y,z,class,red,green,blue\n1,2,3,400,0,0,0\n");
        Write("c.csv", "x,y,z,red,green,blue,time\n1e6,2,3,65535,0,0,5\n");
        using CloudReader first = CloudReader.Open(At("a.csv"));
        using CloudWriter writer = CloudWriter.CreateMerged(At("out.pcd"), first, scans: 3);
        int passes = 0;
        writer.Complete(() =>
        {
            passes++;
            first.Rewind();
            writer.WriteAll(first);
            foreach (string name in (string[])["b.csv", "c.csv"])
            {
                using CloudReader reader = CloudReader.Open(At(name));
                writer.WriteAll(reader);
            }
        });
        Assert.Equal(2, passes);
        Assert.Equal([4, 400, 0], Column("out.pcd", "label"));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("ply")]
    [InlineData("las")]
    public void An_input_without_points_breaks_no_plan(string extension)
    {
        Write("none.csv", "x,y,z,other\n\n# nothing was measured\n");
        Typed($"merge @in.csv @none.csv @in.csv -o @out.{extension}").Succeeds();
        Assert.Equal([.. Points("in.csv"), .. Points("in.csv")], Points($"out.{extension}"));
    }

    [Fact]
    public void A_header_counts_the_returns_as_they_are_written()
    {
        using (CloudReader reader = CloudReader.Open(At("in.las")))
        {
            using CloudWriter writer = CloudWriter.Create(At("out.las"), reader);
            writer.WriteAll(reader, block => block.Column<byte>("return_number").Fill(2));
            writer.Complete();
        }

        Assert.Equal([0, 2], NodeReader.Run("las.js", At("out.las"))["header"]!["pointCountByReturn"].Numbers()[..2]);
    }

    [Fact]
    public void A_callers_own_exception_comes_through_as_it_is()
    {
        using CloudReader reader = CloudReader.Open(At("in.csv"));
        using CloudWriter writer = CloudWriter.Create(At("out.ply"), reader);
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            writer.Complete(() => throw new ArgumentOutOfRangeException("own"))
        );
    }

    [Fact]
    public void What_lies_around_the_points_follows_the_blocks_own_move()
    {
        Write("in.pcd", Made.TextPcd("x y z", "1 2 3"));
        using (CloudReader reader = CloudReader.Open(At("in.pcd")))
        {
            using CloudWriter writer = CloudWriter.Create(
                At("out.pcd"),
                reader,
                options: new() { Viewpoint = ViewpointHandling.Move }
            );
            writer.WriteAll(reader, block => block.Transform(RigidTransform.FromTranslation(new(7, 0, 0))));
            writer.Complete();
        }

        Assert.Contains("VIEWPOINT 7 0 0 1 0 0 0", Text("out.pcd"));
    }
}
