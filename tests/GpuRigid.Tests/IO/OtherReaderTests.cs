using System.Globalization;
using System.Text.Json.Nodes;

namespace GpuRigid.Tests;

/// <summary>
/// What we write, as other projects read it. The explicit tests need large programs, which <c>./build.sh readers</c>
/// installs before it runs them.
/// </summary>
public sealed class OtherReaderTests : Scratch
{
    private static readonly double[] Positions = [1.5, -2.25, 3, 400.125, 5, -6];
    private static readonly double[] Normals = [0, 0, 1, 0.6, -0.8, 0];
    private static readonly double[] Colours = [255, 128, 0, 1, 2, 3];

    public OtherReaderTests() =>
        Write(
            "in.txt",
            Made.Lines(
                "x,y,z,nx,ny,nz,red,green,blue,intensity,classification,gps_time",
                "1.5,-2.25,3,0,0,1,255,128,0,100,2,10.5",
                "400.125,5,-6,0.6,-0.8,0,1,2,3,2000,6,11.25"
            )
        );

    [Theory]
    [InlineData(",6,", 3)]
    [InlineData(",64,", 7)]
    public void Copc_reads_our_las(string secondClass, int format)
    {
        Write("in.txt", Text("in.txt").Replace(",6,", secondClass));
        JsonNode file = NodeReader.Run("las.js", Convert("out.las"));
        double[] Interleaved(params string[] names) =>
            [
                .. Enumerable
                    .Range(0, 2)
                    .SelectMany(point => names.Select(name => (double)file["columns"]![name]![point]!)),
            ];

        Assert.Equal(format, (int)file["header"]!["pointDataRecordFormat"]!);
        Near.Equal([1.5, -2.25, -6], file["header"]!["min"].Numbers());
        Near.Equal([400.125, 5, 3], file["header"]!["max"].Numbers());
        Assert.Equal(2, file["header"]!["pointCountByReturn"].Numbers()[0]);
        Near.Equal(Positions, Interleaved("X", "Y", "Z"));
        Near.Equal(Normals, Interleaved("NormalX", "NormalY", "NormalZ"));
        Assert.Equal(Colours.Select(colour => 257 * colour), Interleaved("Red", "Green", "Blue"));
        Assert.Equal([100, 10.5, 1, 2000, 11.25, 1], Interleaved("Intensity", "GpsTime", "ReturnNumber"));
        Assert.Equal([2, int.Parse(secondClass.Trim(','), null)], Interleaved("Classification"));
    }

    [Fact(Explicit = true)]
    public void Open3d_reads_our_ply_pcd_and_text()
    {
        string[] outputs =
        [
            "a.ply",
            "b.ply --encoding ascii",
            "c.pcd",
            "d.pcd --encoding ascii",
            "e.pcd --encoding compressed",
            "f.pts",
            "g.xyzrgb",
            "h.xyzn",
            "i.xyz",
        ];
        Command run = Command.Run(
            "/usr/bin/python3",
            [Repository.At("tests/Readers/with_open3d.py"), .. outputs.Select(Convert)]
        );
        Assert.All(outputs.Zip(JsonNode.Parse(run.Succeeds().Output).Items()), pair =>
        {
            (string output, JsonNode cloud) = pair;
            bool hasColours = output is not ("h.xyzn" or "i.xyz");
            bool hasNormals = output is not ("f.pts" or "g.xyzrgb" or "i.xyz");
            Near.Equal(Positions, cloud["points"].Numbers());
            Near.Equal(hasColours ? Colours : [], cloud["colors"].Numbers().Select(share => 255 * share), 1e-4);
            Near.Equal(hasNormals ? Normals : [], cloud["normals"].Numbers(), 1e-7);
        });
    }

