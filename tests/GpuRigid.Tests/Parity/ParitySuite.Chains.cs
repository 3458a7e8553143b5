using System.Numerics;
using GpuRigid.Study;

namespace GpuRigid.Tests;

public abstract partial class ParitySuite
{
    private static readonly KinematicChain Arm = new(
        [
            Joint.Revolute(Placed(default, new(0, 0, 0.3)), Vector3d.UnitZ),
            Joint.Revolute(Placed(new(0.5, 0, 0), new(0.1, 0.2, 0)), new(1, 2, -2)),
            Joint.Prismatic(Placed(new(0, -1, 0), new(0.4, 0, 0)), -Vector3d.UnitZ),
        ],
        tip: Placed(new(0, 0, 0.25), new(0, 0.1, 0.2))
    );

    public static TheoryData<Representation> MotionForms =>
        [Representation.Matrix, Representation.Quaternion, Representation.HyperDualQuaternion];

    /// <summary>
    /// The values come from SciPy's rotations, and the velocities from a five-point difference of them.
    /// </summary>
    [Theory, MemberData(nameof(MotionForms))]
    public void An_arms_tip_is_where_scipy_puts_it(Representation representation)
    {
        var numbers = new float[MotionLayout.SizeOf(representation)];
        float[] state = [0.7f, -4.1f, 0.35f, 1.5f, -0.5f, 0.25f];
        Device.ForwardKinematics(Arm, state, numbers, representation);

        RigidMotion tip = Assert.Single(MotionLayout.Unpack<float>(numbers, representation));
        RigidTransform expected = Placed(
            new(0.0889762603, 0.9952584433, -0.4122464377),
            new(-0.3122428596, 0.313728574, -0.1654631911)
        );
        Near.Equal(expected.Translation, tip.Pose.Translation, 2e-6);
        Near.Equal(expected.TransformPoint(new(1, 2, 3)), tip.Pose.TransformPoint(new(1, 2, 3)), 1e-5);
        Near.Equal(new Vector3d(0.1639291755, -0.4533352958, 1.6327190078), tip.AngularVelocity, 4e-6);
        Near.Equal(new Vector3d(-0.471327389, -0.3619109144, -0.2389032355), tip.LinearVelocity, 4e-6);
    }

    [Theory, MemberData(nameof(MotionForms))]
    public void Fixed_joints_move_the_tip_and_take_no_place_in_a_state(Representation representation)
    {
        RigidTransform plinth = Placed(new(0.2, 0, -1), new(1, 0, 0.5));
        RigidTransform spacer = Placed(new(0, 0.7, 0), new(0, 0.3, 0));
        Joint elbow = Arm.Joints[1];
        KinematicChain mounted = new([
            Joint.Fixed(plinth),
            Arm.Joints[0],
            Joint.Fixed(spacer),
            Joint.Fixed(spacer),
            Joint.Revolute(spacer.Pow(-2) * elbow.Origin, elbow.Axis),
            Arm.Joints[2],
            Joint.Fixed(Arm.Tip),
        ]);
        float[] state = [0.7f, -4.1f, 0.35f, 1.5f, -0.5f, 0.25f];

        RigidMotion expected = new RigidMotion(plinth, default, default) * TipOf(Arm);
        RigidMotion tip = TipOf(mounted);
        Near.Equal(expected.Pose, tip.Pose, 1e-5);
        Near.Equal(expected.LinearVelocity, tip.LinearVelocity, 1e-5);
        Refused.Argument(() => _ = new KinematicChain([Joint.Fixed(plinth)]), "joints that move");

        RigidMotion TipOf(KinematicChain chain)
        {
            var numbers = new float[MotionLayout.SizeOf(representation)];
            Device.ForwardKinematics(chain, state, numbers, representation);
            return MotionLayout.Unpack<float>(numbers, representation)[0];
        }
    }

