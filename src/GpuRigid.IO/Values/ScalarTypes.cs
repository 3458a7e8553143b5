namespace GpuRigid.IO;

/// <summary>What each <see cref="ScalarType"/> can hold.</summary>
internal static class ScalarTypes
{
    private static readonly Type[] Numbers =
    [
        typeof(sbyte),
        typeof(byte),
        typeof(short),
        typeof(ushort),
        typeof(int),
        typeof(uint),
        typeof(long),
        typeof(ulong),
        typeof(float),
        typeof(double),
    ];

    /// <exception cref="ArgumentException">It is none of the ten types of number.</exception>
    public static ScalarType Of(Type type)
    {
        int index = Array.IndexOf(Numbers, type);
        if (index < 0)
        {
            throw new ArgumentException(
                $"A column must hold integers, floats or doubles, but this one holds {type.Name}."
            );
        }

        return (ScalarType)index;
    }

    /// <summary>The narrowest type that holds all values of both; failing that, double.</summary>
    public static ScalarType Common(ScalarType a, ScalarType b)
    {
        if (a == b)
        {
            return a;
        }

        return Enum.GetValues<ScalarType>()
            .FirstOrDefault(type => type.Includes(a) && type.Includes(b), ScalarType.Float64);
    }

    /// <summary>The size of one value in a binary record. It is 0 for strings, which are not stored there.</summary>
    public static int Size(this ScalarType type) =>
        type switch
        {
            ScalarType.Int8 or ScalarType.UInt8 => 1,
            ScalarType.Int16 or ScalarType.UInt16 => 2,
            ScalarType.Int32 or ScalarType.UInt32 or ScalarType.Float32 => 4,
            ScalarType.Text => 0,
            _ => 8,
        };

    public static bool IsInteger(this ScalarType type) => type < ScalarType.Float32;

    public static bool IsUnsigned(this ScalarType type) =>
        type is ScalarType.UInt8 or ScalarType.UInt16 or ScalarType.UInt32 or ScalarType.UInt64;

    /// <summary>Whether it has values that a double would round.</summary>
    public static bool IsLongInteger(this ScalarType type) => type is ScalarType.Int64 or ScalarType.UInt64;

    /// <summary>An integer type's least value, and the first one past its greatest. Both are exact in double.</summary>
    public static (double Least, double Beyond) Limits(this ScalarType type)
    {
        double count = Math.ScaleB(1, 8 * type.Size());
        return type.IsUnsigned() ? (0, count) : (-count / 2, count / 2);
    }

    /// <summary>Whether an integer type has exactly this value.</summary>
    public static bool Holds(this ScalarType type, double value)
    {
        (double least, double beyond) = type.Limits();
        return double.IsInteger(value) && value >= least && value < beyond;
    }

    /// <summary>Whether it has every value of another type.</summary>
    public static bool Includes(this ScalarType type, ScalarType other)
    {
        if (type == other || type == ScalarType.Text || other == ScalarType.Text)
        {
            return type == other;
        }

        bool isLarger = type.Size() > other.Size();
        if (!type.IsInteger())
        {
            return isLarger;
        }

        return isLarger && other.IsInteger() && (other.IsUnsigned() || !type.IsUnsigned());
    }
}