    [Theory(Explicit = true)]
    [InlineData("binary")]
    [InlineData("ascii")]
    [InlineData("compressed")]
    public void Pcl_reads_our_pcd(string encoding)
    {
        Command
            .Run(
                "pcl_pcd2ply",
                "-format",
                "0",
                "-use_camera",
                "0",
                Convert($"out.pcd --encoding {encoding}"),
                At("pcl.ply")
            )
            .Succeeds();
        string[] lines = File.ReadAllLines(At("pcl.ply"));
        string[] names =
        [
            .. lines
                .Where(line => line.StartsWith("property", StringComparison.Ordinal))
                .Select(line => line.Split(' ')[^1]),
        ];

        Near.Equal(Positions, Cells(names, lines[^2..], "x", "y", "z"));
        Near.Equal(Normals, Cells(names, lines[^2..], "nx", "ny", "nz"), 1e-7);
        Assert.Equal(Colours, Cells(names, lines[^2..], "red", "green", "blue"));
        Assert.Equal([100, 2, 2000, 6], Cells(names, lines[^2..], "intensity", "label"));
    }

    [Theory(Explicit = true)]
    [InlineData("binary")]
    [InlineData("ascii")]
    public void Pcl_reads_our_ply(string encoding)
    {
        Command
            .Run(
                "pcl_ply2pcd",
                "-format",
                "0",
                Convert($"out.ply --precision float --encoding {encoding}"),
                At("pcl.pcd")
            )
            .Succeeds();
        string[] lines = File.ReadAllLines(At("pcl.pcd"));
        string[] names = lines.Single(line => line.StartsWith("FIELDS", StringComparison.Ordinal)).Split(' ')[1..];

        Near.Equal(Positions, Cells(names, lines[^2..], "x", "y", "z"));
        Near.Equal(Normals, Cells(names, lines[^2..], "normal_x", "normal_y", "normal_z"), 1e-7);
        Assert.Equal([0xFF8000, 0x010203], Cells(names, lines[^2..], "rgb").Select(packed => (long)packed & 0xFFFFFF));
        Assert.Equal([100, 2000], Cells(names, lines[^2..], "intensity"));
    }

    [Fact(Explicit = true)]
    public void Pcl_finds_a_moved_cloud_where_we_put_it_after_applying_its_viewpoint()
    {
        Write("in.pcd", Made.TextPcd("x y z normal_x normal_y normal_z curvature", "1 2 3 0 0 1 0"));
        Typed("transform @in.pcd -o @out.pcd --translate 2100,0,0").Succeeds();
        Command.Run("pcl_transform_from_viewpoint", At("out.pcd"), At("pcl.pcd")).Succeeds();
        Assert.Equal([new Vector3d(2101, 2, 3)], Points("pcl.pcd"));
    }

    [Theory(Explicit = true)]
    [InlineData("out.ply")]
    [InlineData("out.ply --encoding ascii")]
    [InlineData("out.csv")]
    [InlineData("out.asc")]
    [InlineData("out.pts")]
    public void CloudCompare_reads_our_ply_and_text(string output)
    {
        string[] options = "-SILENT -AUTO_SAVE OFF -C_EXPORT_FMT ASC -ADD_HEADER -O".Split(' ');
        string[] saving = ["-SAVE_CLOUDS", "FILE", At("theirs.asc")];
        Command
            .Run(new() { ["QT_QPA_PLATFORM"] = "offscreen" }, "CloudCompare", [.. options, Convert(output), .. saving])
            .Succeeds();
        string[] lines = File.ReadAllLines(At("theirs.asc"));
        string[] names = lines[0].TrimStart('/').Split(' ');

        Near.Equal(Positions, Cells(names, lines[1..], "X", "Y", "Z"));
        Assert.Equal(Colours, Cells(names, lines[1..], "R", "G", "B"));
        if (output != "out.pts")
        {
            // CloudCompare packs a normal into 21 bits.
            Near.Equal(Normals, Cells(names, lines[1..], "Nx", "Ny", "Nz"), 0.005);
        }
    }

    /// <summary>The named columns of some rows of text, point by point.</summary>
    private static double[] Cells(string[] names, string[] rows, params string[] wanted) =>
        [
            .. from row in rows
            from name in wanted
            select double.Parse(row.Split(' ')[Array.IndexOf(names, name)], CultureInfo.InvariantCulture),
        ];

    /// <param name="output">The file's name, and any flags.</param>
    private string Convert(string output)
    {
        Typed($"convert @in.txt -o @{output}").Succeeds();
        return At(output.Split(' ')[0]);
    }
}
