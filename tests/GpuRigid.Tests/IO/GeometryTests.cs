using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>
/// What moves with the points, in every format. The move is a quarter turn about x unless it says otherwise.
/// </summary>
public sealed class GeometryTests : Scratch
{
    private const string QuarterTurn = "--axis-angle 1,0,0,90";

    [Theory]
    [InlineData("nx ny nz")]
    [InlineData("normal_x normal_y normal_z")]
    [InlineData("NormalX NormalY NormalZ")]
    [InlineData("scalar_Nx scalar_Ny scalar_Nz")]
    [InlineData("normal_0 normal_1 normal_2")]
    [InlineData("x_normal y_normal z_normal")]
    [InlineData("surface_normal_x surface_normal_y surface_normal_z")]
    public void Normals_turn_under_any_usual_spelling_in_every_format(string spelling)
    {
        string[] names = spelling.Split(' ');
        string properties = string.Join(", ", $"x y z {spelling}".Split(' ').Select(name => $"float {name}"));
        MadeLas las = new() { ExtraFields = [.. names.Select(name => MadeLas.Extra(name, MadeLas.Float))] };
        Write("in.ply", Made.TextPly(properties, "1 2 3 0 0 1"));
        Write("in.pcd", Made.TextPcd($"x y z {spelling}", "1 2 3 0 0 1"));
        Write("in.txt", $"x y z {spelling}\n1 2 3 0 0 1\n");
        Write("in.las", las.With([1000, 2000, 3000, 0f, 0f, 1f]));

        Assert.All(["ply", "pcd", "txt", "las"], extension =>
        {
            Typed($"transform @in.{extension} -o @out.{extension} {QuarterTurn} --translate 5,5,5").Succeeds();
            Near.Equal([new(0, -1, 0)], Columns.Read(At($"out.{extension}")).Vectors(names));
        });
    }

    [Fact]
    public void A_points_viewpoint_moves_as_a_place()
    {
        Write("in.pcd", Made.TextPcd("x y z vp_x vp_y vp_z", "1 2 3 0 0 10"));
        Typed($"transform @in.pcd -o @out.pcd {QuarterTurn} --translate 7,0,0").Succeeds();
        Assert.EndsWith("\n8 -3 2 7 -10 0\n", Text("out.pcd"));
    }

    [Fact]
    public void A_beams_origin_moves_and_its_direction_only_turns()
    {
        string[] origin = ["BeamOriginX", "BeamOriginY", "BeamOriginZ"];
        string[] direction = ["BeamDirectionX", "BeamDirectionY", "BeamDirectionZ"];
        MadeLas las = new()
        {
            ExtraFields = [.. origin.Concat(direction).Select(name => MadeLas.Extra(name, MadeLas.Double))],
        };
        Write("in.las", las.With([1000, 2000, 3000, 1.0, 2.0, 103.0, 0.0, 0.0, -1.0]));

        Typed($"transform @in.las -o @out.las {QuarterTurn} --scale 2").Succeeds();
        Near.Equal([new(2, -206, 4)], Columns.Read(At("out.las")).Vectors(origin));
        Near.Equal([new(0, 1, 0)], Columns.Read(At("out.las")).Vectors(direction));
    }

    [Fact]
    public void A_normal_in_one_field_of_three_values_turns()
    {
        MadeLas las = new() { ExtraFields = [MadeLas.Extra("normal", MadeLas.ThreeFloats)] };
        Write("in.las", las.With([1, 2, 3, 0f, 0.6f, 0.8f]));
        Write(
            "in.pcd",
            "FIELDS x y z normal\nSIZE 4 4 4 4\nTYPE F F F F\nCOUNT 1 1 1 3\nPOINTS 1\nDATA ascii\n1 2 3 0 0.6 0.8\n"
        );

        Assert.All(["las", "pcd"], extension =>
        {
            Typed($"transform @in.{extension} -o @out.{extension} {QuarterTurn}").Succeeds();
            Near.Equal([0, -0.8, 0.6], Column($"out.{extension}", "normal"), 1e-7);
        });
    }

