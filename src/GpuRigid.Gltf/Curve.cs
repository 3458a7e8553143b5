using System.Numerics;
using SharpGLTF.Schema2;

namespace GpuRigid.Gltf;

/// <summary>
/// Samples an animation's curves as glTF 2.0 defines them. SharpGLTF's own sampler leaves the length of the interval
/// out of a cubic spline's tangents, which is right only for keyframes that are a second apart.
/// </summary>
internal static class Curve
{
    public static Vector3? Sample(IAnimationSampler<Vector3>? curve, float seconds) =>
        curve is null ? null : Vector3.Create(Sample(curve, seconds, value => [value.X, value.Y, value.Z]));

    public static float[]? Sample(IAnimationSampler<float[]>? curve, float seconds) =>
        curve is null ? null : Sample(curve, seconds, value => value);

    public static Quaternion? Sample(IAnimationSampler<Quaternion>? curve, float seconds)
    {
        if (curve is null)
        {
            return null;
        }

        Quaternion rotation = Vector4
            .Create(Sample(curve, seconds, value => [value.X, value.Y, value.Z, value.W]))
            .AsQuaternion();
        if (!(rotation.LengthSquared() > 0))
        {
            throw BadInput.Argument("A rotation in the animation is zero or not a number.");
        }

        return IsSpline(curve) ? Quaternion.Normalize(rotation) : rotation;
    }

    private static bool IsSpline<T>(IAnimationSampler<T> curve) =>
        curve.InterpolationMode == AnimationInterpolationMode.CUBICSPLINE;

    private static float[] Sample<T>(IAnimationSampler<T> curve, float seconds, Func<T, float[]> parts)
    {
        if (!IsSpline(curve))
        {
            return parts(curve.CreateCurveSampler().GetPoint(seconds));
        }

        (float Time, (T TangentIn, T Value, T TangentOut) Point)[] keys = [.. curve.GetCubicKeys()];
        int next = Array.FindIndex(keys, key => key.Time > seconds);
        if (next <= 0)
        {
            return parts(keys[next == 0 ? 0 : ^1].Point.Value);
        }

        float interval = keys[next].Time - keys[next - 1].Time;
        float t = (seconds - keys[next - 1].Time) / interval;
        float[] start = parts(keys[next - 1].Point.Value);
        float[] leaving = parts(keys[next - 1].Point.TangentOut);
        float[] end = parts(keys[next].Point.Value);
        float[] arriving = parts(keys[next].Point.TangentIn);
        return
        [
            .. start.Select((value, i) => Hermite(value, interval * leaving[i], end[i], interval * arriving[i], t)),
        ];
    }

    private static float Hermite(float start, float leaving, float end, float arriving, float t)
    {
        float rest = 1 - t;
        return rest * rest * ((1 + 2 * t) * start + t * leaving) + t * t * ((1 + 2 * rest) * end - rest * arriving);
    }
}
