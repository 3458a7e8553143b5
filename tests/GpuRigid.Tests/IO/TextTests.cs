using System.Text;
using CsCheck;
using GpuRigid.IO;

namespace GpuRigid.Tests;

public sealed class TextTests : Scratch
{
    /// <summary>
    /// Each is the same two points; moving them along x changes 1.5 to 11.5 and -4 to 6, and no other byte.
    /// </summary>
    public static TheoryData<string> Forms =>
        [
            "1.5 2 3\n-4 5.25 6\n",
            "  1.5\t2   3 \r\n\r\n-4 5.25 6",
            "1.5,2,3\r-4,5.25,6\r",
            "x, y, z\n1.5 , 2 , 3\n-4 , 5.25 , 6\n",
            "Survey of the north wall\n\nX;Y;Z;\n1,5;2;3;\n;;;\n-4;5,25;6;\n",
            "1,5 2 3\n-4 5,25 6\n",
            "sep=|\nname|Z [m]|Y [m]|X [m]\nwall, é|3|2|1.5\n|6|5.25|-4\n",
            "\"X\",\"Y\",\"Z\",\"note\"\n\"1,5\",\"2\",\"3\",\"a \"\"b\"\", c\"\n\"-4\",\"5,25\",\"6\",\"\"\n",
            "//X Y Z Scalar field\n1.5 2 3 9\n# a remark\n-4 5.25 6 9\n",
            "1\n1.5 2 3 -1035 97 59 38\n1\n-4 5.25 6 -1164 32 19 11\n",
            ",Northing,Easting,Elevation\n,m,m,m\n0,2,1.5,3\n1,5.25,-4,6\n",
            "x\ty\tz\ti\n1.5\t+2\t3e0\t\n-4\t5.25\t6.\t7\n",
        ];

    [Theory, MemberData(nameof(Forms))]
    public void Each_form_in_each_encoding_is_read_alike_and_written_as_it_came(string text) =>
        Assert.All(
            [
                new UTF8Encoding(false),
                new UTF8Encoding(true),
                Encoding.Unicode,
                Encoding.BigEndianUnicode,
                new UnicodeEncoding(false, false),
                Encoding.UTF32,
                Encoding.Latin1,
            ],
            encoding =>
            {
                Write("in.txt", [.. encoding.Preamble, .. encoding.GetBytes(text)]);
                PointCloud.Transform(At("in.txt"), At("out.txt"), RigidTransform.FromTranslation(new(10, 0, 0)));
                string expected = new StringBuilder(text)
                    .Replace("1.5", "11.5")
                    .Replace(text.Contains("1.5", StringComparison.Ordinal) ? "none" : "1,5", "11,5")
                    .Replace("-4", "6")
                    .ToString();

                Assert.Equal([new(1.5, 2, 3), new Vector3d(-4, 5.25, 6)], PointCloud.ReadPoints(At("in.txt")));
                Assert.Equal([.. encoding.Preamble, .. encoding.GetBytes(expected)], File.ReadAllBytes(At("out.txt")));
            }
        );

    [Theory]
    [InlineData("1 2 3 0.6 0 0.8\n", "-1 2 3 -0.6 0 0.8\n", "they are read as normals")]
    [InlineData("1 2 3 200 0 10\n", "-1 2 3 200 0 10\n", "none are read as normals")]
    [InlineData("1 2 3 9 200 0 10 1 0 0\n", "-1 2 3 9 200 0 10 -1 0 0\n", "Columns 8 to 10")]
    [InlineData("x y z r g b\n1 2 3 1 0 0\n", "x y z r g b\n-1 2 3 1 0 0\n", "")]
    [InlineData(
        "x y z Normal_X Normal_Y Normal_Z\n1 2 3 7 0 0\n",
        "x y z Normal_X Normal_Y Normal_Z\n-1 2 3 -7 0 0\n",
        ""
    )]
    public void Normals_are_known_by_the_header_or_else_by_their_length(string text, string mirrored, string note)
    {
        Tool("transform", Write("in.xyz", text), "-o", At("out.xyz"), "--reflect", "1,0,0").Exits(0, note);
        Assert.Equal(mirrored, File.ReadAllText(At("out.xyz")));
    }

