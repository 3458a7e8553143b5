using System.Numerics;
using GpuRigid.IO;
using SharpGLTF.Schema2;
using static System.FormattableString;

namespace GpuRigid.Gltf;

/// <summary>
/// A glTF scene at one time of one animation. SharpGLTF reads the file; the device moves the vertices.
/// </summary>
internal sealed class PosedModel
{
    /// <summary>
    /// Files give quaternions to as few as three digits, so a bone may be off by this much and still be meant as rigid.
    /// </summary>
    private const double MostSkew = 5e-3;

    private readonly string path;
    private readonly ModelRoot model;
    private readonly Animation? animation;
    private readonly float seconds;
    private readonly NodePoses poses;

    /// <summary>The animation goes by name or by number; null means the first.</summary>
    public PosedModel(string path, double seconds, string? animationName)
    {
        this.path = path;
        this.seconds = (float)seconds;
        model = ModelFile.Load(path);
        animation = FindAnimation(animationName);
        poses = new NodePoses(animation, this.seconds);
    }

    public string AnimationName => animation is null ? "its rest pose" : $"animation '{NameOf(animation)}'";

    public string? Warning
    {
        get
        {
            if (animation is null)
            {
                return "The model has no animation, so the time is ignored.";
            }

            bool isOutside = seconds < 0 || seconds > animation.Duration;
            return isOutside
                ? Invariant($"The animation runs from 0 to {animation.Duration} s, so its nearest end is used.")
                : null;
        }
    }

    public TriangleMesh Skin(TransformDevice device, Representation representation)
    {
        IEnumerable<Node> scene = model.DefaultScene is null ? model.LogicalNodes : Node.Flatten(model.DefaultScene);
        Node[] nodes = [.. scene.Where(node => node.Mesh is not null)];
        if (nodes.All(node => node.Skin is null))
        {
            throw new CloudFormatException(path, "it has no skinned mesh.");
        }

        TriangleMesh mesh = new();
        foreach (Node node in nodes)
        {
            foreach (MeshPrimitive primitive in node.Mesh.Primitives)
            {
                Add(node, primitive, mesh, device, representation);
            }
        }

        return mesh;
    }

    private static string NameOf(Animation animation) => animation.Name ?? $"{animation.LogicalIndex}";

    private static bool IsRigid(AffineTransform bone) =>
        bone.Linear.Determinant >= 0.5
        && (bone.Linear.Transpose() * bone.Linear - Matrix3d.Identity).Stretch <= MostSkew;

    private Animation? FindAnimation(string? name)
    {
        IReadOnlyList<Animation> all = model.LogicalAnimations;
        if (name is null)
        {
            return all.Count > 0 ? all[0] : null;
        }

        Animation? found = all.FirstOrDefault(each => each.Name == name)
            ?? all.FirstOrDefault(each => $"{each.LogicalIndex}" == name);
        if (found is null)
        {
            throw new CloudFormatException(
                path,
                $"it has no animation '{name}'. It has: {string.Join(", ", all.Select(NameOf).DefaultIfEmpty("none"))}."
            );
        }

        return found;
    }

    private void Add(
        Node node,
        MeshPrimitive primitive,
        TriangleMesh mesh,
        TransformDevice device,
        Representation representation
    )
    {
        if (Morphed(node, primitive, "POSITION") is not { } positions)
        {
            throw new CloudFormatException(path, "a mesh has no positions.");
        }

        Vector3[]? normals = Morphed(node, primitive, "NORMAL");
        (Pose first, PoseTable? bones) = node.Skin is null
            ? (poses.World(node), null)
            : Bones(node.Skin, representation);
        SkinWeights? weights = bones is null ? null : Weights(primitive);
        Move(positions, VectorKind.Point);

        // A part that is squashed flat has no normals to speak of, so it keeps those that it had.
        if (normals is not null && (float)first.Matrix.Linear.Determinant != 0)
        {
            Move(normals, VectorKind.Normal);
        }

        mesh.Add(
            positions,
            normals,
            primitive.GetTriangleIndices(),
            mirrored: poses.World(node).Linear.Determinant < 0
        );

        void Move(Vector3[] vectors, VectorKind kind)
        {
            device.Transform(vectors, vectors, first, kind: kind);
            if (bones is not null)
            {
                device.TransformBlended(vectors, vectors, bones, weights!, representation, kind);
            }
        }
    }

    /// <summary>
    /// What is applied first, and the bones. A scale that all bones share is taken out, so that quaternions can blend
    /// the rest.
    /// </summary>
    private (Pose First, PoseTable Bones) Bones(Skin skin, Representation representation)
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

    private SkinWeights Weights(MeshPrimitive primitive)
    {
        if (primitive.GetVertexAccessor("WEIGHTS_1")?.AsVector4Array().Any(more => more != default) == true)
        {
            throw new CloudFormatException(path, "a vertex has more than four bones.");
        }

        return new SkinWeights([.. Numbers("JOINTS_0").Select(joint => (int)joint)], Numbers("WEIGHTS_0"));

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
