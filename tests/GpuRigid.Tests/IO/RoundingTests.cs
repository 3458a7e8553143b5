namespace GpuRigid.Tests;

public sealed class RoundingTests : CaseFiles
{
    [Fact]
    public void A_shift_between_the_steps_of_a_grid_is_exact()
    {
        Use("survey/las-shift-rounded");
        Typed("transform @cm.las -o @out.las --translate 0.004,0,-47.326").Exits(0, "X offset", "Z offset");
        Near.Equal(
            [.. Points("cm.las").Select(point => point + new Vector3d(0.004, 0, -47.326))],
            Points("out.las"),
            1e-8
        );
    }

    [Theory]
    [InlineData("survey/las-shift-rounded", "cm.las", "off.las")]
    [InlineData("survey/las-shift-rounded", "off.las", "cm.las")]
    [InlineData("files/rounded-without-warning", "a.las", "b.las")]
    public void Tiles_on_different_grids_get_one_that_holds_both(string folder, string first, string second)
    {
        Use(folder);
        Typed($"merge @{first} @{second} -o @out.las").Exits(0, "stores the coordinates without rounding");
        Near.Equal([.. Points(first), .. Points(second)], Points("out.las"), 1e-8);
    }

    [Fact]
    public void Tiles_that_no_grid_holds_get_a_warning_with_the_size()
    {
        MadeLas tile = new() { Scale = new(0.01, 0.01, 0.01) };
        Write("a.las", tile.With([1, 2, 3]));
        Write("b.las", (tile with { Offset = new(1.0 / 300, 0, 0) }).With([1, 2, 3]));
        Typed("merge @a.las @b.las -o @out.las")
            .Exits(0, "warning: The LAS scale is 0.01, which rounds the coordinates by up to 0.005");
    }

    [Fact]
    public void A_value_that_stands_for_no_data_does_not_ruin_the_others_in_silence()
    {
        Use("files/rounded-without-warning");
        Typed("convert @nodata.csv -o @out.las").Exits(0, "warning: The LAS scale", "rounds the coordinates by up to");
    }

    [Fact]
    public void A_value_that_stands_for_no_data_does_not_keep_its_row_from_moving()
    {
        Use("files/rounded-without-warning");
        Typed("transform @nodata.csv -o @out.csv --translate 1,2,3").Succeeds();
        Assert.Contains("5,7,-3.4028235e38", Text("out.csv"));
        Typed("transform @nodata.csv -o @out.xyz --axis-angle 0,0,1,90").Succeeds();
        Assert.Contains("-5 4 -3.4028235E+38", Text("out.xyz"));
    }

    [Fact]
    public void Floats_that_round_nothing_get_no_warning()
    {
        Write("in.xyz", "1 0 0\n0 2 0\n");
        Assert.DoesNotContain("warning", Typed("convert @in.xyz -o @out.ply --precision float").Succeeds().Error);
    }
}
