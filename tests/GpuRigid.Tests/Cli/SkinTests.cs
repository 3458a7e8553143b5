using System.Numerics;
using GpuRigid.IO;
using SharpGLTF.Schema2;
using SharpGLTF.Transforms;

namespace GpuRigid.Tests;

public sealed class SkinTests : Scratch
{
    [Theory]
    [InlineData("Fox.glb", 0, 1.3f)]
    [InlineData("Fox.glb", 2, 0.4f)]
    [InlineData("simple_skin.gltf", 0, 1f)]
    public void Matrix_blending_matches_sharpgltfs_own_evaluation(string name, int animation, float time)
    {
        string path = Repository.Sample($"gltf/{name}");
        ModelRoot model = ModelRoot.Load(
            path,
            new ReadSettings { Validation = SharpGLTF.Validation.ValidationMode.TryFix }
        );
        Node node = model.LogicalNodes.Single(each => each.Skin is not null);
        MeshPrimitive mesh = node.Mesh.Primitives.Single();
        SkinnedTransform skin = new(
            node.Skin.JointsCount,
            i => node.Skin.GetJoint(i).InverseBindMatrix,
            i => node.Skin.GetJoint(i).Joint.GetWorldMatrix(model.LogicalAnimations[animation], time),
            default,
            false
        );
        Vector3[] rest = [.. mesh.GetVertexAccessor("POSITION").AsVector3Array()];
        Vector3d[] expected =
        [
            .. rest.Zip(
                    mesh.GetVertexAccessor("JOINTS_0").AsVector4Array(),
                    mesh.GetVertexAccessor("WEIGHTS_0").AsVector4Array()
                )
                .Select(vertex =>
                    (Vector3d)
                        skin.TransformPosition(vertex.First, null, SparseWeight8.Create(vertex.Second, vertex.Third))
                ),
        ];
        string[] command =
        [
            "skin",
            path,
            "-o",
            At("out.ply"),
            "--time",
            $"{time}",
            "--animation",
            $"{animation}",
            "--verify",
        ];
        double size = rest.Max(point => point.Length());

        Tool(command).Succeeds();
        Assert.True(expected.Zip(rest).Max(pair => (pair.First - pair.Second).Length) > 0.05 * size);
        Near.Equal(expected, PointCloud.ReadPoints(At("out.ply")), 1e-6 * size);
        Assert.Contains($"element face {mesh.GetTriangleIndices().Count()}", File.ReadLines(At("out.ply")).Take(12));

        Tool([.. command, "--via", "dual-quaternion"]).Succeeds();
        Assert.InRange(
            PointCloud.ReadPoints(At("out.ply")).Zip(expected).Max(pair => (pair.First - pair.Second).Length),
            1e-4 * size,
            0.1 * size
        );
    }

    [Fact]
    public void A_scale_that_all_bones_share_is_handled_apart_and_one_bones_own_is_refused_by_name()
    {
        ModelRoot model = ModelRoot.Load(Repository.Sample("gltf/Fox.glb"));
        string[] command = ["skin", At("fox.glb"), "-o", At("out.ply"), "--time", "0.5", "--via", "dual-quaternion"];
        model.SaveGLB(At("fox.glb"));
        Tool(command).Succeeds();
        Vector3d[] full = PointCloud.ReadPoints(At("out.ply"));

        Scale(model.LogicalNodes.Single(node => node.Name == "root"), 0.01f);
        Tool(command).Succeeds();
        Near.Equal([.. full.Select(point => point * 0.01)], PointCloud.ReadPoints(At("out.ply")), 1e-5);

        Scale(model.LogicalNodes.Single(node => node.Name == "b_Head_05"), 2);
        Tool(command).Exits(1, "b_Head_05", "scaled");

        void Scale(Node node, float scale)
        {
            node.LocalTransform = node.LocalTransform.GetDecomposed().WithScale(new Vector3(scale));
            model.SaveGLB(At("fox.glb"));
        }
    }

    [Theory, Trait("Tool", "Smoke")]
    [InlineData("matrix")]
    [InlineData("quaternion")]
    [InlineData("dual-quaternion")]
    public void Morph_targets_come_before_the_bones_and_normals_turn(string via)
    {
        // One triangle on one bone, which stands a quarter turn about z. Its morph target is its own positions, at half weight.
        string data = Convert.ToBase64String(
            Made.Bytes(false, 1f, 0f, 0f, 0f, 1f, 0f, 0f, 0f, 1f, 0, 0, 0, 255, 255, 255)
        );
        Write(
            "bent.gltf",
            $$"""
            {
              "asset": { "version": "2.0", "extras": { "made": ["by", 1, { "test": true }] } },
              "extensionsUsed": ["EXT_unknown"], "extensions": { "EXT_unknown": { "list": [1, "two", { "three": null }] } },
              "scene": 0, "scenes": [{ "nodes": [0, 1] }], "skins": [{ "joints": [1] }],
              "nodes": [{ "mesh": 0, "skin": 0 }, { "rotation": [0, 0, 0.70710678, 0.70710678], "translation": [0, 0, 5] }],
              "meshes": [{ "weights": [0.5], "primitives": [{ "attributes": { "POSITION": 0, "NORMAL": 0, "JOINTS_0": 1, "WEIGHTS_0": 2 }, "targets": [{ "POSITION": 0 }] }] }],
              "buffers": [{ "byteLength": 60, "uri": "data:application/octet-stream;base64,{{data}}" }],
              "bufferViews": [{ "buffer": 0, "byteLength": 36, "byteStride": 12 }, { "buffer": 0, "byteOffset": 36, "byteLength": 12 }, { "buffer": 0, "byteOffset": 48, "byteLength": 12 }],
              "accessors": [
                { "bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3", "min": [0, 0, 0], "max": [1, 1, 1] },
                { "bufferView": 1, "componentType": 5121, "count": 3, "type": "VEC4" },
                { "bufferView": 2, "componentType": 5121, "normalized": true, "count": 3, "type": "VEC4" }
              ]
            }
            """
        );
        Tool("skin", At("bent.gltf"), "-o", At("out.ply"), "--time", "0", "--via", via).Exits(0, "no animation");
        Near.Equal([new(0, 1.5, 5), new(-1.5, 0, 5), new(0, 0, 6.5)], PointCloud.ReadPoints(At("out.ply")), 1e-6);
        Near.Equal(
            [new(0, 1, 0), new(-1, 0, 0), new(0, 0, 1)],
            Columns.Read(At("out.ply")).Vectors("nx", "ny", "nz"),
            1e-6
        );
    }

    [Fact]
    public void Bad_models_and_choices_are_refused()
    {
        Tool("skin", Write("bad.glb", "glTF and no more"), "-o", At("out.ply"), "--time", "0")
            .Exits(1, "not a valid glTF");
        Tool("skin", Repository.Sample("gltf/Fox.glb"), "-o", At("out.ply"), "--time", "0", "--animation", "Fly")
            .Exits(1, "Survey, Walk, Run");
        Tool(
                "skin",
                Repository.Sample("gltf/Fox.glb"),
                "-o",
                At("out.ply"),
                "--time",
                "0",
                "--via",
                "hyper-dual-quaternion"
            )
            .Exits(1, "Skinning", "HyperDual");
    }
}
