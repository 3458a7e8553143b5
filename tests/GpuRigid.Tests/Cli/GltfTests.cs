using System.Numerics;
using GpuRigid.Gltf;

namespace GpuRigid.Tests;

/// <summary>One triangle on one bone, in models that use the less common parts of glTF.</summary>
public sealed class GltfTests : Scratch
{
    private const string OnBone = """{ "mesh": 0, "skin": 0 }, { "name": "bone" }""";

    private static readonly Vector3d[] Triangle = [new(0, 0, 0), new(1, 0, 0), new(0, 1, 0)];

    [Theory]
    [InlineData("0.0625", 0.25)]
    [InlineData("0.125", 0.5)]
    [InlineData("9", 1)]
    public void A_cubic_splines_tangents_are_per_second(string time, double x)
    {
        // From 0 to 1 in a quarter of a second, with a speed of 4 at both ends, is a straight line.
        WriteModel(
            OnBone,
            Animation("translation", "CUBICSPLINE"),
            keys: [4, 0, 0, 0, 0, 0, 4, 0, 0, 4, 0, 0, 1, 0, 0, 4, 0, 0]
        );
        Typed($"skin @model.gltf -o @out.ply --time {time}").Succeeds();
        Near.Equal([.. Triangle.Select(corner => corner + new Vector3d(x, 0, 0))], Points("out.ply"), 1e-6);
    }

    [Fact]
    public void So_are_those_of_a_scale()
    {
        WriteModel(
            OnBone,
            Animation("scale", "CUBICSPLINE"),
            keys: [4, 4, 4, 1, 1, 1, 4, 4, 4, 4, 4, 4, 2, 2, 2, 4, 4, 4]
        );
        Typed("skin @model.gltf -o @out.ply --time 0.0625").Succeeds();
        Near.Equal([.. Triangle.Select(corner => corner * 1.25)], Points("out.ply"), 1e-6);
    }

    [Fact]
    public void A_bone_that_is_scaled_to_nothing_takes_its_vertices_along()
    {
        WriteModel(OnBone, Animation("scale", "LINEAR"), keys: [1, 1, 1, 0, 0, 0]);
        Typed("skin @model.gltf -o @out.ply --time 1").Succeeds();
        Assert.Equal(new Vector3d[3], Points("out.ply"));
    }

    [Fact]
    public void A_prop_that_is_scaled_to_nothing_collapses_to_the_origin()
    {
        WriteModel("""{ "mesh": 0, "skin": 0 }, { "children": [2] }, { "mesh": 1, "scale": [0, 0, 0] }""");
        Typed("skin @model.gltf -o @out.ply --time 1").Succeeds();
        Assert.Equal([.. Triangle, .. new Vector3d[3]], Points("out.ply"));
    }

    [Fact]
    public void A_missing_texture_does_not_matter()
    {
        WriteModel(OnBone, """ "images": [{ "uri": "skin.png" }], "textures": [{ "source": 0 }], """);
        Typed("skin @model.gltf -o @out.ply --time 1").Succeeds();
        Assert.Equal(Triangle, Points("out.ply"));
    }

    [Fact]
    public void The_library_poses_one_model_at_many_times()
    {
        WriteModel(OnBone, Animation("translation", "LINEAR"), keys: [0, 0, 0, 8, 0, 0]);
        GltfModel model = GltfModel.Load(At("model.gltf"));

        PosedMesh late = model.PoseAt(9);
        PosedMesh halfway = model.PoseAt(0.125, "0", new ReferenceDevice(), Representation.DualQuaternion);

        GltfAnimation animation = Assert.Single(model.Animations);
        Assert.Equal(("0", 0.25), (animation.Name, animation.DurationInSeconds));
        Assert.Equal([new Vector3(8, 0, 0), new(9, 0, 0), new(8, 1, 0)], late.Positions.ToArray());
        Assert.Equal([new Vector3(4, 0, 0), new(5, 0, 0), new(4, 1, 0)], halfway.Positions.ToArray());
        Assert.Equal([(0, 1, 2)], halfway.Triangles.ToArray());
        Assert.True(halfway.Normals.IsEmpty);
        Assert.Contains("nearest end", Assert.Single(late.Warnings));
        Assert.Empty(halfway.Warnings);
        Refused.Argument(() => model.PoseAt(double.NaN), "NaN");
    }

