namespace GpuRigid.Tests;

public sealed class BinTests : Scratch
{
    [Theory]
    [InlineData("bin")]
    [InlineData("pcd")]
    [InlineData("ply")]
    [InlineData("las")]
    [InlineData("csv")]
    public void A_scan_goes_kilometres_out_in_any_format(string extension)
    {
        Write("0.bin", Made.Floats(1, 2, 3, 0.5f));
        Write("poses.txt", "1 1 0 0 800 0 1 0 3700 0 0 1 100\n");
        Typed($"merge @0.bin --poses @poses.txt -o @map.{extension}").Succeeds();
        Near.Equal([new(801, 3702, 103)], Points($"map.{extension}"), 1e-9);
    }

    [Fact]
    public void Where_floats_would_cost_a_millimetre_it_takes_a_flag()
    {
        Write("in.bin", Made.Floats(1.1f, 2.1f, 3, 0.5f));
        const string Move = "transform @in.bin -o @out.bin --translate 0,5400000,0";
        Typed(Move).Exits(1, "out.bin", "--precision float");
        Assert.False(File.Exists(At("out.bin")));
        Typed($"{Move} --precision float").Exits(0, "warning", "rounds them by up to 0.1");
        Assert.Equal(Made.Floats(1.1f, 5_400_002, 3, 0.5f), File.ReadAllBytes(At("out.bin")));
    }

    [Fact]
    public void Columns_name_the_floats()
    {
        Write("in.bin", Made.Floats(1, 2, 3, 0.5f, 0.1f, 7, 4, 5, 6, 0.6f, 0.2f, 8));
        Typed("transform @in.bin -o @out.bin --translate 10,20,30 --columns x,y,z,a,b,c").Succeeds();
        Assert.Equal(
            Made.Floats(11, 22, 33, 0.5f, 0.1f, 7, 14, 25, 36, 0.6f, 0.2f, 8),
            File.ReadAllBytes(At("out.bin"))
        );
        Typed("info @in.bin --columns x,y,z,a,b").Exits(1, "48 bytes", "5 floats");
    }

    [Fact]
    public void A_nuscenes_name_means_five_floats()
    {
        Write("a.pcd.bin", Made.Floats(1, 2, 3, 50, 7));
        Typed("transform @a.pcd.bin -o @b.pcd.bin --translate 10,20,30").Succeeds();
        Assert.Equal(Made.Floats(11, 22, 33, 50, 7), File.ReadAllBytes(At("b.pcd.bin")));
        Typed("convert @a.pcd.bin -o @out/ --to csv").Succeeds();
        Assert.Equal("x,y,z,intensity,ring\n1,2,3,50,7\n", Text("out/a.csv"));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    public void A_scan_that_does_not_look_like_fours_is_refused(int floats)
    {
        Write("in.bin", Sweep(floats));
        Typed("transform @in.bin -o @out.bin --translate 1,0,0").Exits(1, $"like {floats} floats", "--columns");
    }

    [Fact]
    public void A_scan_of_fours_is_read_without_a_word()
    {
        Write("in.bin", Sweep(floats: 4));
        Assert.Equal("", Typed("transform @in.bin -o @out.bin --translate 1,0,0").Succeeds().Error);
    }

    /// <summary>
    /// One turn of a lidar, with as many points as make a length that any of these layouts could have.
    /// </summary>
    private static byte[] Sweep(int floats)
    {
        Random random = new(floats);
        return Made.Floats([.. Enumerable.Range(0, 1680).SelectMany(index => Point(index).Take(floats))]);

        float[] Point(int index)
        {
            (float sin, float cos) = MathF.SinCos(index * MathF.Tau / 1680);
            float range = 20 + random.NextSingle();
            return [range * cos, range * sin, -1.7f, random.NextSingle(), index % 32, index * 6e-5f, 0];
        }
    }
}
