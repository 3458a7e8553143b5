namespace GpuRigid.Tests;

public sealed class DamagedFileTests : Scratch
{
    public static TheoryData<string> Names => [.. SoundFiles.Contents.Keys];

    [Theory, MemberData(nameof(Names))]
    public void A_truncated_file_is_refused_and_leaves_the_old_output(string name)
    {
        int cut = name switch
        {
            "cloud.xyz" => 12,
            "scan.ptx" => 24,
            _ => 7,
        };
        Write(name, SoundFiles.AsFile(name, SoundFiles.Contents[name])[..^cut]);
        Write("out" + name, "old");
        Typed($"transform @{name} -o @out{name} --scale 2").Exits(1, name);
        Assert.Equal("old", File.ReadAllText(At("out" + name)));
        Assert.Equal(2, Directory.GetFiles(Folder).Length);
    }

    [Theory]
    [InlineData(
        "a.ply",
        "ply\nformat binary_little_endian 1.0\nelement vertex 9000000000000\nproperty float x\nproperty float y\n"
            + "property float z\nend_header\n",
        "declares 9000000000000"
    )]
    [InlineData(
        "a.ply",
        "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\nend_header\n1 2\n",
        "no z coordinate. Their fields are: x, y"
    )]
    [InlineData(
        "a.ply",
        "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\nproperty float z\n"
            + "property uchar r\nend_header\n1 2 3 red\n",
        "line 9: 'red'"
    )]
    [InlineData("a.ply", "ply\nformat ascii 1.0\nelement vertex 1\nproperty quad x\n", "line 4")]
    [InlineData("a.pcd", "FIELDS x y z\nPOINTS 1\nDATA ascii\n1 2 3\n4 5 6\n", "line 5: the file has more rows")]
    [InlineData("a.pcd", "FIELDS x y z\nWIDTH 2\nHEIGHT 2\nPOINTS 3\nDATA ascii\n", "WIDTH times HEIGHT")]
    [InlineData(
        "a.pcd",
        "FIELDS x y z\nPOINTS 100000000\nDATA binary_compressed\n\u0001\0\0\0\0\0\0\u0047x",
        "declared to decompress"
    )]
    [InlineData("a.obj", "v 1 2 3", "not read as a cloud either, because its extension")]
    public void A_false_header_is_refused_with_its_cause(string name, string text, string words) =>
        Tool("info", Write(name, text)).Exits(1, words);

    [Fact]
    public void Headers_and_lines_have_a_limit()
    {
        Tool("info", Write("a.ply", "ply\n" + string.Concat(Enumerable.Repeat("comment\n", 200_000))))
            .Exits(1, "limit of 1 MiB");
        Tool("info", Write("a.xyz", "1 2 3\n" + new string('7', 3 << 20))).Exits(1, "line 2", "limit of 1 MiB");
    }
}
