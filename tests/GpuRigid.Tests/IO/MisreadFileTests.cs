using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>Ordinary files that were once misread, misnamed or refused.</summary>
public sealed class MisreadFileTests : CaseFiles
{
    [Fact]
    public void A_merge_has_no_camera_that_counts_only_the_first_points()
    {
        Use("files/pcl-camera-count");
        Typed("merge @a.ply @a.ply -o @out.ply").Exits(0, "dropped: the 'camera' elements");
        Assert.DoesNotContain("camera", Text("out.ply"));
        Assert.Equal([.. Points("a.ply"), .. Points("a.ply")], Points("out.ply"));
    }

    [Fact]
    public void A_name_with_a_number_between_tabs_is_one_cell()
    {
        Use("files/tabs-taken-for-blanks");
        Typed("transform @in.tsv -o @out.tsv --translate 1000,0,0 --columns id,x,y,z").Succeeds();
        Assert.Contains("Pole 12\t1100.5\t200.5\t30.5", Text("out.tsv"));
        Typed("transform @in.tsv -o @out.tsv --translate 1000,0,0").Succeeds();
        Assert.Contains("Pole 12\t1100.5\t200.5\t30.5", Text("out.tsv"));
    }

    [Fact]
    public void A_name_with_a_blank_does_not_hide_the_names_beside_it()
    {
        Write("in.txt", "//X Y Z R G B Scalar field\n1.5 2.5 3.5 200 100 50 4\n");
        Typed("convert @in.txt -o @out.csv").Succeeds();
        Assert.Equal("x,y,z,red,green,blue,Scalar_field\n1.5,2.5,3.5,200,100,50,4\n", Text("out.csv"));
    }

    [Fact]
    public void A_row_that_starts_like_a_comment_gets_a_warning()
    {
        Use("files/rows-taken-for-comments");
        Typed("transform @in.csv -o @out.csv --translate 100,0,0").Exits(0, "warning", "in.csv, line 3");
        Write("first.csv", "name,x,y,z\n#1,1,2,3\nB,4,5,6\n");
        Typed("convert @first.csv -o @out.ply").Exits(0, "warning", "first.csv, line 2");
    }

    [Theory]
    [InlineData("red.xyz", " 0.5 0.5 0.5")]
    [InlineData("zero.xyz", " -0.8 -0.6 0")]
    public void A_guess_that_the_first_rows_leave_open_waits_for_a_row_that_decides(string name, string ending)
    {
        Use("files/guess-not-rechecked");
        Typed($"transform @{name} -o @out.xyz --axis-angle 0,0,1,90").Succeeds();
        Assert.EndsWith(ending, Text("out.xyz").TrimEnd());
    }

    [Fact]
    public void A_late_row_that_speaks_against_a_guess_gets_a_warning()
    {
        Write(
            "in.xyz",
            string.Concat(Enumerable.Repeat("1 2 3 0.6 0.8 0 7\n", 1500)) + "1 2 3 0.5 0.5 0.5 1700000000123456789\n"
        );
        Typed("transform @in.xyz -o @out.csv --axis-angle 0,0,1,90")
            .Exits(0, "line 1501: the columns that were assumed to be a normal", "line 1501: an integer");
    }

    [Fact]
    public void Nanoseconds_keep_their_digits_beside_a_zero()
    {
        Use("files/guess-not-rechecked");
        Typed("convert @ns.csv -o @out.txt").Succeeds();
        Assert.Contains("1700000000123456789", Text("out.txt"));
    }

    [Fact]
    public void Names_are_kept_where_they_can_be_and_listed_where_not()
    {
        Use("files/names-changed");
        Typed("convert @in.csv -o @out.pcd").Exits(0, "i as intensity", "强度 as field", "Höhe as H_he");
        Assert.Equal([17], Column("out.pcd", "label"));
        Assert.Equal([2], Column("out.pcd", "classification"));

        Typed("convert @in.csv -o @out.tsv").Succeeds();
        Assert.Equal([4, 5, 17], ((string[])["强度", "Höhe", "label"]).SelectMany(name => Column("out.tsv", name)));
    }

