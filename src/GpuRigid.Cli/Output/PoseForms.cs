using System.Text.Json;

namespace GpuRigid.Cli;

/// <summary>A transform in every representation that can hold it, to print.</summary>
internal sealed class PoseForms : ISummary
{
    private readonly AffineTransform matrix;
    private readonly Form[] forms = [];

    public PoseForms(Pose pose, Terminal terminal)
    {
        matrix = StepFlags.SnapQuarterTurns(pose).Matrix;
        if (!pose.TryGetSimilarity(out SimilarityTransform similarity))
        {
            return;
        }

        RigidTransform rigid = new(similarity.Rigid.Rotation.Shorter, similarity.Rigid.Translation);
        bool isScaled = Math.Abs(similarity.Scale - 1) > 1e-15;
        forms = isScaled ? [Scaled(similarity.Scale, rigid)] : Rigid(rigid, terminal);
    }

    public IEnumerable<(string Label, string Value)> Facts()
    {
        foreach ((int index, double[] row) in matrix.ToRowMajor().Chunk(4).Index())
        {
            yield return (index == 0 ? "matrix" : "", row.Joined());
        }

        foreach (Form form in forms)
        {
            yield return (form.Label, form.Numbers.Joined());
        }

        if (forms.Length == 0)
        {
            yield return ("quaternion", "none: the transform stretches or shears");
        }
    }

    public void Write(Utf8JsonWriter writer)
    {
        writer.WriteMatrix("matrix", matrix);
        foreach (Form form in forms)
        {
            writer.WriteNumbers(form.Key, form.Numbers);
        }
    }

    private static Form Scaled(double scale, RigidTransform rigid) =>
        new(
            "scaleQuaternionXyzwTranslation",
            "scale, then quaternion xyzw, then translation",
            [scale, .. rigid.Rotation.Parts(), .. rigid.Translation.Parts()]
        );

    private static Form[] Rigid(RigidTransform rigid, Terminal terminal)
    {
        (Vector3d axis, double radians) = rigid.Rotation.ToAxisAngle();
        Screw screw = Screw.FromPose(rigid);
        EulerAngles euler = EulerAngles.FromQuaternion(rigid.Rotation, "ZYX");
        if (euler.IsGimbalLocked)
        {
            terminal.Note(
                "The Euler angles are in gimbal lock: only the sum or the difference of the first and third angles matters."
            );
        }

        double[] eulerDegrees = Array.ConvertAll([euler.First, euler.Second, euler.Third], double.RadiansToDegrees);
        return
        [
            new("translation", "translation", rigid.Translation.Parts()),
            new("quaternionXyzw", "quaternion xyzw", rigid.Rotation.Parts()),
            new("dualQuaternionXyzw", "dual quaternion xyzw", Packed(Representation.DualQuaternion)),
            new("hyperDualQuaternionXyzw", "hyper-dual quaternion xyzw", Packed(Representation.HyperDualQuaternion)),
            new("axisAngleDegrees", "axis, degrees", [.. axis.Parts(), double.RadiansToDegrees(radians)]),
            new("eulerZYXDegrees", "Euler ZYX, degrees", eulerDegrees),
            new("screwPointAndSlide", "screw: point on axis, slide", [.. screw.Point.Parts(), screw.Slide]),
        ];

        double[] Packed(Representation representation) => PoseLayout.Pack<double>([rigid], representation);
    }

    /// <param name="Key">In JSON.</param>
    /// <param name="Label">For people.</param>
    /// <param name="Numbers">The transform in this form.</param>
    private sealed record Form(string Key, string Label, double[] Numbers);
}
