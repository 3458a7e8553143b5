using System.Text;
using System.Text.Json.Nodes;
using GpuRigid.Cli;

namespace GpuRigid.Tests;

/// <summary>The base of tests that make files, in a folder that is removed afterwards.</summary>
public abstract class Scratch : IDisposable
{
    /// <summary>A pose with no special axis or angle.</summary>
    protected static readonly RigidTransform Turn = new(Quaterniond.FromAxisAngle(new(1, -2, 3), 0.9), new(4, -5, 6));

    /// <summary>The tool's assembly, to start with dotnet where a test needs a process of its own.</summary>
    protected static readonly string ToolPath = typeof(Terminal).Assembly.Location;

    /// <summary>
    /// A program to test in place of the tool that was built with the tests: the native one, for instance.
    /// </summary>
    private static readonly string? OtherBuild = Environment.GetEnvironmentVariable("GPURIGID_TOOL");

    protected string Folder { get; } = Directory.CreateTempSubdirectory("gpurigid-test").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Runs the tool in a process of its own.</summary>
    private protected static Command ToolProcess(params string[] arguments) =>
        OtherBuild is null ? Command.Run("dotnet", [ToolPath, .. arguments]) : Command.Run(OtherBuild, arguments);

    private protected static Command Tool(params string[] arguments)
    {
        if (OtherBuild is not null)
        {
            return ToolProcess(arguments);
        }

        using StringWriter output = new();
        using StringWriter error = new();
        int exitCode = Cli.Program.Run(arguments, new Terminal(output, error));
        return new Command(exitCode, output.ToString(), error.ToString());
    }

    protected static JsonNode ToolJson(params string[] arguments) =>
        JsonNode.Parse(Tool([.. arguments, "--json"]).Succeeds().Output)!;

    /// <summary>
    /// Runs a command line whose words have no blanks. A word such as @in.ply names a file in the folder.
    /// </summary>
    private protected Command Typed(string line) =>
        Tool([.. line.Split(' ').Select(word => word.StartsWith('@') ? At(word[1..]) : word)]);

    /// <summary>Runs a shell script in the folder, with the tool as gpurigid.</summary>
    private protected Command Shell(string script)
    {
        Repository.RequireProgram("bash");
        string tool = OtherBuild is null ? $"dotnet '{ToolPath}'" : $"'{OtherBuild}'";
        return Command.Run("bash", "-ec", $"cd '{Folder}'\ngpurigid() {{ {tool} \"$@\"; }}\n{script}");
    }

    protected string Text(string name) => File.ReadAllText(At(name));

    protected Vector3d[] Points(string name) => IO.PointCloud.ReadPoints(At(name));

    /// <summary>One field of every point of a file in the folder.</summary>
    protected double[] Column(string name, string field) => Columns.Read(At(name))[field];

    protected string At(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text, byte[]? body = null) =>
        Write(name, [.. Encoding.UTF8.GetBytes(text), .. body ?? []]);

    protected string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name))!);
        File.WriteAllBytes(At(name), bytes);
        return At(name);
    }
}