    [Fact]
    public void No_name_becomes_a_spreadsheets_formula()
    {
        Write("in.ply", Made.TextPly("float x, float y, float z, float =1+2", "1 2 3 4"));
        Typed("convert @in.ply -o @out.csv").Exits(0, "=1+2 as _=1+2");
        Assert.StartsWith("x,y,z,_=1+2\n", Text("out.csv"));
    }

    [Theory]
    [InlineData("@lf.xyz @cr.xyz")]
    [InlineData("@cr.xyz @lf.xyz")]
    public void Lines_with_different_endings_are_joined(string inputs)
    {
        Use("files/unreadable-output");
        Typed($"merge {inputs} -o @out.xyz").Succeeds();
        Assert.Equal(3, Points("out.xyz").Length);
    }

    [Fact]
    public void Two_times_both_come_back_from_e57()
    {
        Use("files/unreadable-output");
        Typed("convert @twin.csv -o @out.e57").Succeeds();
        Assert.Equal([5, 7], Columns.Read(At("out.e57")).Skip(3).Select(column => column.Value[0]).Order());
    }

    [Fact]
    public void More_fields_than_can_be_read_back_are_refused()
    {
        foreach (string file in (string[])["a", "b"])
        {
            IEnumerable<int> columns = Enumerable.Range(0, 2100);
            Write(
                $"{file}.csv",
                $"x,y,z,{string.Join(',', columns.Select(column => $"{file}_{column}"))}\n1,2,3,{string.Join(',', columns)}\n"
            );
        }

        Typed("merge @a.csv @b.csv -o @out.ply").Exits(1, "4203 different fields", "could not be read back");
        Assert.False(File.Exists(At("out.ply")));
    }

    [Fact]
    public void A_question_mark_stands_for_one_character()
    {
        Use("files/question-mark");
        Typed("merge @s??.csv -o @out.csv").Succeeds();
        Assert.Equal(Points("s10.csv"), Points("out.csv"));
    }

    [Theory]
    [InlineData("merge @p.csv -o @out.csv --poses @c12.csv")]
    [InlineData("merge @p.csv -o @out.csv --poses @ijkw.txt")]
    [InlineData("transform @p.csv -o @out.csv --matrix @m.yaml")]
    public void Pose_files_that_the_first_release_read_are_read(string command)
    {
        Use("files/worked-in-the-release");
        Typed(command).Succeeds();
        Assert.Equal([new Vector3d(6, 2, 3)], Points("out.csv"));
    }

    [Fact]
    public void Clouds_that_the_first_release_read_are_read()
    {
        Use("files/worked-in-the-release");
        Typed("transform @profile.xyz -o @out.xyz --translate 1,0,0").Exits(0, "warning", "--columns id,x,y,z");
        Assert.Equal([11, 18], Column("out.xyz", "x"));
        Assert.Equal([1, 2, 3], ToolJson("info", At("normals.xyz"))["min"].Numbers());
    }

    [Fact]
    public void Plain_laz_is_not_named_as_copc()
    {
        Use("survey/copc-name");
        Typed("transform @tile.copc.laz -o @moved/ --translate 0,0,1").Succeeds();
        Assert.Equal([At("moved/tile.laz")], Directory.GetFiles(At("moved")).Select(Path.GetFullPath));
    }

    [Fact]
    public void A_count_of_extended_records_without_their_place_gets_a_warning()
    {
        Use("survey/las-evlr-offset");
        Typed("convert @zero.laz -o @out.laz").Exits(0, "warning", "extended variable-length records");
        Assert.Equal(2, Points("zero.laz").Length);
        Assert.Empty(PointCloud.Inspect(At("out.laz")).Notes);
    }
}
