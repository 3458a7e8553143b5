using System.Text;
using System.Text.Json.Nodes;
using GpuRigid.IO;

namespace GpuRigid.Tests;

public sealed class E57ReadingTests : Scratch
{
    [Fact]
    public void The_e57_and_ptx_samples_give_the_expected_points_and_scans() =>
        Assert.All(
            Json.Load(Repository.Sample("expected_laz_e57_ptx.json"))
                .AsObject()
                .Where(entry => entry.Value!["scans"] is not null)
                .ToArray(),
            entry =>
            {
                JsonNode expected = entry.Value!;
                JsonNode info = ToolJson("info", Repository.Sample(entry.Key));
                Assert.Equal(expected["scans"].Items().Sum(scan => (long)scan["valid"]!), (long)info["finite"]!);
                Assert.All(["min", "max", "centroid"], key =>
                    Near.Equal(expected[key]?.Numbers() ?? [], info[key]?.Numbers() ?? [], 1e-7)
                );
                Assert.Equal(
                    expected["scans"].Items().Select(scan => (long)scan["records"]!),
                    info["scans"].Items().Select(scan => (long)scan["points"]!)
                );
                Assert.All(
                    expected["scans"]
                        .Items()
                        .Zip(info["scans"].Items())
                        .Where(pair => pair.First["translation"] is not null),
                    pair =>
                    {
                        Assert.Equal(pair.First["translation"].Numbers(), pair.Second["translation"].Numbers());
                        Near.SameRotation(
                            pair.First["quaternionXyzw"].Quaternion(),
                            pair.Second["quaternionXyzw"].Quaternion()
                        );
                    }
                );
            }
        );

    [Fact]
    public void Points_and_normals_are_read_in_the_common_frame()
    {
        const string Normal =
            """<other:normalX type="Float"/><other:normalY type="Float"/><other:normalZ type="Float"/>""";
        byte[][] normals = [Made.Bytes(false, 1.0, 0.0), Made.Bytes(false, 0.0, 0.0), Made.Bytes(false, 0.0, 1.0)];
        Write("in.e57", MadeE57.File(MadeE57.Floats + Normal, 2, [.. MadeE57.TwoPoints, .. normals], MadeE57.Pose));

        Typed("convert @in.e57 -o @out.csv").Exits(0, "the scanners' poses");
        Assert.Equal("x,y,z,nx,ny,nz\n98,1,3,0,1,0\n95,4,6,0,0,1\n", Text("out.csv"));
        Assert.Matches(@"scan 1 +2 points; at 100, 0, 0; quaternion", Typed("info @in.e57").Succeeds().Output);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(21)]
    [InlineData(33)]
    [InlineData(61)]
    [InlineData(64)]
    public void Integers_of_any_width_are_unpacked(int bits)
    {
        const int Count = 11;
        long least = bits == 64 ? long.MinValue : -5;
        ulong span = ulong.MaxValue >> (64 - bits);
        ulong[] stored =
        [
            .. Enumerable.Range(0, Count).Select(i => i == 0 ? span : (0x9E3779B97F4A7C15 * (ulong)i) & span),
        ];
        string field = $"""<other:id type="Integer" minimum="{least}" maximum="{least + (long)span}"/>""";
        byte[] zeros = new byte[4 * Count];
        Write(
            "in.e57",
            MadeE57.File(MadeE57.Floats + field, Count, [zeros, zeros, zeros, MadeE57.Packed(bits, stored)])
        );

        IEnumerable<long> read = PointCloud
            .Read(At("in.e57"))
            .Columns["id"]
            .Cast<IConvertible>()
            .Select(value => value.ToInt64(null));
        Assert.Equal(stored.Select(value => least + (long)value), read);
    }

