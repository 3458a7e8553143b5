using System.Text.Json.Nodes;

namespace GpuRigid.Tests;

/// <summary>SciPy's and PROJ's values, from make_applied.py.</summary>
public sealed class AppliedOracleTests
{
    private static readonly JsonNode Cases = Json.Load(Repository.At("tests/GpuRigid.Tests/Algebra/applied.json"));

    [Fact]
    public void Angles_between_rotations_agree_whatever_the_signs() => Assert.All(Cases["angles"].Items(), each =>
        {
            Quaterniond a = each["a"].Quaternion();
            Quaterniond b = each["b"].Quaternion();
            double radians = (double)each["radians"]!;

            Assert.Equal(radians, a.AngleTo(b), 1e-15);
            Assert.Equal(radians, (b * 3).AngleTo(-a), 1e-15);
            Assert.True(a.IsCloseTo(b, radians + 1e-14));
            Assert.False(a.IsCloseTo(b, radians - 1e-14));
        });

    [Fact]
    public void Poses_are_close_only_if_both_parts_are()
    {
        RigidTransform pose = new(new(0, 0, 0.6, 0.8), new(1, 2, 3));

        Assert.True(pose.IsCloseTo(new(-pose.Rotation, pose.Translation)));
        Assert.False(pose.IsCloseTo(new(pose.Rotation, new(1, 2, 3.001))));
        Assert.True(pose.IsCloseTo(new(pose.Rotation, new(1, 2, 3.001)), distance: 0.002));
        Assert.False(pose.IsCloseTo(new(new(0, 0, 0.8, 0.6), pose.Translation), distance: 1));
    }

    [Fact]
    public void Means_agree() => Assert.All(Cases["means"].Items(), each =>
        {
            RigidTransform[] poses =
            [
                .. each["quaternions"]
                    .Items()
                    .Zip(each["translations"].Items(), (q, t) => new RigidTransform(q.Quaternion(), t.Vector())),
            ];

            Near.Equal(each["mean"].Matrix(), RigidTransform.Mean(poses));
            Near.Equal(each["weightedMean"].Matrix(), RigidTransform.Mean(poses, each["weights"].Numbers()));
        });

    [Fact]
    public void A_mean_of_nothing_or_with_bad_weights_is_refused()
    {
        Quaterniond[] two = [Quaterniond.Identity, new(1, 0, 0, 1)];

        Refused.Argument(() => Quaterniond.Mean([]), "0 values");
        Refused.Argument(() => Quaterniond.Mean(two, [1]), "2 values and 1 weights");
        Refused.Argument(() => Quaterniond.Mean(two, [1, -1]), "not negative");
        Refused.Argument(() => Quaterniond.Mean(two, [0, 0]), "above zero");
        Refused.Argument(() => Quaterniond.Mean([default]), "not a rotation");
    }

    [Fact]
    public void Powers_go_the_short_way() => Assert.All(Cases["powers"].Items(), each =>
        {
            RigidTransform pose = new(each["quaternion"].Quaternion(), each["translation"].Vector());
            double exponent = (double)each["exponent"]!;

            Near.Equal(each["power"].Matrix(), pose.Pow(exponent));
            Near.Equal(each["power"].Matrix(), new RigidTransform(-pose.Rotation, pose.Translation).Pow(exponent));
        });

    /// <summary>A minimiser finds a minimum to about half of a double's digits.</summary>
    [Fact]
    public void Weighted_and_level_fits_agree() => Assert.All(Cases["fits"].Items(), each =>
        {
            PoseFitOptions options = new()
            {
                IsLevel = (bool)each["isLevel"]!,
                FitsScale = (bool)each["fitsScale"]!,
                Weights = each["weights"].Numbers(),
            };
            PoseFit fit = PoseFit.Of(
                [.. each["source"].Items().Select(Json.Vector)],
                [.. each["target"].Items().Select(Json.Vector)],
                options
            );

            Near.Equal(each["matrix"].Matrix(), fit.Transform, 1e-7);
            Near.Equal([.. each["residuals"].Items().Select(Json.Vector)], fit.ResidualVectors, 1e-7);
        });

    [Fact]
    public void Helmert_steps_agree_with_proj_to_ten_nanometres() => Assert.All(Cases["helmert"].Items(), each =>
        {
            double[] n = each["numbers"].Numbers();
            Vector3d translation = new(n[0], n[1], n[2]);
            Vector3d arcSeconds = new(n[3], n[4], n[5]);
            AffineTransform shift =
                (string)each["convention"]! == "position_vector"
                    ? Helmert.PositionVector(translation, arcSeconds, n[6])
                    : Helmert.CoordinateFrame(translation, arcSeconds, n[6]);

            Near.Equal(each["moved"].Vector(), shift.TransformPoint(each["point"].Vector()), 1e-8);
        });
}
