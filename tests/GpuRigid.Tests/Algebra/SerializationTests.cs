using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using GpuRigid.Study;

namespace GpuRigid.Tests;

public sealed partial class SerializationTests
{
    private static readonly JsonSerializerOptions[] Settings =
    [
        JsonSerializerOptions.Default,
        JsonSerializerOptions.Web,
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            NumberHandling = JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString,
        },
    ];

    private static readonly NumberFormatInfo DecimalComma = new()
    {
        NumberDecimalSeparator = ",",
        NumberGroupSeparator = ".",
    };

    [Fact]
    public void Every_type_comes_back_to_the_last_bit()
    {
        Random random = new(1);
        for (int trial = 0; trial < 50; trial++)
        {
            RigidTransform pose = random.NextPose() * random.NextPose();
            Vector3d vector = pose.Translation * 1e-20;
            SimilarityTransform similarity = new(pose, -0.3048);
            AffineTransform matrix = pose * AffineTransform.FromScale(new(1, 2, 3));
            RigidMotion motion = new(pose, vector, new(1, 2, 3));

            ComesBack(vector);
            ComesBack(pose.Rotation * 3);
            ComesBack(matrix.Linear);
            ComesBack(new DualNumber(vector.X, vector.Y));
            ComesBack(new HyperDualNumber(vector.X, vector.Y, vector.Z, 4));
            ComesBack(DualQuaternion.FromPose(pose));
            ComesBack(HyperDualQuaternion.FromMotion(motion));
            ComesBack(Screw.FromPose(pose));
            ComesBack(EulerAngles.FromQuaternion(pose.Rotation, "zxz"));
            ComesBack(pose);
            ComesBack(similarity);
            ComesBack(matrix);
            ComesBack(motion);
            ComesBack<Pose>(similarity);
            ComesBack<Pose>(matrix);
        }
    }

    [Fact]
    public void A_default_value_stays_one()
    {
        ComesBack<RigidTransform>(default);
        ComesBack<SimilarityTransform>(default);
        ComesBack<AffineTransform>(default);
        ComesBack<RigidMotion>(default);
        ComesBack<EulerAngles>(default);
        ComesBack<Pose>(default);
    }

    [Fact]
    public void Generated_code_needs_no_reflection()
    {
        Rig rig = new(
            new RigidTransform(new(0, 0, 0.6, 0.8), new(1, 2, 3)),
            AffineTransform.FromScale(new(1, 2, 3)),
            new(4, 5, 6)
        );
        Assert.Equal(
            rig,
            JsonSerializer.Deserialize(JsonSerializer.Serialize(rig, RigContext.Default.Rig), RigContext.Default.Rig)
        );
    }

    [Fact]
    public void The_keys_are_those_that_the_serializer_finds_by_itself()
    {
        RigidTransform pose = new(new(0, 0, 0.6, 0.8), new(1, 2, 3));
        AffineTransform matrix = pose;

        Assert.Equal(JsonSerializer.Serialize(new { pose.Rotation, pose.Translation }), JsonSerializer.Serialize(pose));
        string asReleased = JsonSerializer.Serialize(
            new
            {
                Matrix = new
                {
                    matrix.Linear,
                    matrix.Translation,
                    matrix.IsRigid,
                },
            }
        );
        Assert.Equal(asReleased, JsonSerializer.Serialize<Pose>(matrix));
    }

    [Theory]
    [InlineData("""{"Rotation": {"X": 0, "Y": 0, "Z": 0, "W": 1}}""", "no Translation")]
    [InlineData("""{"Rotation": [0, 0, 0, 1], "Translation": [1, 2, 3]}""", "no X")]
    [InlineData(
        """{"Rotation": {"X": 0, "Y": 0, "Z": 0, "W": 0}, "Translation": {"X": 1, "Y": 2, "Z": 3}}""",
        "not a rotation"
    )]
    [InlineData("null", "no Rotation")]
    public void Json_that_is_no_whole_pose_is_refused(string json, string words) =>
        Refused.With<JsonException>(() => JsonSerializer.Deserialize<RigidTransform>(json), words);

    [Theory]
    [InlineData("", "'(' at character 1")]
    [InlineData("((0, 0, 0, 1), (1, 2))", "',' at character 21")]
    [InlineData("((0, 0, 0, 1), (1, 2, 3, 4))", "')'")]
    [InlineData("((0, 0, 0, 1), (1, 2, 3)) and more", "its end")]
    [InlineData("((0, 0, 0, one), (1, 2, 3))", "a number for W")]
    [InlineData("((0, 0, 0, 0), (1, 2, 3))", "not a rotation")]
    public void Other_text_is_refused(string text, string words)
    {
        Refused.With<FormatException>(() => RigidTransform.Parse(text), words);
        Assert.False(RigidTransform.TryParse(text, out _));
    }

    [Fact]
    public void Blanks_and_rounded_digits_are_allowed() =>
        Near.Equal(
            new RigidTransform(new(0, 0, 1, 1), new(1, 2, 3)),
            RigidTransform.Parse(" ( (0,0,0.71,0.71) ,(1 ,2,3e0) ) ")
        );

    private static void ComesBack<T>(T value)
        where T : struct, IParsable<T>
    {
        Assert.Equal(value, T.Parse(value.ToString()!, provider: null));
        if (value is IFormattable printable)
        {
            Assert.True(T.TryParse(printable.ToString(format: null, DecimalComma), DecimalComma, out T parsed));
            Assert.Equal(value, parsed);
        }

        Assert.All(Settings, options =>
            Assert.Equal(value, JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, options), options))
        );
    }

    private sealed record Rig(RigidTransform Mount, Pose? Correction, Vector3d Antenna);

    [JsonSerializable(typeof(Rig))]
    private sealed partial class RigContext : JsonSerializerContext;
}
