namespace GpuRigid.Tests;

/// <summary>
/// What a LAS file says around its points: extra bytes, grids, coordinate systems, clocks and counts.
/// </summary>
public sealed class LasRecordTests : Scratch
{
    private const int FirstDescriptor = 375 + 54;

    private static readonly string[] Normal = ["NormalX", "NormalY", "NormalZ"];

    [Fact]
    public void The_limits_of_extra_bytes_follow_their_values()
    {
        MadeLas las = new()
        {
            ExtraFields = [.. Normal.Select(name => MadeLas.Extra(name, MadeLas.Float, limits: (0, 1)))],
        };
        Write("in.las", las.With([1, 2, 3, 0f, 0f, 1f], [4, 5, 6, 0f, 0.6f, 0.8f]));
        Typed("transform @in.las -o @out.las --axis-angle 1,0,0,90").Succeeds();

        byte[] normalY = File.ReadAllBytes(At("out.las"))[(FirstDescriptor + 192)..];
        Assert.Equal(-1, BitConverter.ToDouble(normalY, 64));
        Assert.Equal(-0.8f, BitConverter.ToDouble(normalY, 88));
    }

    [Fact]
    public void The_mark_for_no_data_is_not_turned_and_converts_to_nan()
    {
        MadeLas las = new()
        {
            ExtraFields = [.. Normal.Select(name => MadeLas.Extra(name, MadeLas.Float, noData: -9999))],
        };
        Write("in.las", las.With([1, 2, 3, 0f, 0f, 1f], [4, 5, 6, -9999f, -9999f, -9999f]));

        Typed("transform @in.las -o @out.las --axis-angle 1,0,0,90").Succeeds();
        Assert.Equal(Made.Floats(-9999, -9999, -9999), File.ReadAllBytes(At("out.las"))[^12..]);
        Typed("convert @out.las -o @out.ply").Succeeds();
        Assert.Equal([-1, double.NaN], Column("out.ply", "ny"));
    }

    [Theory]
    [InlineData("0.001", 0.001)]
    [InlineData("0.001,1,1", 0.001)]
    [InlineData("0.0254", 0.0254)]
    public void The_grid_shrinks_with_the_cloud(string scale, double factor)
    {
        MadeLas millimetres = new() { Scale = new(0.01, 0.01, 0.01) };
        Write("in.las", millimetres.With([100_100, 0, 0], [100_200, 0, 0], [100_401, 0, 0]));
        Typed($"transform @in.las -o @out.las --scale {scale}").Exits(0, "LAS scale is reduced");
        Near.Equal([1001 * factor, 1002 * factor, 1004.01 * factor], Column("out.las", "x"), 0.005 * factor);
    }

    [Fact]
    public void A_note_says_that_the_coordinate_system_may_no_longer_hold()
    {
        Write("in.las", new MadeLas { Epsg = 25832 }.With([1, 2, 3]));
        Typed("transform @in.las -o @out.las --translate 1,0,0").Exits(0, "coordinate system", "no longer be valid");
        Assert.Equal("", Typed("convert @in.las -o @out.las").Succeeds().Error);
        Typed("convert @in.las -o @out.ply").Exits(0, "warning", "dropped: the coordinate system");
    }

    [Theory]
    [InlineData("las")]
    [InlineData("ply")]
    public void Joining_two_coordinate_systems_gets_a_warning(string extension)
    {
        Write("z32.las", new MadeLas { Epsg = 25832 }.With([1, 2, 3]));
        Write("z33.las", new MadeLas { Epsg = 25833 }.With([1, 2, 3]));
        Typed($"merge @z32.las @z33.las -o @out.{extension}").Exits(0, "warning", "z33.las differ");
        Assert.DoesNotContain("differ", Typed($"merge @z32.las @z32.las -o @out.{extension}").Succeeds().Error);
    }

    [Fact]
    public void Times_on_two_clocks_are_not_joined()
    {
        Write("week.las", new MadeLas().With([1, 2, 3]));
        Write("standard.las", new MadeLas { HasStandardTime = true }.With([1, 2, 3]));
        Typed("merge @week.las @standard.las -o @out.las").Exits(1, "standard.las", "GPS times");
        Assert.False(File.Exists(At("out.las")));
    }

    [Theory]
    [InlineData("merge @whole.las @short.las -o @out.las")]
    [InlineData("merge @short.las @whole.las -o @out.las")]
    [InlineData("convert @short.las -o @out.ply")]
    [InlineData("transform @short.las -o @out.las --translate 1,0,0")]
    public void A_record_that_the_header_does_not_count_gets_a_warning(string command)
    {
        MadeLas las = new() { Minor = 2, Format = 1 };
        Write("whole.las", las.With([1, 2, 3]));
        Write("short.las", (las with { Uncounted = 1 }).With([1, 2, 3], [4, 5, 6]));
        Typed(command).Exits(0, "warning", "short.las has 28 bytes after");
    }

    [Fact]
    public void Version_5_is_read_and_kept()
    {
        Write("in.las", new MadeLas { Minor = 5 }.With([1000, 2000, 3000], [4000, 5000, 6000]));
        Typed("transform @in.las -o @out.las --translate 1,0,0").Succeeds();
        Near.Equal([new(2, 2, 3), new(5, 5, 6)], Points("out.las"));
        Assert.Contains("LAS 1.5", Typed("info @out.las").Succeeds().Output);
    }

    [Fact]
    public void Extra_bytes_of_different_scales_merge_by_their_values()
    {
        foreach ((string name, double scale) in new[] { ("coarse.las", 0.5), ("fine.las", 0.125) })
        {
            MadeLas las = new() { ExtraFields = [MadeLas.Extra("range", MadeLas.UnsignedShort, scale: scale)] };
            Write(name, las.With([1, 2, 3, (ushort)3]));
        }

        Typed("merge @coarse.las @fine.las -o @out.las").Succeeds();
        Assert.Equal([1.5, 0.375], Column("out.las", "range"));
    }
}
