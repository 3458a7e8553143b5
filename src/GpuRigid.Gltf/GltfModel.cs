using GpuRigid.IO;
using SharpGLTF.Schema2;
using static System.FormattableString;

namespace GpuRigid.Gltf;

/// <summary>A skinned glTF 2.0 model, which can be posed at any time of its animations.</summary>
/// <remarks>Only the geometry is read, so textures may be missing. Use a model from one thread at a time.</remarks>
public sealed class GltfModel
{
    private readonly string path;
    private readonly ModelRoot model;

    private GltfModel(string path)
    {
        this.path = path;
        model = ModelFile.Load(path);
        Animations = ModelFile.Reading(path, () => model.LogicalAnimations.Select(Describe).ToArray());
    }

    /// <summary>The model's animations, in the order of the file.</summary>
    public IReadOnlyList<GltfAnimation> Animations { get; }

    /// <summary>Reads a .glb or .gltf file.</summary>
    /// <exception cref="CloudFormatException">The file is not a valid glTF model.</exception>
    /// <exception cref="IOException">The file, or a buffer that it names, cannot be read.</exception>
    public static GltfModel Load(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return new GltfModel(path);
    }

    /// <summary>Poses every mesh of the default scene. Morph targets are applied first, and then the bones.</summary>
    /// <param name="seconds">The time in the animation. A time outside it gets the nearest end, and a warning.</param>
    /// <param name="animation">An animation's name, or its number from 0, such as "2". Null for the first.</param>
    /// <param name="device">The device that moves the vertices. Null for the CPU.</param>
    /// <param name="representation">
    /// How bones are blended. glTF specifies matrices. Quaternions and dual quaternions keep the volume of a twisted
    /// joint, but need all bones to have the same scale.
    /// </param>
    /// <exception cref="ArgumentException">The time is NaN, or the representation cannot blend bones.</exception>
    /// <exception cref="CloudFormatException">
    /// The model has no such animation or no skinned mesh, a vertex has more than four bones, a bone has a scale that
    /// the representation cannot blend, or the model's data are invalid.
    /// </exception>
    public PosedMesh PoseAt(
        double seconds,
        string? animation = null,
        TransformDevice? device = null,
        Representation representation = Representation.Matrix
    )
    {
        if (double.IsNaN(seconds))
        {
            throw new ArgumentException("The time is NaN.", nameof(seconds));
        }

        Workload.Blend.Check(representation);
        int? index = IndexOf(animation);
        GltfAnimation? chosen = index is null ? null : Animations[index.Value];
        NodePoses poses = new(index is null ? null : model.LogicalAnimations[index.Value], (float)seconds);
        MeshPart[] parts = ModelFile.Reading(path, () => new SceneReader(path, poses, representation).Read(model));

        using CpuDevice cpu = new();
        Array.ForEach(parts, part => part.Move(device ?? cpu, representation));
        return new PosedMesh(parts, chosen, WarningsFor(chosen, (float)seconds));
    }

    private static GltfAnimation Describe(Animation animation) =>
        new(animation.Name ?? Invariant($"{animation.LogicalIndex}"), animation.Duration);

    private static string[] WarningsFor(GltfAnimation? animation, float seconds)
    {
        if (animation is null)
        {
            return ["The model has no animation, so the time is ignored."];
        }

        bool isOutside = seconds < 0 || seconds > animation.DurationInSeconds;
        return isOutside
            ?
            [
                Invariant(
                    $"The animation runs from 0 to {(float)animation.DurationInSeconds} s, so its nearest end is used."
                ),
            ]
            : [];
    }

    /// <summary>Null if no animation is asked for, and the model has none.</summary>
    private int? IndexOf(string? name)
    {
        IReadOnlyList<Animation> all = model.LogicalAnimations;
        if (name is null)
        {
            return all.Count > 0 ? 0 : null;
        }

        Animation? found = all.FirstOrDefault(each => each.Name == name)
            ?? all.FirstOrDefault(each => Invariant($"{each.LogicalIndex}") == name);
        if (found is null)
        {
            string names = string.Join(", ", Animations.Select(each => each.Name).DefaultIfEmpty("none"));
            throw new CloudFormatException(path, $"it has no animation '{name}'. It has: {names}.");
        }

        return found.LogicalIndex;
    }
}
