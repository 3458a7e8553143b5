using GpuRigid.Gltf;
using GpuRigid.IO;

namespace GpuRigid.Cli;

internal sealed class SkinCommand : ToolCommand
{
    private readonly InputFiles model;
    private readonly Option<string> output;
    private readonly Option<string> time;
    private readonly Option<string> animation;
    private readonly DeviceFlags device;

    public SkinCommand()
        : base(
            "skin",
            "Pose an animated glTF model, and write it as a PLY mesh.",
            "The model's morph targets are applied first, and then its bones.",
            "Fox.glb -o fox.ply --time 0.4 --animation Run --via dual-quaternion"
        )
    {
        model = Files("MODEL", "A .glb or .gltf file.", ArgumentArity.ExactlyOne);
        output = Main.Output("The PLY mesh to write.");
        time = Main.Flag<string>("--time", "SECONDS", "The time in the animation.", required: true);
        animation = Main.Flag<string>(
            "--animation",
            "NAME",
            "The animation's name, or its number from 0. The default is the first."
        );
        device = new DeviceFlags(
            this,
            Workload.Blend,
            "How bones are blended: matrix (the default, which glTF specifies), quaternion or " + "dual-quaternion."
        );
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        string target = parsed.GetRequiredValue(output);
        if (!target.EndsWith(".ply", StringComparison.OrdinalIgnoreCase))
        {
            throw new CloudFormatException(target, "the mesh is written as PLY, so the output must end in .ply.");
        }

        using DeviceSession session = device.Start(parsed);
        double seconds = NumberList.Read(parsed, time, count: 1)![0];
        GltfModel source = GltfModel.Load(model.Read(parsed)[0]);
        PosedMesh mesh = source.PoseAt(
            seconds,
            parsed.GetValue(animation),
            session.Device,
            session.Via ?? Representation.Matrix
        );
        mesh.WritePly(target);
        terminal.Tell(notes: [], mesh.Warnings);

        string pose = mesh.Animation is { } used ? $"animation '{used.Name}'" : "its rest pose";
        terminal.Summary(
            $"Skinned {mesh.Positions.Length:N0} vertices in {pose} to {target} {session.Summary(Representation.Matrix)}"
        );
        return ExitCode.Done;
    }
}
