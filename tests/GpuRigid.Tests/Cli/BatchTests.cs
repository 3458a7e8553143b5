using GpuRigid.Cli;

namespace GpuRigid.Tests;

public sealed class BatchTests : Scratch
{
    private string[] Tiles => [.. Enumerable.Range(1, 7).Select(i => Write($"tile{i}.csv", $"x,y,z\n{i},0,0\n"))];

    [Fact, Trait("Tool", "Smoke")]
    public void Many_inputs_carry_on_past_a_bad_one_and_can_resume()
    {
        string[] command = ["transform", .. Tiles, "-o", At("out"), "--translate", "10,0,0"];
        Write("tile2.csv", "x,y,z\n1,?,0\n");
        File.Delete(At("tile5.csv"));
        Assert.Contains(
            "5 of 7 files",
            Tool(command)
                .Exits(1, "2 of 7 files failed", "tile2.csv, line 2", "tile5.csv: there is no such file")
                .Output
        );

        Assert.Equal(7, Tiles.Length);
        command = ["transform", At("tile*.csv"), .. command[8..]];
        Write("out/tile1.csv", "kept");
        Assert.Contains("2 of 7 files (5 already there)", Tool([.. command, "--skip-existing"]).Succeeds().Output);
        Assert.Equal(
            ("kept", "x,y,z\n15,0,0\n"),
            (File.ReadAllText(At("out/tile1.csv")), File.ReadAllText(At("out/tile5.csv")))
        );
    }

