using System.Text.RegularExpressions;
using GpuRigid.IO;

namespace GpuRigid.Tests;

/// <summary>What must hold for any inputs in any formats. Each seed makes other clouds.</summary>
public sealed partial class FileLawTests : Scratch
{
    /// <summary>The formats that have a place for every field of a <see cref="RandomCloud"/>.</summary>
    private static readonly string[] Formats = ["csv", "ply", "pcd", "las", "laz", "e57"];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_merge_means_what_each_input_means_alone_in_any_order(int seed)
    {
        Random random = new(seed);
        string[] inputs =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(index => InSomeFormat($"in{index}", new RandomCloud(random, count: 5).Table(), random)),
        ];
        foreach (string format in Formats)
        {
            random.Shuffle(inputs);
            PointCloud.Merge(inputs, At($"all.{format}"), [.. inputs.Select(_ => (Pose)RigidTransform.Identity)]);
            MeantPoint[] alone = [.. inputs.SelectMany(input => MeantPoint.Read(Converted(input, $"one.{format}")))];
            Assert.All(alone.Zip(MeantPoint.Read(At($"all.{format}"))), pair => AssertAlike(pair.First, pair.Second));
            Assert.Equal(alone.Length, Points($"all.{format}").Length);
        }

        // PCD has floats wherever those cost under a millimetre, and 8-bit colours are the coarsest.
        static void AssertAlike(MeantPoint alone, MeantPoint merged)
        {
            Near.Equal(alone.Position, merged.Position, 1e-3);
            Near.Equal(alone.Colour, merged.Colour, 1.0 / 255);
            Assert.Equal(alone.Intensity, merged.Intensity, 1.0 / 65535);
            Assert.Equal(alone.Time, merged.Time, 1e-6);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void No_value_depends_on_its_block_or_on_the_threads(int seed)
    {
        // The table is large enough for several threads, and the point that settles every unit comes last or first.
        RandomCloud cloud = new(new Random(seed), count: 40_000, decimals: 3 * seed);
        string[] rows = cloud.Rows();
        Write("last.csv", cloud.Header + string.Concat(rows));
        Write("first.csv", cloud.Header + string.Concat(Enumerable.Reverse(rows)));
        foreach (string format in (string[])["ply", "pcd", "las", "e57", "pts"])
        {
            Dictionary<string, double[]> last = Columns.Read(Converted(At("last.csv"), $"last.{format}"));
            Dictionary<string, double[]> first = Columns.Read(Converted(At("first.csv"), $"first.{format}"));
            Dictionary<string, double[]> serial = Columns.Read(
                ConvertedOnOneThread(At("last.csv"), $"serial.{format}")
            );
            Assert.Equal(last.Keys, first.Keys);
            Assert.All(last, column => Near.Equal(column.Value, Enumerable.Reverse(first[column.Key]), 1e-9));
            Assert.All(last, column => Assert.True(column.Value.SequenceEqual(serial[column.Key])));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Whatever_is_written_can_be_read(int seed)
    {
        Random random = new(seed);
        string[] names =
        [
            "label",
            "class",
            "time",
            "timeStamp",
            "rgb",
            "intensity",
            "i",
            "_",
            "a b",
            "Höhe",
            "-1",
            "7",
            "NormalX",
            "returnIndex",
            "X2",
            "comment",
            "nan",
        ];
        string[] values = ["0", "1", "-3", "0.5", "70000", "1e30", "nan", "word"];
        random.Shuffle(names);
        string row = string.Join(',', names[..5].Select(_ => values[random.Next(values.Length)]));
        Write("in.csv", $"x,y,z,{string.Join(',', names[..5])}\n1,2,3,{row}\n4,5,6,{row}\n");
        int written = 0;
        foreach (CloudFormat format in CloudFormat.All)
        {
            Command run = Tool("convert", At("in.csv"), "-o", At($"out{format}"));
            Assert.Equal(run.ExitCode == 0, File.Exists(At($"out{format}")));
            if (run.ExitCode == 0)
            {
                Near.Equal(Points("in.csv"), PointCloud.Read(At($"out{format}")).Positions);
                written++;
            }
        }

        Assert.True(written >= 10, $"Only {written} formats took {Text("in.csv")}");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Rounding_past_the_inputs_last_digit_gets_a_warning_with_its_size(int seed)
    {
        Random random = new(seed);
        int decimals = 3 + seed % 6;
        string input = Write("in.csv", new RandomCloud(random, count: 50, decimals).Table());
        (string Name, CloudOptions Options)[] outputs =
        [
            ("a.las", new()),
            ("b.las", new() { LasScale = 0.01 }),
            ("c.pcd", new()),
            ("d.ply", new() { Precision = CoordinatePrecision.AlwaysFloat }),
            ("e.xyz", new() { Decimals = 2 }),
            ("f.e57", new()),
        ];
        foreach ((string name, CloudOptions options) in outputs)
        {
            CloudResult result = PointCloud.Convert(input, At(name), options);
            double rounding = Points("in.csv")
                .Zip(Points(name), (before, after) => Near.Parts(before - after).Max(Math.Abs))
                .Max();
            IEnumerable<double> stated = result
                .Warnings.SelectMany(warning => Size().Matches(warning))
                .Select(size => double.Parse(size.Groups[1].Value, null));

            // A size is printed with two digits.
            Assert.InRange(rounding, 0, 1.05 * stated.Append(Math.Pow(10, -decimals) / 2).Max());
        }
    }

    [GeneratedRegex(@"by up to (\d+(\.\d+)?(E[-+]\d+)?)")]
    private static partial Regex Size();

    private string Converted(string input, string name)
    {
        PointCloud.Convert(input, At(name));
        return At(name);
    }

    private string ConvertedOnOneThread(string input, string name)
    {
        using CloudReader reader = CloudReader.Open(input);
        using CloudWriter writer = CloudWriter.Create(At(name), reader);
        while (reader.Read() is { } block)
        {
            writer.Write(block);
        }

        writer.Complete();
        return At(name);
    }

    private string InSomeFormat(string stem, string table, Random random) =>
        Converted(Write($"{stem}.txt", table), $"{stem}.{Formats[random.Next(Formats.Length)]}");
}
