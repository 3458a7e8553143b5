namespace GpuRigid.IO;

public sealed partial class PointBlock
{
    /// <summary>
    /// Transforms the block's positions in place, together with its other geometry: normals, directions and Gaussian
    /// splats.
    /// </summary>
    /// <param name="pose">The transform to apply.</param>
    /// <param name="options">The device, the representation, and whether to leave points at (0, 0, 0) unmoved.</param>
    /// <exception cref="CloudFormatException">
    /// The transform cannot be applied to these points. For example, splats cannot be sheared.
    /// </exception>
    public void Transform(Pose pose, CloudOptions? options = null)
    {
        options ??= new CloudOptions();
        new BlockMover(Input, UniformMotion.InUnitOf(Input, pose, options), options).Move(this);
    }
}
