using System.Text.Json.Nodes;

namespace GpuRigid.Tests;

/// <summary>
/// Runs the scripts in tests/Readers, with the npm packages that <c>./build.sh test</c> installs for them.
/// </summary>
internal static class NodeReader
{
    public static JsonNode Run(string script, params string[] arguments)
    {
        string packages = Repository.At("artifacts/readers/node_modules");
        Repository.RequireProgram("node");
        Repository.Require(Directory.Exists(packages), "The readers from npm are not installed.");
        string[] command = [Repository.At($"tests/Readers/{script}"), .. arguments];
        return JsonNode.Parse(Command.Run(new() { ["NODE_PATH"] = packages }, "node", command).Succeeds().Output)!;
    }
}
