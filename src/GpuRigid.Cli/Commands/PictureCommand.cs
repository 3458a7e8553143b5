using GpuRigid.IO;

namespace GpuRigid.Cli;

internal sealed class PictureCommand : ToolCommand
{
    private readonly InputFiles inputs;
    private readonly Option<string> output;
    private readonly CloudFlags flags;

    public PictureCommand()
        : base(
            "picture",
            "Draw clouds from the top, the front and the side, to see whether a move was right.",
            "map.laz -o map.png",
            "moved.ply target.ply -o check.png"
        )
    {
        inputs = Files(
            "IN",
            "Clouds of any formats. One keeps its own colours, and several get one each.",
            ArgumentArity.OneOrMore
        );
        output = Output("The PNG file.");
        flags = new CloudFlags(this, CloudUse.Read);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        string target = parsed.GetRequiredValue(output);
        if (!target.EndsWith(".png", StringComparison.OrdinalIgnoreCase))
        {
            throw new UsageException($"The picture is a PNG, so {target} should end in .png.");
        }

        CloudOptions options = flags.Apply(new CloudOptions(), parsed, terminal);
        CloudOutline[] clouds = Array.ConvertAll(inputs.Read(parsed), path => Outline(path, options, terminal));
        if (clouds.All(cloud => cloud.Points == 0))
        {
            throw new CloudFormatException(clouds[0].Path, "there is no finite point to draw.");
        }

        Picture picture = new(clouds);
        foreach ((int index, CloudOutline cloud) in clouds.Index())
        {
            terminal.Task = $"drawing {Path.GetFileName(cloud.Path)}";
            using CloudReader reader = CloudReader.Open(cloud.Path, options);
            reader.ForEach(block => picture.Add(index, block), terminal.Cancellation);
        }

        LocalFile.Write(target, picture.Draw().WritePng);
        terminal.Tell(picture.Notes(), warnings: []);
        terminal.Out.WriteLine($"Drew {clouds.Sum(cloud => cloud.Points) - picture.Strays:N0} points to {target}.");
        return ExitCode.Done;
    }

    private static CloudOutline Outline(string path, CloudOptions options, Terminal terminal)
    {
        terminal.Task = $"measuring {Path.GetFileName(path)}";
        using CloudReader reader = CloudReader.Open(path, options);
        CloudOutline outline = CloudOutline.Read(reader, terminal.Cancellation);
        terminal.Tell(reader.Notes, reader.Warnings, prefix: $"{path}: ");
        return outline;
    }
}
