using System.Diagnostics;
using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>The tool as a process, writing over its own input while things go wrong.</summary>
public sealed class NothingLostTests : Scratch
{
    private const int Rows = 3_000_000;

    private static ReadOnlySpan<byte> Row => "1.25 2.5 3.75\n"u8;

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("HUP")]
    [InlineData("QUIT")]
    [InlineData("KILL")]
    public void A_signal_midway_leaves_the_old_file(string signal)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The test sends POSIX signals through GNU env.");

        // A job in a shell's background is born ignoring Ctrl-C, so that is put right first.
        using Process tool = Command.Start(
            "env",
            "--default-signal",
            "dotnet",
            ToolPath,
            "transform",
            WriteCloud(),
            "-o",
            At("in.xyz"),
            "--euler",
            "XYZ:1,2,3",
            "--device",
            "reference"
        );
        Assert.True(
            SpinWait.SpinUntil(
                () => new DirectoryInfo(Folder).GetFiles(".gpurigid*").Any(file => file.Length > 0),
                TimeSpan.FromMinutes(1)
            )
        );
        Command.Run("bash", "-c", $"kill -{signal} {tool.Id}").Succeeds();
        tool.WaitForExit();

        Assert.Equal(signal == "KILL" ? 137 : 130, tool.ExitCode);
        AssertCloudIsUnchanged();
        Assert.Equal(signal == "KILL" ? 2 : 1, Directory.GetFiles(Folder).Length);
    }

    [Fact]
    public void A_write_that_runs_out_of_room_leaves_the_old_file()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The test limits the size of files with ulimit.");

        // The runtime's own double mapping of code is a file too, and would meet the limit first.
        const string Limited = "trap '' XFSZ; ulimit -f 1000; DOTNET_EnableWriteXorExecute=0 exec dotnet \"$@\"";
        Command
            .Run("bash", "-c", Limited, "-", ToolPath, "transform", WriteCloud(), "-o", At("in.xyz"), "--scale", "2")
            .Exits(1, "in.xyz", "larger than");
        AssertCloudIsUnchanged();
        Assert.Single(Directory.GetFiles(Folder));
    }

    [Fact]
    public void A_replaced_file_keeps_its_mode_and_a_link_stays_a_link()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has no file modes.");
            return;
        }

        File.SetUnixFileMode(Write("real.xyz", "1 2 3\n"), UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.CreateSymbolicLink(At("link.xyz"), "real.xyz");
        PointCloud.Transform(At("link.xyz"), At("link.xyz"), SimilarityTransform.FromScale(2));

        Assert.Equal("2 4 6\n", File.ReadAllText(At("real.xyz")));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(At("real.xyz")));
        Assert.Equal("real.xyz", new FileInfo(At("link.xyz")).LinkTarget);
    }

    private string WriteCloud()
    {
        using FileStream file = File.Create(At("in.xyz"));
        for (int point = 0; point < Rows; point++)
        {
            file.Write(Row);
        }

        return file.Name;
    }

    private void AssertCloudIsUnchanged()
    {
        byte[] cloud = File.ReadAllBytes(At("in.xyz"));
        Assert.Equal(Rows * Row.Length, cloud.Length);
        Assert.Equal(Rows, cloud.AsSpan().Count(Row));
    }
}
