namespace GpuRigid.Tests;

/// <summary>Colours, intensities and times keep their meaning, whatever they are joined with.</summary>
public sealed class MergedUnitTests : CaseFiles
{
    [Theory]
    [InlineData("merge @a.ply @b.las")]
    [InlineData("merge @b.las @a.ply")]
    [InlineData("convert @dark.laz")]
    public void Colours_are_bytes_in_any_order_of_inputs_or_points(string command)
    {
        Use("files/colours-become-doubles");
        Typed($"{command} -o @out.ply --encoding ascii").Succeeds();
        Assert.Contains("property uchar red", Text("out.ply"));
        Vector3d[] colours = Columns.Read(At("out.ply")).Vectors("red", "green", "blue");
        Assert.Contains(command.Contains("dark") ? new Vector3d(128, 128, 128) : new Vector3d(128, 64, 32), colours);
    }

    [Fact]
    public void Each_file_has_its_own_depth_of_colour_and_unit_of_time()
    {
        Use("files/units-pooled-by-shape");
        Typed("merge @8bit.las @16bit.las -o @out.pts").Exits(0, "8bit.las: The colours", "16bit.las: The colours");
        Assert.Equal(
            [new(255, 200, 100), new Vector3d(255, 200, 100)],
            Columns.Read(At("out.pts")).Vectors("red", "green", "blue")
        );

        Typed("merge @s.csv @ms.csv -o @out.las").Exits(0, "s.csv: ", "ms.csv: ", "milliseconds");
        Assert.Equal([1_700_000_000.5, 1_700_000_001.5], Column("out.las", "gps_time"));

        Typed("merge @s.csv @ms.csv -o @out.csv").Succeeds();
        Assert.Equal([1_700_000_000.5, 1_700_000_001.5], Columns.Read(At("out.csv")).Last().Value);
    }

    [Theory]
    [InlineData("ply", "red", 1)]
    [InlineData("las", "red", 257)]
    [InlineData("e57", "colorRed", 257)]
    public void A_tile_with_8_bit_colours_stays_bright(string extension, string red, int factor)
    {
        Use("survey/merge-colour-depths");
        Typed($"merge @c8.las @c16.las -o @out.{extension}").Succeeds();
        Assert.Equal([255, 128, 255, 128], Column($"out.{extension}", red).Select(value => Math.Round(value / factor)));
    }

    [Fact]
    public void A_stated_range_of_colours_outranks_the_guess()
    {
        Use("survey/merge-colour-depths");
        Typed("convert @c8.las -o @out.ply --colour-range 0,65535").Succeeds();
        Assert.Equal([0, 0], Column("out.ply", "red"));
    }

    [Fact]
    public void The_brightest_fraction_and_the_brightest_byte_are_equal()
    {
        Use("files/intensity-ranges");
        Typed("merge @unit.bin @byte.csv -o @out.csv").Succeeds();
        Assert.Equal(2, Column("out.csv", "intensity").Count(value => value == ushort.MaxValue));
    }

    [Theory]
    [InlineData("files/intensity-ranges", "@a.las @b.las", new double[] { 100, 200, 200, 300 })]
    [InlineData("survey/intensity-per-piece", "@dark.las @bright.las", new double[] { 100, 200, 100, 300 })]
    public void The_scans_of_an_e57_share_one_pair_of_limits(string folder, string inputs, double[] expected)
    {
        Use(folder);
        Typed($"merge {inputs} -o @out.e57").Succeeds();
        Assert.Equal(
            ["65535", "65535"],
            MadeE57.Open(At("out.e57")).Root.All("intensityMaximum").Select(limit => limit.Value)
        );
        Typed("convert @out.e57 -o @out.las").Succeeds();
        Typed("convert @out.e57 -o @out.csv").Succeeds();
        Assert.Equal(expected, Column("out.las", "intensity"));
        Assert.Equal(expected, Column("out.csv", "intensity"));
    }

    [Fact]
    public void Stated_limits_outrank_a_guess_and_survive_in_e57()
    {
        Use("survey/intensity-per-piece");
        Write("s3.pts", "2\n1 2 3 100\n4 5 6 200\n");
        Typed("transform @s2.e57 -o @s4.e57 --scale 2").Succeeds();
        Typed("convert @s1.e57 @s2.e57 @s3.pts @s4.e57 @decibels.e57 -o @out --to las").Succeeds();
        Assert.All(["s1", "s2", "s3", "s4"], name => Assert.Contains(34376, Column($"out/{name}.las", "intensity")));
        Assert.Equal([0, 31675, 65535], Column("out/decibels.las", "intensity"));
    }

