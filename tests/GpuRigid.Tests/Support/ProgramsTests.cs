namespace GpuRigid.Tests;

public sealed class ProgramsTests : Scratch
{
    [Fact]
    public void On_Windows_a_program_ends_in_exe_and_bash_is_not_the_one_that_starts_Linux()
    {
        Write("system32/bash.exe", "");
        string bash = Write(Path.Combine("Git", "bash.exe"), "");
        string node = Write(Path.Combine("nodejs", "node.exe"), "");
        string[] folders = [At("system32"), At("nodejs"), At("Git")];

        Assert.Equal(bash, Programs.Find("bash", folders, isWindows: true));
        Assert.Equal(node, Programs.Find("node", folders, isWindows: true));
        Assert.Null(Programs.Find("node", folders, isWindows: false));
    }
}
