namespace GpuRigid.IO;

public sealed partial class PointBlock
{
    /// <summary>Moves the positions, and with them all other geometry: normals, directions and splats.</summary>
    /// <param name="pose">The move.</param>
    /// <param name="options">The device, the representation, and whether to keep zeros.</param>
    /// <exception cref="CloudFormatException">The points cannot be moved so, as splats cannot be sheared.</exception>
    public void Transform(Pose pose, CloudOptions? options = null)
    {
        options ??= new CloudOptions();
        new BlockMover(Input, UniformMotion.InUnitOf(Input, pose, options), options).Move(this);
    }
}
