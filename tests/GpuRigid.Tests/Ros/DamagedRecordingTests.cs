using GpuRigid.IO;
using GpuRigid.Ros;

namespace GpuRigid.Tests;

public sealed class DamagedRecordingTests : Recordings
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("plain.bag")]
    [InlineData("mcap/mcap.mcap")]
    [InlineData("sqlite/sqlite.db3")]
    public void A_recording_that_was_cut_short_gives_its_whole_messages_with_a_warning(string name)
    {
        byte[] whole = Bytes(name);
        string cut = $"cut{Path.GetExtension(name)}";
        SortedSet<int> counts = [];
        for (int length = whole.Length - 1; length > whole.Length / 3; length -= 499)
        {
            Write(cut, whole[..length]);
            Command run = Typed($"deskew @{cut} -o @map.ply --min-range 0");
            Assert.Contains(run.ExitCode == 0 ? "truncated" : cut, run.Error);
            bool hasAllLinks =
                run.Error.Contains("map -> odom -> base -> lidar") && !run.Error.Contains("only one pose");
            if (run.ExitCode == 0 && hasAllLinks)
            {
                counts.Add(Points("map.ply").Length);
                AssertOnWalls("map.ply", Points("map.ply").Length);
            }
        }

        Assert.True(counts.Count > 1, $"Every cut gave {string.Join(", ", counts)} points.");
    }

    [Theory]
    [InlineData("bz2.bag")]
    [InlineData("lz4.bag")]
    [InlineData("zstd/zstd.mcap")]
    public void A_compressed_recording_that_lost_its_index_gives_everything(string name)
    {
        string cut = Write($"cut{Path.GetExtension(name)}", Bytes(name)[..^40]);
        using Recording whole = Recording.Open(At(name), null, Cancellation);
        using Recording shorter = Recording.Open(cut, null, Cancellation);
        Assert.Equal(whole.Topics, shorter.Topics);
        Assert.Contains(shorter.Messages, message => message.IsWarning && message.Text.Contains("truncated"));
    }

    [Theory]
    [InlineData("plain.bag")]
    [InlineData("bz2.bag")]
    [InlineData("lz4.bag")]
    [InlineData("topics.bag")]
    [InlineData("mcap/mcap.mcap")]
    [InlineData("zstd/zstd.mcap")]
    [InlineData("sqlite/sqlite.db3")]
    [InlineData("messages/messages.db3")]
    [InlineData("whole/whole.db3.zstd")]
    [InlineData("mcap/metadata.yaml")]
    public async Task A_mutated_recording_is_read_or_refused_as_a_format_fault(string name)
    {
        byte[] sound = Bytes(name);
        string path = name.EndsWith(".yaml", StringComparison.Ordinal) ? At("mcap") : At(name);
        int read = 0;
        for (int seed = 0; seed < Mutations.Rounds; seed++)
        {
            Write(name, Mutations.Apply(sound, new Random(seed)));
            Task<Exception?> round = Task.Run(() => Record.Exception(() => MakeMap(path)), Cancellation);
            Exception? error = await round.WaitAsync(TimeSpan.FromMinutes(2), Cancellation);
            Assert.True(error is null or CloudFormatException, $"Seed {seed}: {error}");
            read += error is null ? 1 : 0;
        }

        Assert.InRange(read, 1, Mutations.Rounds - 1);
    }

    [Fact]
    public void A_missing_part_is_named()
    {
        File.Delete(At("mcap/mcap.mcap"));
        Typed("info @mcap").Exits(1, "mcap.mcap, which does not exist");
    }

    [Fact]
    public void A_chunk_past_the_limit_is_refused_before_it_is_unpacked()
    {
        byte[] chunk =
        [
            .. Made.Bytes(false, 0L, 0L, 1L << 40, 0),
            .. MadeMcap.Text("zstd"),
            .. Made.Bytes(false, 4L, 0),
        ];
        Write("in.mcap", new MadeMcap().Record(6, chunk).File);
        Typed("info @in.mcap").Exits(1, "bytes in a chunk", "the limit is 536,870,912");
    }

    [Fact]
    public void A_message_past_the_limit_is_refused_before_it_is_read()
    {
        const long Length = 300 << 20;
        byte[] empty = new MadeMcap().File;
        using (FileStream sparse = File.Create(At("in.mcap")))
        {
            sparse.Write([.. empty[..^37], 5, .. Made.Bytes(false, Length, (ushort)1)]);
            sparse.Position += Length - sizeof(ushort);
            sparse.Write(empty.AsSpan(^37));
        }

        Typed("info @in.mcap").Exits(1, "bytes in a message", "the limit is 268,435,456");
    }

    [Fact]
    public void Frames_past_the_limit_are_refused()
    {
        MadeMcap mcap = new();
        for (int frame = 0; frame < 10_000; frame++)
        {
            mcap.Link("map", $"tag{frame}");
        }

        Write("in.mcap", mcap.File);
        Typed("info @in.mcap").Exits(1, "10,001 frames", "the limit is 10,000");
    }

    [Theory]
    [InlineData("map base odom base", "two parents, map and odom")]
    [InlineData("odom base base odom", "its own ancestor")]
    [InlineData("map odom earth base", "map -> odom")]
    public void Frames_that_form_no_one_tree_are_refused(string frames, string words)
    {
        string[] names = frames.Split(' ');
        Write("in.mcap", new MadeMcap().Link(names[0], names[1]).Link(names[2], names[3]).File);
        using Recording recording = Recording.Open(At("in.mcap"), null, Cancellation);
        Refused.With<CloudFormatException>(() => recording.GetTrajectory("base", "map"), words);
    }

    [Fact]
    public void Poses_are_taken_by_their_stamps_however_many_other_links_there_are()
    {
        MadeMcap mcap = new MadeMcap().Link("map", "base", second: 5, x: 40).Link("map", "base", second: 1, x: 0);
        for (int pose = 0; pose < 410_000; pose++)
        {
            mcap.Link("base", "wheel", second: pose);
        }

        Write("in.mcap", mcap.File);
        using Recording recording = Recording.Open(At("in.mcap"), null, Cancellation);
        Near.Equal(new Vector3d(10, 0, 0), recording.GetTrajectory("base").At(2).Translation, 1e-12);
    }

    private void MakeMap(string path)
    {
        using Recording recording = Recording.Open(path, null, Cancellation);
        MapOptions choice = new()
        {
            Topic = recording.Topics.FirstOrDefault(topic => topic.Kind == TopicKind.Clouds)?.Name,
            PoseTopic = path == At("topics.bag") ? "/odom" : null,
        };
        DeskewOptions options = new() { Coverage = new PoseCoverage { SkipsUncoveredScans = true } };
        ScanRun.DeskewAndMerge(recording.GetPosedScans(choice), At("map.ply"), options, Cancellation);
    }
}
