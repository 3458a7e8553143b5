using System.Globalization;

namespace GpuRigid.IO;

/// <summary>
/// A PCD's VIEWPOINT. PCL's viewer applies it to the points, while its estimators treat it as the sensor's pose within
/// the cloud. The two agree only if it is the identity.
/// </summary>
internal readonly record struct PcdViewpoint(Vector3d Origin, Quaterniond Orientation)
{
    public static PcdViewpoint Identity => new(Vector3d.Zero, Quaterniond.Identity);

    /// <summary>Some writers leave all seven numbers at zero.</summary>
    public bool IsIdentity => Origin == Vector3d.Zero && Orientation.Vector == Vector3d.Zero;

    /// <summary>The viewpoint of the moved cloud, or null if it stays.</summary>
    public PcdViewpoint? AfterMove(OutputRequest request)
    {
        ViewpointHandling? asked = request.Options.Viewpoint;
        bool stays = asked == ViewpointHandling.Keep || (asked is null && IsIdentity);
        if (stays || request.Pose == AffineTransform.Identity)
        {
            return null;
        }

        if (asked is null)
        {
            request.Messages.Warn(
                MessageCode.OtherGeometry,
                "The VIEWPOINT is not the identity. It is treated as the sensor's pose within the cloud, so it "
                    + "is moved with the points. Note that pcl_viewer applies the VIEWPOINT to the points again. To "
                    + $"leave it unchanged, use {OptionNames.Viewpoint} = Keep."
            );
        }

        return new(request.Pose.TransformPoint(Origin), Rotated(request.Pose.Linear, request.Messages));
    }

    public override string ToString()
    {
        double[] numbers = [Origin.X, Origin.Y, Origin.Z, Orientation.W, Orientation.X, Orientation.Y, Orientation.Z];
        return string.Join(' ', numbers.Select(number => (number + 0.0).ToString(CultureInfo.InvariantCulture)));
    }

    private Quaterniond Rotated(Matrix3d linear, Messages messages)
    {
        bool isSingular = Math.Abs((linear * (1 / linear.Stretch)).Determinant) < 1e-12;
        if (Orientation == default || linear == Matrix3d.Identity || isSingular)
        {
            return Orientation;
        }

        AffineTransform axes = new(linear * Orientation.ToMatrix(), default);
        if (linear.Determinant < 0)
        {
            messages.Note(
                MessageCode.OtherGeometry,
                "A viewpoint cannot be left-handed, so its mirrored y axis is reversed."
            );
            axes *= AffineTransform.FromScale(new(1, -1, 1));
        }

        return axes.NearestRigid().Rotation;
    }
}
