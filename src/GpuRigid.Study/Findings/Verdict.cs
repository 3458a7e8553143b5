using static GpuRigid.Study.Words;

namespace GpuRigid.Study;

internal sealed record Answer(string Question, string Text, params Tag[] Tags);

/// <summary>The answers to the study's questions, each worked out from the results.</summary>
internal sealed class Verdict(Findings findings)
{
    private const Representation HyperDual = Representation.HyperDualQuaternion;

    private readonly Results results = findings.Main;

    public Answer[] Answers => [Specialising, .. OnOwnGpus, Premise, Zeros, Sums, Velocities];

    public Answer Specialising =>
        new(
            "Would a GPU specialised for quaternions be faster?",
            string.Join(' ', new Headline(findings).Paragraphs),
            Tag.Modelled
        );

    public Answer Premise
    {
        get
        {
            const string Question = "Are GPUs specialised for matrices, as the thesis supposed?";
            InstructionMix[] products =
            [
                .. results
                    .MachineCode.SelectMany(report => report.Shaders)
                    .Where(shader => shader.Shader == "BuiltInProduct")
                    .Select(shader => shader.Straight)
                    .OfType<InstructionMix>(),
            ];
            if (products.Length == 0)
            {
                return new Answer(
                    Question,
                    "These results hold no machine code for a matrix product, so they cannot say.",
                    Tag.Compiled
                );
            }

            bool isScalar = products.All(mix => mix.Matrix == 0 && mix.Real >= GainMap.Multipliers);
            string text =
                $"{(isScalar ? "No" : "In part")}. For {products.Length} generations of AMD's GPUs, "
                + "the shading language's own product of a "
                + $"4 × 4 matrix and a vector compiles to {List(products.Select(mix => $"{mix.Real}"))} "
                + "instructions on single numbers."
                + (
                    isScalar
                        ? " A matrix is fast because it needs few multiplications, "
                            + "and not because it has hardware of its own."
                        : ""
                );
            return new Answer(Question, text, Tag.Compiled);
        }
    }

    public Answer Zeros
    {
        get
        {
            const string Question = "Why did hyper-dual quaternions look no slower than dual ones?";
            string reason =
                "The thesis moved four points, too few to show a difference. "
                + "Also, the two extra parts of a hyper-dual quaternion never affect the result. "
                + "With its zero terms removed, its formula gives the same point as the dual quaternion's, "
                + $"in {ReducedProducts("Hyper-dual quaternion")} multiplications instead of "
                + $"{ReducedProducts("Dual quaternion")}.";
            var device = findings.Devices.Where(each => each.Sandwiches.Length > 0).MinBy(each => each.Info.Evidence);
            if (device is null)
            {
                return new Answer(
                    Question,
                    $"{reason} No Vulkan device was present to time the textbook shaders.",
                    Tag.Counted
                );
            }

            Rate withZeros = RateOf("textbook");
            Rate filled = RateOf("textbook, zeros filled");
            bool areCheaper = withZeros.Low > filled.High * GainMap.Negligible;
            double ratio = withZeros.Median / filled.Median;
            string zeros =
                "Multiplications by zero "
                + $"{(areCheaper ? "appear cheaper here" : "are not measurably cheaper")}: "
                + $"on {device.Name} the "
                + Invariant($"textbook formula runs {ratio:F2} times as fast with zeros as with other numbers.");
            return new Answer(Question, $"{reason} {zeros}", Tag.Counted, device.Tag);

            Rate RateOf(string variant) =>
                device.Sandwiches.First(run => run.Representation == HyperDual && run.Variant == variant).Rate;
        }
    }

    public Answer Sums
    {
        get
        {
            SumRow[] sums = results.Quality.Sums;
            double difference = sums.Max(row => row.Difference);
            string products = List(sums.Select(row => $"{row.AsQuaternions.Mul}"));
            string text =
                difference < 1e-12
                    ? "Yes. A single sandwich product cannot, but a sum of quaternion products can, "
                        + "and it matches the matrix to within rounding. "
                        + $"Stretching and shearing take {products} multiplications for each point, "
                        + $"where a matrix takes {sums[0].AsMatrix.Mul}."
                    : $"Not by the sums tried here, which differ from the matrix by {Small(difference)}.";
            return new Answer("Can quaternions stretch and shear?", text, Tag.Counted);
        }
    }

    public Answer Velocities
    {
        get
        {
            const string Question = "Are hyper-dual quaternions good for anything?";
            Curve[] errors = results.Quality.Velocity;
            double gain = errors[..^1].Min(curve => curve.Y.Min()) / errors[^1].Y[0];
            string carrying =
                "Their two extra parts can carry velocities, "
                + $"with {Factor(gain)} times less error than the best finite difference.";
            TimedDevice device = findings.Best;
            if (device.Trials.Length == 0)
            {
                return new Answer(
                    Question,
                    $"{carrying} These results do not try a matrix and its derivative.",
                    Tag.OnCpu
                );
            }

            double points = Ratio(Work.Velocities, Representation.Matrix);
            string text =
                $"{carrying} "
                + $"{(points > GainMap.Negligible ? "But for points the matrix wins" : "For points they keep up")}: "
                + $"on {device.Name} a matrix and its derivative run {Factor(points)} times as fast, "
                + $"with {Factor(ErrorRatio(joints: 0))} times the error. "
                + "For a kinematic chain, "
                + $"matrices run {Factor(Ratio(Work.Chain, Representation.Matrix))} times as fast, "
                + $"with {Factor(ErrorRatio(Scenario.ChainJoints))} times the error. "
                + "A plain quaternion with an angular and a linear velocity runs "
                + $"{Factor(Ratio(Work.Chain, Representation.Quaternion))} times as fast.";
            return new Answer(Question, text, device.Tag, Tag.OnCpu);

            double Ratio(Work work, Representation form) => device.RateOf(work, form) / device.RateOf(work, HyperDual);
        }
    }

    public IEnumerable<Answer> OnOwnGpus =>
        findings
            .Devices.Where(device => device.IsHardwareGpu)
            .Select(gpu => new Answer($"Did that hold on {gpu.Name}?", new TwinRace(gpu).Summary, gpu.Tag));

    private int ReducedProducts(string method) =>
        results.Operations.First(row => row.Method == method && row.Formula == "reduced").PerPoint.Mul;

    private double ErrorRatio(int joints)
    {
        return Error(Representation.Matrix) / Error(HyperDual);

        double Error(Representation form) =>
            findings.Regimes.VelocityErrors.First(row => row.Representation == form && row.Joints == joints).Relative;
    }
}