    [Theory]
    [InlineData("day?/scans/*.csv", "a.csv b.csv")]
    [InlineData("*/*/b.csv", "b.csv")]
    [InlineData("day*/other/../scans/?.csv", "a.csv")]
    public void Wildcards_in_folder_names_are_expanded(string pattern, string moved)
    {
        Array.ForEach(["day1/scans", "day1/other", "day2/scans", "day3", "day10/scans"], name =>
            Directory.CreateDirectory(At(name))
        );
        Array.ForEach(["day1/scans/a.csv", "day2/scans/b.csv", "day10/scans/c.csv"], name =>
            Write(name, "x,y,z\n1,2,3\n")
        );

        Tool("transform", At(pattern), "-o", At("out/"), "--scale", "2").Succeeds();
        Assert.Equal(moved.Split(' '), Directory.GetFiles(At("out")).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("*.las")]
    [InlineData("nowhere/*.csv")]
    [InlineData("no*/tile1.csv")]
    public void A_wildcard_that_matches_nothing_says_so_and_creates_nothing(string pattern)
    {
        string poses = Write("poses.txt", "0 0 0 0 0 0 0 1\n");
        Tool("transform", At(pattern), "-o", At("out/"), "--scale", "2").Exits(1, "no file matches");
        Tool("merge", At(pattern), "-o", At("map.csv"), "--poses", poses).Exits(1, "no file matches");
        Tool("info", At(pattern)).Exits(1, "no file matches");
        Assert.Equal([poses], Directory.GetFileSystemEntries(Folder));

        Tool("transform", At(pattern), Tiles[1], "-o", At("out"), "--scale", "2").Exits(1, "1 of 2 files failed");
        Assert.Equal("x,y,z\n4,0,0\n", File.ReadAllText(At("out/tile2.csv")));
    }

    [Fact]
    public void A_command_for_one_file_takes_a_wildcard_that_matches_one()
    {
        Assert.Equal(7, Tiles.Length);
        Assert.Equal([3, 0, 0], ToolJson("info", At("*3.csv"))["max"].Numbers());
        Tool("info", At("*.csv")).Exits(2, "one file", "you named 7");
    }

    [Fact, Trait("Tool", "Smoke")]
    public void Names_in_any_script_are_printed_as_they_are()
    {
        const string Name = "Łódź-点群.csv";
        string cloud = Write(Name, "x,y,z\n1,2,3\n");
        Assert.Contains(Name, ToolProcess("transform", cloud, "-o", cloud, "--scale", "2").Succeeds().Output);
        ToolProcess("info", At($"no-{Name}")).Exits(1, Name);
    }

    [Fact]
    public void Inputs_that_would_overwrite_each_other_are_refused()
    {
        Directory.CreateDirectory(At("other"));
        Tool("transform", Tiles[0], Write("other/tile1.csv", "1 2 3"), "-o", At("out"), "--scale", "2")
            .Exits(2, "same file");
        Tool("transform", Tiles[0], Tiles[1], "-o", At("out.csv"), "--scale", "2").Exits(2, "merge");
    }

    [Fact]
    public void Under_mpirun_each_tile_is_written_exactly_once()
    {
        Repository.RequireProgram("mpirun");

        // In place, a tile that was written twice would have moved twice. The rank's own count says that neither took
        // all.
        Command run = Command
            .Run(
                "mpirun",
                [
                    "--allow-run-as-root",
                    "--oversubscribe",
                    "--mca",
                    "plm",
                    "isolated",
                    "--mca",
                    "oob_tcp_if_include",
                    "lo",
                    "-n",
                    "2",
                    "dotnet",
                    ToolPath,
                    "transform",
                    .. Tiles,
                    "-o",
                    Folder,
                    "--translate",
                    "10,0,0",
                    "--shard",
                    "auto",
                ]
            )
            .Succeeds();
        Assert.Contains("4 of 4 files of shard 0/2", run.Output);
        Assert.Contains("3 of 3 files of shard 1/2", run.Output);
        Assert.All(Enumerable.Range(1, 7), i =>
            Assert.Equal($"x,y,z\n{i + 10},0,0\n", File.ReadAllText(At($"tile{i}.csv")))
        );
    }

    [Theory]
    [InlineData("SLURM_PROCID=2 SLURM_STEP_NUM_TASKS=3 SLURM_NTASKS=9", 2, 3)]
    [InlineData("SLURM_PROCID=0 SLURM_NTASKS=9 OMPI_COMM_WORLD_RANK=4 OMPI_COMM_WORLD_SIZE=5", 4, 5)]
    [InlineData(
        "SLURM_PROCID=0 SLURM_NTASKS=1 SLURM_ARRAY_TASK_ID=5 SLURM_ARRAY_TASK_COUNT=4 SLURM_ARRAY_TASK_MIN=1 "
            + "SLURM_ARRAY_TASK_MAX=7 SLURM_ARRAY_TASK_STEP=2",
        2,
        4
    )]
    public void A_schedulers_rank_gives_the_shard(string environment, int index, int count) =>
        Assert.Equal(
            new Shard(index, count),
            Shard.Parse(
                "auto",
                environment
                    .Split(' ')
                    .Select(pair => pair.Split('='))
                    .ToDictionary(pair => pair[0], pair => pair[1])
                    .GetValueOrDefault
            )
        );

    [Fact]
    public void A_shard_that_makes_no_sense_is_wrong_usage()
    {
        Assert.All(["2/2", "-1/2", "0/0", "1"], text =>
            Assert.Throws<UsageException>(() => Shard.Parse(text, _ => null))
        );
        Refused.With<UsageException>(() => Shard.Parse("auto", _ => null), "mpirun");
    }

    [Theory]
    [InlineData("csv", "1\r\nx;y;z;i\r\n1,5;0;0;7")]
    [InlineData(
        "ply",
        "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\nproperty float z\n"
            + "element face 0\nend_header\n1.5 0 0"
    )]
    [InlineData("pcd", "FIELDS x y z\nWIDTH 1\nHEIGHT 1\nPOINTS 1\nDATA ascii\n1.5 0 0\n")]
    [InlineData("pcd", "FIELDS x y z\nPOINTS 1\nDATA binary_compressed\n\r\0\0\0\f\0\0\0\v\0\0\u00C0?\0\0\0\0\0\0\0\0")]
    [InlineData("bin", "\0\0\u00C0?\0\0\0\0\0\0\0\0\0\0\0\0")]
    public void Merge_joins_scans_by_their_poses_in_every_format(string extension, string text)
    {
        string scan = Write($"scan.{extension}", System.Text.Encoding.Latin1.GetBytes(text));
        string output = At($"map.{extension}");
        string poses = Write("poses.txt", "# t x y z qx qy qz qw\n0 0 0 0 0 0 0 1\n1 0 0 5 0 0 1 0\n2 1 2 3 0 0 0 1\n");

        Assert.DoesNotContain(
            "warning",
            Tool("merge", scan, scan, scan, "-o", output, "--poses", poses).Succeeds().Error
        );
        Assert.Equal([new(1.5, 0, 0), new(-1.5, 0, 5), new Vector3d(2.5, 2, 3)], IO.PointCloud.ReadPoints(output));
        Assert.DoesNotContain("declares", Tool("info", output).Error);
        Tool("merge", scan, scan, "-o", output, "--poses", poses).Exits(1, "2 scans and 3 poses");

        Tool("merge", scan, scan, Write("other.xyz", "1 2 3 4 5\n"), "-o", output, "--poses", poses).Succeeds();
        Assert.Equal([new(1.5, 0, 0), new(-1.5, 0, 5), new Vector3d(2, 4, 6)], IO.PointCloud.ReadPoints(output));
    }
}
