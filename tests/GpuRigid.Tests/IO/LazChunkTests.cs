using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>How chunks are found, which of their layers are kept, and what becomes of those that are damaged.</summary>
public sealed class LazChunkTests : Scratch
{
    private const int Count = 51_000;

    /// <summary>Where the "laszip encoded" record has its content, in a file that has no other.</summary>
    private const int Scheme = 375 + 54;

    private const int ChunkPointsAt = Scheme + 12;
    private const int CountAt = 247;

    [Theory]
    [InlineData(1, "streamed")]
    [InlineData(1, "interrupted")]
    [InlineData(1, "cut off")]
    [InlineData(1, "zeroed")]
    [InlineData(8, "streamed")]
    [InlineData(8, "interrupted")]
    [InlineData(8, "cut off")]
    [InlineData(8, "zeroed")]
    public void A_table_may_be_at_the_end_or_absent(int format, string table)
    {
        byte[] file = Pack(format);
        long start = TableStart(file);
        file = table switch
        {
            "streamed" => [.. With(file, PointsStart(file), -1L), .. BitConverter.GetBytes(start)],
            "interrupted" => With(file, PointsStart(file), (long)PointsStart(file))[..(int)start],
            "cut off" => file[..(int)start],
            _ => [.. file[..(int)start], .. new byte[20]],
        };
        Write("in.laz", file);

        Command run = Typed("transform @in.laz -o @out.laz --translate 1,0,0").Succeeds();
        Assert.Equal(table != "streamed", run.Error.Contains("no chunk table"));
        Near.Equal([.. Points("in.las").Select(point => point + Vector3d.UnitX)], Points("out.laz"), 1e-9);
    }