    [Fact]
    public void The_normals_of_faces_turn_too()
    {
        const string Elements =
            "vertex 1, float x, float y, float z, face 1, list uchar int vertex_indices, float nx, float ny, float nz";
        Write("text.ply", Made.PlyHeader("ascii", Elements) + "1 2 3\n3 0 0 0 0 0 1\n");
        Write(
            "big.ply",
            Made.PlyHeader("binary_big_endian", Elements),
            Made.Bytes(true, 1f, 2f, 3f, (byte)3, 0, 0, 0, 0f, 0.5f, 1f)
        );

        Typed($"transform @text.ply @big.ply -o @out/ {QuarterTurn}").Succeeds();
        Assert.EndsWith("\n1 -3 2\n3 0 0 0 0 -1 0\n", Text("out/text.ply"));
        Assert.Equal(Made.Bytes(true, 0f, -1f, 0.5f), File.ReadAllBytes(At("out/big.ply"))[^12..]);
    }

    [Fact]
    public void A_triple_of_unknown_kind_stays_and_is_named()
    {
        Write("in.pcd", Made.TextPcd("x y z flow_x flow_y flow_z", "1 2 3 4 5 6"));
        Typed($"transform @in.pcd -o @out.pcd {QuarterTurn}").Exits(0, "flow_x, flow_y, flow_z", "left unchanged");
        Assert.EndsWith("\n1 -3 2 4 5 6\n", Text("out.pcd"));
    }

    [Fact]
    public void A_matrix_of_three_decimals_moves_splats_with_a_warning()
    {
        Write("in.ply", Splat(harmonicsPerColour: 3));
        Write("m.txt", "0.866 -0.497 0.052 0\n0.500 0.861 -0.091 0\n0.000 0.105 0.995 0\n0 0 0 1\n");
        Typed("transform @in.ply -o @out.ply --matrix @m.txt").Exits(0, "warning");
        Near.Equal([new(0.028, 1.949, 3.195)], Points("out.ply"), 0.002);
        Typed("transform @in.ply -o @out.ply --shear xz:0.1").Exits(1, "splats");
    }

    [Fact]
    public void Splats_of_different_degrees_merge_with_zeros_for_the_missing_bands()
    {
        Write("first.ply", Splat(harmonicsPerColour: 3));
        Write("third.ply", Splat(harmonicsPerColour: 15));
        Typed("merge @first.ply @third.ply -o @out.ply").Succeeds();

        // Each colour's harmonics lie together, so those of green start at 3 in one file and at 15 in the other.
        Assert.Equal([3, 3], Column("out.ply", "f_rest_2"));
        Assert.Equal([0, 4], Column("out.ply", "f_rest_3"));
        Assert.Equal([4, 16], Column("out.ply", "f_rest_15"));
        Assert.Equal([9, 33], Column("out.ply", "f_rest_32"));
    }

    [Fact]
    public void Compressed_splats_are_named_as_such()
    {
        Write("packed.ply", Made.TextPly("uint packed_position, uint packed_rotation", "1 2"));
        Refused.With<CloudFormatException>(
            () => PointCloud.Inspect(At("packed.ply")),
            "Gaussian splats in SuperSplat's compressed layout"
        );
    }

    /// <summary>One splat at (1, 2, 3), whose harmonics count up from 1.</summary>
    private static string Splat(int harmonicsPerColour)
    {
        int[] harmonics = [.. Enumerable.Range(0, 3 * harmonicsPerColour)];
        string[] names =
        [
            .. "x y z f_dc_0 f_dc_1 f_dc_2".Split(' '),
            .. harmonics.Select(index => $"f_rest_{index}"),
            .. "opacity scale_0 scale_1 scale_2 rot_0 rot_1 rot_2 rot_3".Split(' '),
        ];
        string row = $"1 2 3 0 0 0 {string.Join(' ', harmonics.Select(index => index + 1))} 1 0 0 0 1 0 0 0";
        return Made.TextPly(string.Join(", ", names.Select(name => $"float {name}")), row);
    }
}
