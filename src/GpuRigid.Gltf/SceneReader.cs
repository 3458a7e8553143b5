using System.Numerics;
using GpuRigid.IO;
using SharpGLTF.Schema2;

namespace GpuRigid.Gltf;

/// <summary>Reads the meshes of a scene, and the poses of their bones, at one time of one animation.</summary>
internal sealed class SceneReader(string path, NodePoses poses, Representation representation)
{
    /// <summary>
    /// Files give quaternions to as few as three digits, so a bone may be off by this much and still be meant as rigid.
    /// </summary>
    private const double MostSkew = 5e-3;

    public MeshPart[] Read(ModelRoot model)
    {
        IEnumerable<Node> scene = model.DefaultScene is null ? model.LogicalNodes : Node.Flatten(model.DefaultScene);
        Node[] nodes = [.. scene.Where(node => node.Mesh is not null)];
        if (nodes.All(node => node.Skin is null))
        {
            throw new CloudFormatException(path, "it has no skinned mesh.");
        }

        return [.. nodes.SelectMany(node => node.Mesh.Primitives, Read)];
    }

    private static bool IsRigid(AffineTransform bone) =>
        bone.Linear.Determinant >= 0.5
        && (bone.Linear.Transpose() * bone.Linear - Matrix3d.Identity).Stretch <= MostSkew;

    private MeshPart Read(Node node, MeshPrimitive primitive)
    {
        CheckVertexCounts(primitive);
        if (Morphed(node, primitive, "POSITION") is not { } positions)
        {
            throw new CloudFormatException(path, "a mesh has no positions.");
        }

        Vector3[]? normals = Morphed(node, primitive, "NORMAL");
        bool isMirrored = poses.World(node).Linear.Determinant < 0;
        (int A, int B, int C)[] triangles =
        [
            .. primitive
                .GetTriangleIndices()
                .Select(corners => isMirrored ? (corners.A, corners.C, corners.B) : corners),
        ];
        if (triangles.Any(corners => Math.Max(corners.A, Math.Max(corners.B, corners.C)) >= positions.Length))
        {
            throw new CloudFormatException(
                path,
                $"a triangle uses a vertex beyond the {positions.Length} of its mesh."
            );
        }

        if (node.Skin is null)
        {
            return new MeshPart(positions, normals, triangles, poses.World(node), Skin: null);
        }

        (Pose sharedScale, PoseTable bones) = Bones(node.Skin);
        return new MeshPart(positions, normals, triangles, sharedScale, (bones, Weights(primitive, bones.Count)));
    }

    /// <summary>Each attribute that is used must have one value for each vertex, also in the morph targets.</summary>
    private void CheckVertexCounts(MeshPrimitive primitive)
    {
        var targets = Enumerable.Range(0, primitive.MorphTargetsCount).SelectMany(primitive.GetMorphTargetAccessors);
        int[] counts =
        [
            .. primitive
                .VertexAccessors.Concat(targets)
                .Where(attribute => attribute.Key is "POSITION" or "NORMAL" or "JOINTS_0" or "WEIGHTS_0")
                .Select(attribute => attribute.Value.Count)
                .Distinct(),
        ];
        if (counts.Length > 1)
        {
            throw new CloudFormatException(
                path,
                $"the attributes of a mesh disagree about its number of vertices: {string.Join(" or ", counts)}."
            );
        }
    }

    /// <summary>
    /// Quaternions cannot hold a scale. So for them, a scale that all bones share is taken out of the bones, to be
    /// applied before them.
    /// </summary>
    private (Pose SharedScale, PoseTable Bones) Bones(Skin skin)
    {
        AffineTransform[] bones =
        [
            .. Enumerable
                .Range(0, skin.JointsCount)
                .Select(skin.GetJoint)
                .Select(joint => poses.World(joint.Joint, joint.InverseBindMatrix)),
        ];
        if (representation == Representation.Matrix)
        {
            return (RigidTransform.Identity, new PoseTable(bones));
        }

        double[] scales = Array.ConvertAll(bones, bone => Math.Cbrt(bone.Linear.Determinant));
        SimilarityTransform shared = SimilarityTransform.FromScale(
            scales.FirstOrDefault(scale => (float)scale != 0, 1)
        );
        bones = [.. bones.Select(bone => bone * shared.Inverse())];
        int scaled = Array.FindIndex(bones, bone => !IsRigid(bone));
        if (scaled >= 0)
        {
            string name = skin.GetJoint(scaled).Joint.Name ?? $"{scaled}";
            throw new CloudFormatException(
                path,
                $"bone '{name}' is scaled or sheared, which the {representation} representation cannot blend. "
                    + "Use the matrix representation."
            );
        }

        return (shared, new PoseTable([.. bones.Select(bone => bone.NearestRigid())]));
    }

    private SkinWeights Weights(MeshPrimitive primitive, int bones)
    {
        if (primitive.GetVertexAccessor("WEIGHTS_1")?.AsVector4Array().Any(more => more != default) == true)
        {
            throw new CloudFormatException(path, "a vertex has more than four bones.");
        }

        SkinWeights weights = new(Array.ConvertAll(Numbers("JOINTS_0"), joint => (int)joint), Numbers("WEIGHTS_0"));
        if (weights.LargestIndex >= bones)
        {
            throw new CloudFormatException(
                path,
                $"a vertex uses bone {weights.LargestIndex}, but its skin has {bones} bones."
            );
        }

        return weights;

        float[] Numbers(string name)
        {
            if (primitive.GetVertexAccessor(name) is not { } accessor)
            {
                throw new CloudFormatException(path, $"a skinned mesh has no {name}.");
            }

            return [.. accessor.AsVector4Array().SelectMany(four => (float[])[four.X, four.Y, four.Z, four.W])];
        }
    }

    private Vector3[]? Morphed(Node node, MeshPrimitive primitive, string attribute)
    {
        Vector3[]? values = primitive.GetVertexAccessor(attribute)?.AsVector3Array().ToArray();
        if (values is null)
        {
            return null;
        }

        foreach ((int target, float weight) in poses.MorphWeights(node).Take(primitive.MorphTargetsCount).Index())
        {
            if (primitive.GetMorphTargetAccessors(target).TryGetValue(attribute, out Accessor? offsets))
            {
                values = [.. values.Zip(offsets.AsVector3Array(), (value, offset) => value + weight * offset)];
            }
        }

        return values;
    }
}