    [Fact]
    public void A_chunk_size_of_zero_means_that_the_table_tells()
    {
        byte[] copc = File.ReadAllBytes(Repository.Sample("laz/f7.copc.laz"));
        int scheme = copc.AsSpan().IndexOf("laszip encoded"u8) + 52;
        Write("zero.laz", With(copc, scheme + 12, 0));
        Assert.Equal(PointCloud.ReadPoints(Repository.Sample("laz/f7.copc.laz")), Points("zero.laz"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    public void A_chunk_that_is_too_large_to_hold_is_decoded_in_pieces(int format)
    {
        const int Many = 270_000;
        byte[] file = Pack(format, Many);
        LazItems items = new(format, Made.LasSizes[format] + MadeSurvey.ExtraBytes);
        RecordRun records = new(MadeSurvey.Body(File.ReadAllBytes(At("in.las"))), items.Stride);
        using MemoryStream chunk = new();
        items.Encode(records, kept: null, chunk);
        Write(
            "in.laz",
            [.. With(file, ChunkPointsAt, 1_000_000)[..PointsStart(file)], .. new byte[8], .. chunk.ToArray()]
        );

        Typed("convert @in.laz -o @again.laz").Succeeds();
        Assert.True(file.AsSpan().SequenceEqual(File.ReadAllBytes(At("again.laz"))));
    }

    [Fact]
    public void A_file_without_chunks_is_read()
    {
        byte[] file = With(Pack(format: 3, count: 1000), Scheme, (short)1);
        Write("in.laz", [.. file[..PointsStart(file)], .. file[(PointsStart(file) + 8)..(int)TableStart(file)]]);
        Assert.Equal(Points("in.las"), Points("in.laz"));
    }

    [Theory]
    [InlineData("--axis-angle 0,0,1,30", new[] { 0, 1 })]
    [InlineData("--scale 1,1,0.999", new[] { 1 })]
    public void A_move_codes_only_the_layers_that_change(string step, int[] changed)
    {
        // The other layers are filled with nonsense, which decoding them would show.
        byte[] file = Pack(format: 8, count: 1000);
        Array.ForEach(Layers(file)[2..], layer => file.AsSpan(layer).Fill(0x55));
        Write("in.laz", file);
        Typed("convert @in.laz -o @out.las").Exits(1, "chunk 1", "damaged");

        Typed($"transform @in.laz -o @out.laz {step}").Succeeds();
        byte[] moved = File.ReadAllBytes(At("out.laz"));
        IEnumerable<bool> areSame = Layers(file)
            .Zip(Layers(moved), (old, now) => file.AsSpan(old).SequenceEqual(moved.AsSpan(now)));
        Assert.Equal(changed, areSame.Index().Where(layer => !layer.Item).Select(layer => layer.Index));
    }

    [Theory]
    [InlineData("intensity")]
    [InlineData("gps_time")]
    [InlineData("return_number")]
    [InlineData("scanner_channel")]
    [InlineData("withheld")]
    [InlineData("green")]
    public void A_field_that_an_application_changes_is_coded_anew_with_all_that_depends_on_it(string field) =>
        AssertPackedAndPlainAgree(
            (reader, writer) => writer.WriteAll(reader, block => block.Column<double>(field).Fill(1))
        );

    [Fact]
    public void Version_4_follows_each_points_own_channel()
    {
        // While all points are in channel 0, the two versions have the same code.
        PointCloud.Convert(
            Write("in.las", MadeSurvey.Las(format: 10, count: 3000, changesChannel: false)),
            At("3.laz")
        );
        Write("4.laz", WithVersion(File.ReadAllBytes(At("3.laz")), 4));
        foreach (string name in (string[])["3.laz", "4.laz"])
        {
            using CloudReader reader = CloudReader.Open(At(name));
            using CloudWriter writer = CloudWriter.Create(At(name), reader);
            writer.WriteAll(reader, block =>
                new Random(1).GetItems([0, 1, 1, 1, 2, 3], block.Column<int>("scanner_channel"))
            );
            writer.Complete();
        }

        Assert.Equal(Columns.Read(At("3.laz")), Columns.Read(At("4.laz")));
        Assert.NotEqual(File.ReadAllBytes(At("3.laz")), WithVersion(File.ReadAllBytes(At("4.laz")), 3));

        static byte[] WithVersion(byte[] file, short version) =>
            Enumerable.Range(0, 4).Aggregate(file, (bytes, item) => With(bytes, Scheme + 34 + 6 * item + 4, version));
    }

    [Fact]
    public void Blocks_that_no_longer_make_whole_chunks_are_coded_anew()
    {
        AssertPackedAndPlainAgree(
            (reader, writer) =>
            {
                writer.WriteAll(reader);
                reader.Rewind();
                writer.WriteAll(reader);
            }
        );
        Assert.Equal(2 * Count, Points("out.laz").Length);
    }

    [Fact]
    public void Points_that_an_application_makes_nan_are_left_out_and_not_counted()
    {
        AssertPackedAndPlainAgree((reader, writer) => writer.WriteAll(reader, DropWestern));
        Assert.Equal(Points("in.las").Where(point => point.X >= 0), Points("out.laz"));

        static void DropWestern(PointBlock block)
        {
            foreach (ref Vector3d point in block.Positions)
            {
                point = point.X < 0 ? point with { X = double.NaN } : point;
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void A_file_that_lies_or_is_cut_short_is_refused_and_leaves_no_output(int format)
    {
        byte[] file = Pack(format);
        int table = (int)TableStart(file);
        (byte[] File, string Cause)[] cases =
        [
            (file[..(file.Length / 2)], "truncated"),
            (file[..^3], "truncated"),
            (With(file, PointsStart(file), -1L)[..(file.Length / 2)], "damaged or truncated"),
            (With(file, table + 4, int.MaxValue), "lists 2147483647 chunks"),
            (With(file, table + 4, 1), "do not hold the 51000 points"),
            (With(file, table + 8, (byte)(file[table + 8] + 9)), "chunk"),
            (With(file, CountAt, 1L << 40), "declares 1099511627776 points"),
            (With(file, CountAt, Count + 1L), "chunk 2"),
            (With(file, CountAt, Count - 9L), "chunk 2"),
            (With(file, ChunkPointsAt, 40_000), "chunk 1"),
            (With(file, PointsStart(file) + 2000, -1L), "chunk 1"),
            (With(file, Scheme + 34 + 4, (short)9), "version 9"),
            (With(file, 375 + 2, (byte)'?'), "'laszip encoded' record is missing"),
        ];
        Assert.All(cases, each =>
        {
            Write("in.laz", each.File);
            Typed("transform @in.laz -o @out.laz --axis-angle 0,0,1,30").Exits(1, "in.laz", each.Cause);
            Assert.Equal(2, Directory.GetFiles(Folder).Length);
        });
    }

    private static int PointsStart(byte[] file) => BitConverter.ToInt32(file, 96);

    private static long TableStart(byte[] file) => BitConverter.ToInt64(file, PointsStart(file));

    private static byte[] With(byte[] file, int at, object value)
    {
        byte[] changed = [.. file];
        Made.Bytes(bigEndian: false, value).CopyTo(changed, at);
        return changed;
    }

    /// <summary>Where each layer of the first chunk lies, in point format 8.</summary>
    private static Range[] Layers(byte[] file)
    {
        var layers = new Range[11 + MadeSurvey.ExtraBytes];
        int lengths = PointsStart(file) + 8 + Made.LasSizes[8] + MadeSurvey.ExtraBytes + 4;
        int start = lengths + 4 * layers.Length;
        for (int layer = 0; layer < layers.Length; layer++)
        {
            int end = start + BitConverter.ToInt32(file, lengths + 4 * layer);
            layers[layer] = start..end;
            start = end;
        }

        return layers;
    }

    private byte[] Pack(int format, int count = Count)
    {
        PointCloud.Convert(Write("in.las", MadeSurvey.Las(format, count)), At("in.laz"));
        return File.ReadAllBytes(At("in.laz"));
    }

    private void AssertPackedAndPlainAgree(Action<CloudReader, CloudWriter> write)
    {
        Pack(format: 8);
        foreach (string extension in (string[])["las", "laz"])
        {
            using CloudReader reader = CloudReader.Open(At($"in.{extension}"));
            using CloudWriter writer = CloudWriter.Create(At($"out.{extension}"), reader);
            write(reader, writer);
            writer.Complete();
        }

        PointCloud.Convert(At("out.laz"), At("unpacked.las"));
        Assert.True(File.ReadAllBytes(At("out.las")).AsSpan().SequenceEqual(File.ReadAllBytes(At("unpacked.las"))));
    }
}