    [Theory, MemberData(nameof(MotionForms))]
    public void Short_and_long_chains_are_right_at_awkward_positions(Representation representation)
    {
        double[] awkward = [0, Math.PI, -Math.Tau, 1e-20, 1000.5, double.NaN, double.NegativeInfinity];
        foreach (bool isDouble in Precisions)
        {
            foreach (int joints in (int[])[1, 2, 4, 13, 64])
            {
                Scenario scenario = Scenario.Create(Workload.Chain, 301, isDouble, seed: joints);
                scenario.Chain = new Random(joints).NextChain(joints);
                for (int state = 0; state < 200; state++)
                {
                    scenario.States[2 * joints * state + state / 7 * 5 % (2 * joints)] = awkward[state % 7];
                }

                KernelCase kernel = new(Workload.Chain, representation, Normals: false, isDouble);
                Check(kernel, scenario, Placement.Host);
                Check(kernel, scenario, Placement.Resident);
            }
        }
    }

    [ExhaustiveFact, Trait("Size", "Large")]
    public void More_states_than_one_binding_holds_are_right()
    {
        Assert.SkipUnless(RunsLargeBatches && Device.Runner is not null, "Its pages are never as large as a binding.");
        const int Count = 300_001;
        KinematicChain chain = new Random(1).NextChain(64);
        var states = new float[Count * chain.StateSize];
        states.AsSpan(^chain.StateSize..).Fill(0.25f);
        using DeviceBuffer<float> resident = Device.AllocateStates<float>(Count, chain);
        resident.Write(states);

        var expected = new float[13];
        new ReferenceDevice().ForwardKinematics(chain, states.AsSpan(^chain.StateSize..), expected);
        var tips = new float[13 * Count];
        Device.ForwardKinematics(chain, resident, tips);
        Near.Equal(expected[4..].Select(double.CreateChecked), tips[^9..].Select(double.CreateChecked), 1e-3);
    }

    [Fact]
    public void Bad_chains_and_states_are_refused()
    {
        var numbers = new float[26];
        Refused.Argument(() => Joint.Revolute(Turn, Vector3d.Zero), "axis");
        Refused.Argument(() => _ = new KinematicChain([]), "1 to 64");
        Refused.Argument(() => Device.ForwardKinematics(Arm, new float[7], numbers), "7 numbers", "6 each");
        Refused.Argument(() => Device.ForwardKinematics(Arm, new float[18], numbers), "26", "39");
        Refused.Argument(() => Device.ForwardKinematics(Arm, numbers.AsSpan(0, 12), numbers), "overlaps");
        Refused.Argument(
            () => Device.ForwardKinematics(Arm, new float[6], numbers, Representation.DualQuaternion),
            "hyper-dual"
        );
        Assert.All(numbers, number => Assert.Equal(0, number));
    }

    [Fact]
    public void Both_ways_to_a_velocity_give_the_cross_product()
    {
        RigidMotion motion = new(Turn, new(0.3, -1.1, 0.7), new(2, -0.5, 1));
        Vector3[] points = [new(1, 2, 3)];
        Vector3[] byMatrix = [default];
        Vector3[] bySandwich = [default];
        Device.TransformWithVelocity(points, new Vector3[1], byMatrix, motion, Representation.Matrix);

        // A program may pass a bare default for the token.
        Device.TransformWithVelocity(points, new Vector3[1], bySandwich, motion, default);
        Near.Equal(motion.TransformPoint(points[0]).Velocity, byMatrix[0], 1e-5);
        Near.Equal(motion.TransformPoint(points[0]).Velocity, bySandwich[0], 1e-5);
    }

    private static RigidTransform Placed(Vector3d rotationVector, Vector3d translation) =>
        new(Quaterniond.FromRotationVector(rotationVector), translation);

    private void CheckChainSlice<T>(
        VerifiedDevice verified,
        Scenario scenario,
        Representation form,
        int start,
        int length
    )
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int stateSize = scenario.Chain.StateSize;
        int motionSize = MotionLayout.SizeOf(form);
        T[] before = Samples.Array(length * motionSize, T.CreateChecked);
        using DeviceBuffer<T> states = Device.AllocateStates<T>(length, scenario.Chain);
        using DeviceBuffer<T> tips = Device.AllocateMotions<T>(length, form);
        DeviceBuffer<T> someStates = states.Slice(stateSize, scenario.Count * stateSize);
        DeviceBuffer<T> someTips = tips.Slice(start * motionSize, scenario.Count * motionSize);
        someStates.Write(Array.ConvertAll(scenario.States, T.CreateTruncating));
        tips.Write(before);

        verified.Chains<T>(scenario.Chain, someStates, someTips, form, default);
        AssertKeptAround(before, tips, start * motionSize, someTips.Length);
    }
}