    [Fact]
    public void Spherical_scaled_constant_and_invalid_values_are_obeyed()
    {
        const string Prototype = """
            <sphericalRange type="ScaledInteger" minimum="-8" maximum="7" scale="0.5" offset="10"/>
            <other:note type="String"/>
            <sphericalAzimuth type="Float"/>
            <sphericalElevation type="Integer" minimum="0" maximum="0"/>
            <sphericalInvalidState type="Integer" minimum="0" maximum="2"/>
            """;
        byte[][] streams =
        [
            MadeE57.Packed(4, 0, 15, 3, 3),
            [2, 65, 0, 0, 0],
            Made.Bytes(false, 0.0, Math.PI / 2, 0.0, 0.0),
            [],
            MadeE57.Packed(2, 0, 0, 1, 2),
        ];
        Write("in.e57", MadeE57.File(Prototype, 4, streams));

        Vector3d missing = new(double.NaN, double.NaN, double.NaN);
        Near.Equal([new(6, 0, 0), new(0, 13.5, 0), missing, missing], Points("in.e57"));
        Typed("convert @in.e57 -o @out.pcd").Exits(0, "2 points without a position", "dropped: note");
    }

    [Fact]
    public void Colours_are_scaled_by_their_limits()
    {
        string[] names = ["colorRed", "colorGreen", "colorBlue"];
        string fields = string.Concat(names.Select(name => $"""<{name} type="Integer" minimum="0" maximum="1023"/>"""));
        byte[] values = MadeE57.Packed(10, 1023, 200);
        Write("in.e57", MadeE57.File(MadeE57.Floats + fields, 2, [.. MadeE57.TwoPoints, values, values, values]));

        Typed("convert @in.e57 -o @out.ply").Exits(0, "scaled from its own limits");
        Assert.Equal([255, 50], Column("out.ply", "green"));
    }

    [Fact]
    public void A_damaged_or_lying_file_is_refused_and_leaves_no_output()
    {
        byte[] sound = MadeE57.File(MadeE57.Floats, 2, MadeE57.TwoPoints, inRoot: new string(' ', 3000));
        string nested = string.Concat(Enumerable.Repeat("<a>", 100)) + string.Concat(Enumerable.Repeat("</a>", 100));
        (byte[] File, string Cause)[] cases =
        [
            (sound[..^1024], "truncated"),
            ([.. sound[..100], (byte)~sound[100], .. sound[101..]], "page at byte 0 does not match its checksum"),
            ([.. sound[..2100], 0, .. sound[2101..]], "page at byte 2048 does not match its checksum"),
            (MadeE57.File(MadeE57.Floats, 1L << 40, MadeE57.TwoPoints), "declares 1099511627776 points"),
            (MadeE57.File(MadeE57.Floats, 3, MadeE57.TwoPoints), "packet"),
            (MadeE57.File(MadeE57.Floats, 2, MadeE57.TwoPoints[..2]), "packet at byte 80"),
            (MadeE57.File("""<intensity type="Float"/>""", 1, [new byte[8]]), "neither Cartesian nor spherical"),
            (MadeE57.File(MadeE57.Floats, 2, MadeE57.TwoPoints, MadeE57.Pose.Replace("100", "far")), "'far' in <x>"),
            (
                MadeE57.File(MadeE57.Floats, 2, MadeE57.TwoPoints, MadeE57.Pose.Replace("0.707", "7.07")),
                "not a unit quaternion"
            ),
            (MadeE57.File(MadeE57.Floats, 2, MadeE57.TwoPoints, inRoot: nested), "nested more than 64"),
            (WithEntity(), "DTD"),
        ];
        Assert.All(cases, each => Assert.All(["out.ply", "out.e57"], output =>
            {
                Write("in.e57", each.File);
                Typed($"transform @in.e57 -o @{output} --translate 1,0,0").Exits(1, "in.e57", each.Cause);
                Assert.Single(Directory.GetFiles(Folder));
            }));
    }

    private static byte[] WithEntity()
    {
        byte[] logical = MadeE57.Logical(MadeE57.Floats, 2, MadeE57.TwoPoints);
        Encoding
            .ASCII.GetBytes("""<!DOCTYPE e57Root [<!ENTITY a "b">]>""")
            .CopyTo(logical, BitConverter.ToInt32(logical, 24));
        return MadeE57.Paged(logical);
    }
}