    [Theory]
    [InlineData("\"WEIGHTS_0\": 2 }", "\"WEIGHTS_0\": 2 }, \"targets\": [{ \"POSITION\": 4 }]", "vertices: 3 or 2")]
    [InlineData(
        "\"scene\": 0,",
        "\"extensionsRequired\": [\"KHR_draco_mesh_compression\"],",
        "the extension KHR_draco_mesh_compression, which"
    )]
    public void A_model_that_cannot_be_posed_is_refused_with_the_cause(string sound, string changed, string words)
    {
        WriteModel(OnBone);
        Write("model.gltf", Text("model.gltf").Replace(sound, changed, StringComparison.Ordinal));
        Typed("skin @model.gltf -o @out.ply --time 0").Exits(1, words);
    }

    [Theory]
    [InlineData("model.gltf")]
    [InlineData("model.bin")]
    public void A_mutated_model_is_posed_or_refused_as_bad_input(string name)
    {
        WriteModel(OnBone, Animation("scale", "LINEAR"), keys: [1, 1, 1, 2, 2, 2]);
        byte[] original = File.ReadAllBytes(At(name));
        Random random = new(1);
        HashSet<int> exitCodes = [];
        for (int round = 0; round < Mutations.Rounds; round++)
        {
            Write(name, Mutations.Apply(original, random));
            Command run = Typed(
                $"skin @model.gltf -o @out.ply --time 0.1 --via {(round % 2 == 0 ? "matrix" : "dual-quaternion")}"
            );
            Assert.True(run.ExitCode is 0 or 1, run.Error);
            exitCodes.Add(run.ExitCode);
        }

        Assert.Equal([0, 1], exitCodes.Order());
    }

    private static string Animation(string path, string interpolation) =>
        $$"""
            "animations": [{
              "samplers": [{ "input": 3, "output": 4, "interpolation": "{{interpolation}}" }],
              "channels": [{ "sampler": 0, "target": { "node": 1, "path": "{{path}}" } }]
            }],
            """;

    /// <param name="nodes">The first has the skinned mesh, and the second is its bone. Mesh 1 has no skin.</param>
    /// <param name="more">Other members of the model.</param>
    /// <param name="keys">The vectors of an animation with keyframes at 0 and 0.25 seconds.</param>
    private void WriteModel(string nodes, string more = "", float[]? keys = null)
    {
        keys ??= new float[6];
        byte[] positions = Made.Floats(0, 0, 0, 1, 0, 0, 0, 1, 0);
        byte[] jointsAndWeights = Made.Bytes(false, 0, 0, 0, 255, 255, 255);
        byte[] data = [.. positions, .. jointsAndWeights, .. Made.Floats([0, 0.25f, .. keys])];
        Write("model.bin", data);
        Write(
            "model.gltf",
            $$"""
            {
              "asset": { "version": "2.0" }, {{more}}
              "scene": 0, "scenes": [{ "nodes": [0, 1] }], "skins": [{ "joints": [1] }], "nodes": [{{nodes}}],
              "meshes": [
                { "primitives": [{ "attributes": { "POSITION": 0, "JOINTS_0": 1, "WEIGHTS_0": 2 } }] },
                { "primitives": [{ "attributes": { "POSITION": 0 } }] }
              ],
              "buffers": [{ "byteLength": {{data.Length}}, "uri": "model.bin" }],
              "bufferViews": [
                { "buffer": 0, "byteLength": 36, "byteStride": 12 },
                { "buffer": 0, "byteOffset": 36, "byteLength": 12 },
                { "buffer": 0, "byteOffset": 48, "byteLength": 12 },
                { "buffer": 0, "byteOffset": 60, "byteLength": 8 },
                { "buffer": 0, "byteOffset": 68, "byteLength": {{4 * keys.Length}} }
              ],
              "accessors": [
                { "bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3", "min": [0,0,0], "max": [1,1,0] },
                { "bufferView": 1, "componentType": 5121, "count": 3, "type": "VEC4" },
                { "bufferView": 2, "componentType": 5121, "count": 3, "type": "VEC4", "normalized": true },
                { "bufferView": 3, "componentType": 5126, "count": 2, "type": "SCALAR", "min": [0], "max": [0.25] },
                { "bufferView": 4, "componentType": 5126, "count": {{keys.Length / 3}}, "type": "VEC3" }
              ]
            }
            """
        );
    }
}
