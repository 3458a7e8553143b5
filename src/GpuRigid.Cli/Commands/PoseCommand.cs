using GpuRigid.IO;

namespace GpuRigid.Cli;

internal sealed class PoseCommand : ToolCommand
{
    private readonly StepFlags steps;
    private readonly Choice<QuaternionOrder> order;
    private readonly Option<bool> json;

    public PoseCommand()
        : base(
            "pose",
            "Print a transform as a matrix, a quaternion and in other forms.",
            "It takes the same steps as transform, and moves nothing.",
            "--euler ZYX:90,0,10 --translate 1,2,3",
            "--matrix icp.txt --invert --json"
        )
    {
        steps = new StepFlags(this, columnsAlias: "--pose-columns");
        order = PoseFlags.DeclareOrder(Group(OptionTopic.PoseFiles));
        json = Main.Json();
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        Pose pose = steps.Read(order.Read(parsed), parsed, terminal) ?? RigidTransform.Identity;
        terminal.Print(new PoseForms(pose, terminal), parsed.GetValue(json));

        return ExitCode.Done;
    }
}
