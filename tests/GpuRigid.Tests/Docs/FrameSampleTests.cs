namespace GpuRigid.Tests;

[Collection(ValidatedVulkan.Collection)]
public sealed class FrameSampleTests : Scratch
{
    private const int Side = 128;
    private const double Wall = 0.93;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_sample_draws_what_it_moved_and_the_validation_layer_finds_nothing(bool forcesStaging)
    {
        new ValidatedVulkan().Dispose();
        Repository.RequireProgram("glslangValidator");
        Dictionary<string, string> validation = new()
        {
            ["VK_INSTANCE_LAYERS"] = "VK_LAYER_KHRONOS_validation",
            ["VK_LAYER_ENABLES"] = "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT",
            ["VK_LOADER_DEBUG"] = "layer",
        };
        string[] flags = forcesStaging ? ["--force-staging"] : [];
        Command run = Command.Run(validation, "dotnet", [typeof(Sample.Arm).Assembly.Location, Folder, .. flags]);

        run.Exits(0, "Insert instance layer \"VK_LAYER_KHRONOS_validation\"");
        Assert.StartsWith("Drew 4 frames", Assert.Single(run.Output.Trim().Split('\n')));
        Assert.True(!forcesStaging || run.Output.Contains("with staging"));
        for (int frame = 0; frame < 4; frame++)
        {
            byte[] pixels = File.ReadAllBytes(At($"{frame}.ppm"))[^(3 * Side * Side)..];
            double radians = frame * Math.PI / 6;
            (double sin, double cos) = Math.SinCos(radians);

            // The upper arm stays, and the forearm turns with its normals. Each colour is 0.5 + 0.5 n.
            Near.Equal([0.5, 1, 0.5], ColourAt(pixels, -0.6, 0), 0.01);
            Near.Equal([0.5 - 0.5 * sin, 0.5 + 0.5 * cos, 0.5], ColourAt(pixels, 0.7 * cos, 0.7 * sin), 0.01);
            Near.Equal([0, 0, 0], ColourAt(pixels, 0.7 * Math.Cos(radians - 0.3), 0.7 * Math.Sin(radians - 0.3)));
            AssertWalls(pixels, lowerWall: 0.1 * frame - Wall);
        }
    }

    /// <summary>
    /// The sweep is white. Deskewed, it lies on the walls of its own frame's room, and draws all four.
    /// </summary>
    private static void AssertWalls(byte[] pixels, double lowerWall)
    {
        const double Pixel = 2.0 / Side;
        (double X, double Y)[] white =
        [
            .. from index in Enumerable.Range(0, Side * Side)
            where pixels.AsSpan(3 * index, 3) is [255, 255, 255]
            select ((index % Side + 0.5) * Pixel - 1, 1 - (index / Side + 0.5) * Pixel),
        ];
        int[] onEachWall =
        [
            white.Count(point => Math.Abs(point.X + Wall) < Pixel),
            white.Count(point => Math.Abs(point.X - Wall) < Pixel),
            white.Count(point => Math.Abs(point.X) < Wall - Pixel && Math.Abs(point.Y - Wall) < Pixel),
            white.Count(point => Math.Abs(point.X) < Wall - Pixel && Math.Abs(point.Y - lowerWall) < Pixel),
        ];
        Assert.Equal(white.Length, onEachWall.Sum());
        Assert.All(onEachWall, count => Assert.InRange(count, 90, Side));
    }

    private static IEnumerable<double> ColourAt(byte[] pixels, double x, double y)
    {
        int column = (int)((1 + x) / 2 * Side);
        int row = (int)((1 - y) / 2 * Side);
        return pixels.Skip(3 * (row * Side + column)).Take(3).Select(level => level / 255.0);
    }
}
