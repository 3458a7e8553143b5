namespace GpuRigid.Gltf;

/// <summary>One animation of a <see cref="GltfModel"/>.</summary>
public sealed class GltfAnimation
{
    internal GltfAnimation(string name, double durationInSeconds)
    {
        Name = name;
        DurationInSeconds = durationInSeconds;
    }

    /// <summary>The animation's name. An animation that has none goes by its number, counted from 0.</summary>
    public string Name { get; }

    /// <summary>The time of the last keyframe.</summary>
    public double DurationInSeconds { get; }
}