    [Theory]
    [InlineData("1 2 3\n4 five 6\n", "line 2", "'five'")]
    [InlineData("1 two 3\n4 5 6\n", "line 1", "'two'")]
    [InlineData("1 2 3\n4 5 6x7\n", "line 2", "'6x7'")]
    [InlineData("1 2 3\n4 5 1e\n", "line 2", "'1e'")]
    [InlineData("1 2 3\n4 5 6\n7 8\n", "line 3", "ends after 2")]
    [InlineData("1 2 3\n4 5 6\n7 8 9 10\n", "line 3", "4 values")]
    [InlineData("x,y,z\n1,2,3\n#N/A,5,6\n", "line 3", "#N/A")]
    [InlineData("x,y,z\na,b,c\n", "line 2", "not a row of numbers")]
    [InlineData("x,y,z\n1,5,2,5,3,5\n", "line 1", "decimal marks")]
    [InlineData("x;y;z\n1,5;2,5;3,5\n1,5;2,5;3,5\n1.234;2;3\n", "line 4", "'1.234'")]
    [InlineData("x,y,intensity\n1,2,3\n", "line 1", "x, y and z")]
    [InlineData("lat,lon,alt\n1,2,3\n", "lat, lon, alt", "--columns")]
    [InlineData("x,y,z,x\n1,2,3,4\n", "more than one", "'x'")]
    [InlineData("3\n1 2 3\n4 5 6\n", "declares 3", "truncated")]
    [InlineData("", "no row", "three numbers")]
    public void What_is_bad_or_ambiguous_is_refused_with_its_cause(string text, string where, string why) =>
        Tool("info", Write("in.csv", text)).Exits(1, where, why);

    [Fact]
    public void Columns_can_be_named_by_hand() =>
        Assert.Equal(
            [3, 2, 4],
            ToolJson("info", Write("in.csv", "1,2,3,4,tree\n"), "--columns", "id,y,x,z")["min"].Numbers()
        );

    [Fact]
    public void The_first_bad_line_of_a_large_file_is_the_one_reported()
    {
        Write(
            "in.xyz",
            string.Concat(
                Enumerable.Range(1, 300_000).Select(line => line is 123_456 or 150_000 ? "1 2 ?\n" : "1.25 2.5 3.75\n")
            )
        );
        Tool("info", At("in.xyz")).Exits(1, "line 123456:");
    }

    [Fact]
    public void Numbers_are_printed_as_short_as_the_runtime_prints_them_and_read_back_exactly() =>
        Gen.Select(Gen.Long, Gen.Int[-14, 60], Gen.Int[0, 17])
            .Array[200]
            .Holds(batch =>
            {
                byte[] text = new byte[32];
                foreach ((long bits, int exponent, int decimals) in batch)
                {
                    double raw = Math.ScaleB(bits * 0x9E3779B97F4A7C1 / (double)long.MaxValue, exponent);
                    double value = decimals > 15 ? raw : Math.Round(raw, decimals);
                    string wide = Encoding.ASCII.GetString(text, 0, ShortestDecimal.Print(value, false, text));
                    string narrow = Encoding.ASCII.GetString(text, 0, ShortestDecimal.Print((float)value, true, text));
                    Assert.Equal((value, $"{value}".Length), (Convert.ToDouble(wide, null), wide.Length));
                    Assert.Equal(
                        ((float)value, $"{(float)value}".Length),
                        (Convert.ToSingle(narrow, null), narrow.Length)
                    );
                    Assert.True(
                        TextDialect.Plain.TryParse(Encoding.ASCII.GetBytes(wide), out double back) && back == value
                    );
                }
            });
}
