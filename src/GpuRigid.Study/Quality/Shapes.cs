using System.Numerics;
using Textbook = GpuRigid.Reference.Textbook<GpuRigid.Study.Counted>;

namespace GpuRigid.Study;

/// <summary>What each representation does to paths and shapes, rounding aside.</summary>
internal static class Shapes
{
    /// <summary>How much each representation's numbers change for a small rotation, as the pitch nears 90°.</summary>
    public static Curve[] GimbalLock()
    {
        const double Nudge = 1e-9;
        double[] degrees = Samples.Array(11, i => 90 * Math.Pow(10, -i / 2.0));
        return
        [
            Sensitivity("Euler angles", (a, b) => (Angles(a) - Angles(b)).Length),
            Sensitivity("matrix", (a, b) => (a.ToMatrix() - b.ToMatrix()).Stretch),
            Sensitivity("quaternion", (a, b) => (a - b).Norm),
        ];

        Curve Sensitivity(string name, Func<Quaterniond, Quaterniond, double> distance)
        {
            Quaterniond nudge = Quaterniond.FromAxisAngle(new(1, 2, 3), Nudge);
            return new Curve(name, degrees, [.. degrees.Select(Pitched).Select(q => distance(q, nudge * q) / Nudge)]);
        }

        static Quaterniond Pitched(double degreesShort) =>
            new EulerAngles("XYZ", 0.3, double.DegreesToRadians(90 - degreesShort), 0.4).ToQuaternion();

        static Vector3d Angles(Quaterniond q)
        {
            EulerAngles angles = EulerAngles.FromQuaternion(q, "XYZ");
            return new Vector3d(angles.First, angles.Second, angles.Third);
        }
    }

    /// <summary>
    /// A door swings 120° about its hinge, with its own origin halfway along it. Its edge should stay on the unit
    /// circle, at one speed.
    /// </summary>
    public static PathRow[] Paths()
    {
        Vector3d edge = new(0.5, 0, 0);
        RigidTransform a = RigidTransform.FromTranslation(edge);
        RigidTransform b = RigidTransform.FromRotation(Quaterniond.FromAxisAngle(Vector3d.UnitZ, Math.Tau / 3)) * a;
        Vector3d from = a.TransformPoint(edge);
        Vector3d to = b.TransformPoint(edge);
        return
        [
            Path("matrix LERP", t => Interpolation.Lerp(from, to, t)),
            Path("thesis's keyframing", Keyframed),
            Path("SLERP and a line", t => Interpolation.Slerp(a, b, t).TransformPoint(edge)),
            Path("Alexa's log blend", t => Interpolation.LogBlend(a, b, t).TransformPoint(edge)),
            Path("DLB", t => Interpolation.Dlb(a, b, t).TransformPoint(edge)),
            Path("ScLERP", t => Interpolation.ScLerp(a, b, t).TransformPoint(edge)),
        ];

        // Adds 2 and subtracts it afterwards, as the thesis says, to keep the logarithms' arguments positive.
        Vector3d Keyframed(double t)
        {
            Counted[] shifted = [];
            Counted.Run(() => shifted = ThesisMethods.Keyframe([from.X + 2, from.Y + 2], [to.X + 2, to.Y + 2], t));
            return new(shifted[0].Value - 2, shifted[1].Value - 2, 0);
        }

        static PathRow Path(string name, Func<double, Vector3d> at)
        {
            Vector3d[] points = Samples.Array(25, i => at(i / 24.0));
            double[] speeds = [.. points.Zip(points.Skip(1), (here, next) => (next - here).Length)];
            return new(
                new(name, [.. points.Select(p => p.X)], [.. points.Select(p => p.Y)]),
                points.Max(p => Math.Abs(p.Length - 1)),
                speeds.Max() / speeds.Min()
            );
        }
    }

    /// <summary>
    /// The share of its volume that a cylinder keeps, skinned to two bones that twist about its axis.
    /// </summary>
    public static Curve[] Volume()
    {
        const int Rings = 64;
        double[] degrees = Samples.Array(13, i => 15.0 * i);
        Vector3[] rim = Samples.Array(Rings, i => new Vector3(1, 0, (i + 0.5f) / Rings));
        Vector3[] moved = new Vector3[Rings];
        SkinWeights weights = new(
            Samples.Array(2 * Rings, i => i % 2),
            Samples.Array(2 * Rings, i => i % 2 == 0 ? 1 - rim[i / 2].Z : rim[i / 2].Z),
            perPoint: 2
        );
        using CpuDevice cpu = new();
        return
        [
            .. Workload
                .Blend.Representations()
                .Select(form => new Curve(form.Spelled(), degrees, [.. degrees.Select(twist => Kept(form, twist))])),
        ];

        double Kept(Representation form, double twist)
        {
            Quaterniond turn = Quaterniond.FromAxisAngle(Vector3d.UnitZ, double.DegreesToRadians(twist));
            PoseTable bones = new([RigidTransform.Identity, RigidTransform.FromRotation(turn)]);
            cpu.TransformBlended(rim, moved, bones, weights, form);
            return moved.Average(point => (double)point.X * point.X + point.Y * point.Y);
        }
    }

    /// <summary>
    /// The per-point cost of stretch and shear as sums of textbook quaternion products, and how far the result is from
    /// the matrix's.
    /// </summary>
    public static SumRow[] Sums()
    {
        Vector3d axis = new(0.6, 0, 0.8);
        Vector3d slide = new(0, 0.5, 0);
        Textbook.Quat p = ThesisMethods.Point;
        Textbook.Quat n = new(axis.X, axis.Y, axis.Z, 0);
        Textbook.Quat d = new(slide.X, slide.Y, slide.Z, 0);
        return
        [
            Row("stretch by 3 along n", new(Matrix3d.Identity + Matrix3d.Outer(axis, axis) * 2, default), () =>
                p + (3 - 1) / 2.0 * (p + -(n * p * n))
            ),
            Row("shear by d along n", AffineTransform.FromShear(axis, slide), () => p + (p * n + n * p) * (-0.5 * d)),
        ];

        SumRow Row(string map, AffineTransform matrix, Func<Textbook.Quat> sum)
        {
            Textbook.Quat result = default;
            OperationCount asSum = Counted.Run(() => result = sum()).PerPoint;
            OperationCount asMatrix = KernelCounts.Table().First(row => row.Formula == "reduced").PerPoint;
            Vector3d byMatrix = matrix.TransformPoint(new(p.X.Value, p.Y.Value, p.Z.Value));
            Vector3d bySum = new(result.X.Value, result.Y.Value, result.Z.Value);
            return new SumRow(map, asMatrix, asSum, (byMatrix - bySum).Length);
        }
    }
}