    [Fact]
    public void A_stated_range_of_intensities_and_unit_of_time_are_obeyed()
    {
        Write("in.csv", "x,y,z,intensity,time\n1,2,3,50,1500\n");
        Typed("convert @in.csv -o @out.las --intensity-range 0,250 --time-unit ms").Succeeds();
        Assert.Equal([13107], Column("out.las", "intensity"));
        Assert.Equal([1.5], Column("out.las", "gps_time"));
    }

    [Fact]
    public void Units_in_a_header_are_obeyed()
    {
        Use("files/header-units");
        Typed("merge @mm.csv -o @out.csv --poses @poses.csv").Succeeds();
        Assert.Equal("x [mm],y [mm],z [mm]\n1500,2000,3000\n", Text("out.csv"));

        Typed("merge @m.csv @mm.csv -o @out.csv").Exits(0, "warning", "millimetre", "metre");
        Typed("convert @mm.csv -o @out.ply").Exits(0, "millimetre");
        Typed("convert @mm.csv -o @out.xyz").Succeeds();
        Assert.Equal("millimetre", Described("out.xyz").Unit?.Name);

        Typed("convert @ms.csv -o @out.las").Succeeds();
        Near.Equal([0, 0.0995], Column("out.las", "gps_time"));
    }

    [Theory]
    [InlineData("files/las-meaning-lost", "@week.las @f6.las", new double[] { -2500, 5000, -2500, 5000 })]
    [InlineData("survey/merge-las-formats", "@old.las @new.las", new double[] { -2500, 3333, -2500, 3333 })]
    public void Scan_angles_of_old_and_new_point_formats_are_joined(string folder, string inputs, double[] expected)
    {
        Use(folder);
        Typed($"merge {inputs} -o @out.las").Succeeds();
        Assert.Equal(expected, Column("out.las", "scan_angle"));
        Assert.DoesNotContain("scan_angle_rank", Columns.Read(At("out.las")).Keys);
    }

    [Theory]
    [InlineData("scan_angle [deg]", -12, -2000)]
    [InlineData("ScanAngleRank", 15.006, 2501)]
    [InlineData("ScanAngle", -12.5, -2083)]
    [InlineData("scan_angle", -12, -12)]
    public void Scan_angles_in_text_join_those_of_las(string name, double value, double steps)
    {
        Use("files/las-meaning-lost");
        Write("in.csv", Invariant($"x,y,z,{name}\n1,2,3,{value}\n"));
        Typed("merge @in.csv @f6.las -o @out.las").Succeeds();
        Assert.Equal([steps, -2500, 5000], Column("out.las", "scan_angle"));
    }

    [Fact]
    public void A_field_of_las_is_one_field_however_it_is_spelled()
    {
        Write("a.csv", "x,y,z,point_source_id,key_point\n1,2,3,3,0\n");
        Write("b.csv", "X,Y,Z,PointSourceId,KeyPoint\n1,2,3,77,1\n");
        Typed("merge @a.csv @b.csv -o @out.las").Succeeds();
        Assert.Equal([3, 77], Column("out.las", "point_source_id"));
        Assert.Equal([0, 1], Column("out.las", "key_point"));
    }

    [Fact]
    public void A_value_that_empties_a_standard_field_gets_a_warning()
    {
        Write("in.csv", "x,y,z,classification\n1,2,3,2\n4,5,6,-1\n");
        Typed("convert @in.csv -o @out.las").Exits(0, "warning: Some values of 'classification' do not fit", "'label'");
    }

    [Fact]
    public void Times_of_a_week_beside_unix_times_get_a_warning()
    {
        Use("files/las-meaning-lost");
        Write("unix.csv", "x,y,z,time\n1,2,3,1700000000\n");
        Typed("merge @week.las @unix.csv -o @out.las").Exits(0, "warning: The times of", "within one week");
        Typed("convert @unix.csv -o @out.las").Exits(0, "not converted");
    }

    [Theory]
    [InlineData("files/las-meaning-lost", "@f0.las @week.las @standard.las")]
    [InlineData("survey/merge-las-formats", "@untimed.las @week.las @old.las")]
    public void Two_clocks_are_not_joined_after_a_file_without_times(string folder, string inputs)
    {
        Use(folder);
        Typed($"merge {inputs} -o @out.las").Exits(1, "GPS times", "week.las");
        Assert.False(File.Exists(At("out.las")));
    }

    [Theory]
    [InlineData("files/las-meaning-lost", "@2010a.las @2010b.las")]
    [InlineData("survey/merge-las-formats", "@t1.las @t3.las")]
    public void Standard_time_from_before_2011_stays_standard(string folder, string inputs)
    {
        Use(folder);
        Typed($"merge {inputs} -o @out.las").Succeeds();
        Assert.Equal(1, EncodingBits("out.las") & 1);
    }
}
