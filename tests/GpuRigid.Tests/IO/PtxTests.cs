using System.Text;
using GpuRigid.IO;

namespace GpuRigid.Tests;

public sealed class PtxTests : Scratch
{
    /// <summary>
    /// A grid of 2 by 2 with one missing return, a quarter turn about z and 100 along x from the origin.
    /// </summary>
    public const string Turned = """
        2
        2
        100 0 0
        0 1 0
        -1 0 0
        0 0 1
        0 1 0 0
        -1 0 0 0
        0 0 1 0
        100 0 0 1
        1 2 3 0.25 10 20 30
        0 0 0 0.5
        4 5 6 0.5 40 50 60
        7.000 8 9 0.75 70 80 90

        """;

    private const string Plain = "1\n1\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n1.5 2 3 1";

    private static readonly Vector3d[] Expected =
    [
        new(98, 1, 3),
        new(double.NaN, 0, 0),
        new(95, 4, 6),
        new(92, 7, 9),
        new(1.5, 2, 3),
    ];

    [Fact]
    public void Scans_are_read_in_the_common_frame_with_their_grids()
    {
        Write("in.ptx", Turned + Plain);
        Near.Equal(Expected, Points("in.ptx"));
        Assert.Equal([0, 1, 0, 1, 0], Column("in.ptx", "rowIndex"));
        Assert.Equal([0, 0, 1, 1, 0], Column("in.ptx", "columnIndex"));

        Typed("convert @in.ptx -o @out.las").Exits(0, "1 points without a position", "Only some of the scans");
        Assert.Equal([257 * 20, 257 * 50, 257 * 80, 0], Column("out.las", "green"));
    }

    [Theory]
    [InlineData("\n", "\r\n", "utf-8")]
    [InlineData("\n", "\r", "utf-8")]
    [InlineData("\n", " \n\n", "utf-8")]
    [InlineData(" ", "\t", "utf-16")]
    [InlineData(".", ",", "utf-8")]
    public void Any_usual_spelling_is_read_and_kept(string usual, string other, string encoding)
    {
        File.WriteAllText(At("in.ptx"), (Turned + Plain).Replace(usual, other), Encoding.GetEncoding(encoding));
        Typed("transform @in.ptx -o @out.ptx --translate 0.5,0,0").Succeeds();
        Near.Equal([.. Expected.Select(point => point + new Vector3d(0.5, 0, 0))], Points("out.ptx"));

        Typed("transform @out.ptx -o @out.ptx --translate -0.5,0,0").Succeeds();
        Assert.Equal(File.ReadAllBytes(At("in.ptx")), File.ReadAllBytes(At("out.ptx")));
    }

    [Fact]
    public void A_move_changes_only_the_header()
    {
        Write("in.ptx", Turned);
        Typed("transform @in.ptx -o @out.ptx --axis-angle 0,0,1,-90 --scale 1,1,2").Exits(0, "Only the scans' poses");
        string[] header =
        [
            "2",
            "2",
            "0 -100 0",
            "1 0 0",
            "0 1 0",
            "0 0 2",
            "1 0 0 0",
            "0 1 0 0",
            "0 0 2 0",
            "0 -100 0 1",
        ];
        Assert.Equal([.. header, .. File.ReadLines(At("in.ptx")).Skip(10)], File.ReadLines(At("out.ptx")));
    }

    [Fact]
    public void Ptx_files_merge_into_ptx_or_into_e57_as_scans()
    {
        Write("a.ptx", Plain);
        Write("b.ptx", Turned);
        Write("poses.txt", "0 0 0 0 0 0 0 1\n1 0 0 7 0 0 0 1\n");
        Assert.All(["map.ptx", "map.e57"], map =>
        {
            Typed($"merge @a.ptx @b.ptx -o @{map} --poses @poses.txt").Succeeds();
            Near.Equal([Expected[^1], .. Expected[..^1].Select(point => point + new Vector3d(0, 0, 7))], Points(map));
            Assert.Equal(new Vector3d(100, 0, 7), PointCloud.Inspect(At(map)).Scans[1].Pose.Translation);
            Assert.Equal([0, 0, 1, 0, 1], Column(map, "rowIndex"));
        });
    }

    [Fact]
    public void No_other_format_becomes_ptx()
    {
        Write("in.csv", "x,y,z\n1,2,3\n");
        Typed("convert @in.csv -o @out.ptx").Exits(1, "out.ptx", "Write .e57");
        Assert.Single(Directory.GetFiles(Folder));
    }

    [Theory]
    [InlineData("2\n2\n", "2000000000\n2000000000\n", "after 4 of the 4000000000000000000 points")]
    [InlineData("2\n2\n", "1\n2\n", "line 13: '4 5 6 0.5 40 50 60' is not the number of columns")]
    [InlineData("0 1 0 0\n", "0 1 0 100\n", "line 7: the matrix's last column")]
    [InlineData("100 0 0\n", "100 0\n", "line 3")]
    [InlineData("4 5 6", "4 five 6", "line 13: 'five' is not a number")]
    [InlineData("40 50 60", "40 50", "line 13: the row has 6 values, not 7")]
    [InlineData("40 50 60", "40 500 60", "line 13: '500' is not a colour")]
    public void A_damaged_file_is_refused_with_its_line(string sound, string damaged, string cause)
    {
        Write("in.ptx", Turned.Replace(sound, damaged));
        Typed("convert @in.ptx -o @out.ply").Exits(1, "in.ptx", cause);
    }
}
