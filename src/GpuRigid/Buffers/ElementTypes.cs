using System.Numerics;

namespace GpuRigid;

/// <summary>What a type stands for when a buffer holds it.</summary>
internal static class ElementTypes
{
    /// <summary>Shaders address memory in units of this many bytes.</summary>
    public const int WordSize = 4;

    /// <summary>Far larger than any real record, and small enough that one binding holds many records.</summary>
    public const int WidestStride = 1 << 16;

    public static bool IsPoint<T>() => typeof(T) == typeof(Vector3) || typeof(T) == typeof(Vector3d);

    public static bool IsTime<T>() =>
        typeof(T) == typeof(double) || typeof(T) == typeof(float) || typeof(T) == typeof(uint);

    /// <summary>Any struct of the application's, and <see cref="Vector4"/>.</summary>
    public static bool IsRecord<T>() => !IsPoint<T>() && !typeof(T).IsPrimitive;

    /// <summary>A double time is read as two words, but a coordinate is read whole.</summary>
    public static int AlignmentOf<T>() => typeof(T) == typeof(Vector3d) ? sizeof(double) : WordSize;
}
