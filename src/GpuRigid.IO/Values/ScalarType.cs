using System.Diagnostics.CodeAnalysis;

namespace GpuRigid.IO;

/// <summary>The type of a field's values.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "The members stand for these very types.")]
public enum ScalarType
{
    /// <summary>A signed 8-bit integer (<see cref="sbyte"/>).</summary>
    Int8,

    /// <summary>An unsigned 8-bit integer (<see cref="byte"/>).</summary>
    UInt8,

    /// <summary>A signed 16-bit integer (<see cref="short"/>).</summary>
    Int16,

    /// <summary>An unsigned 16-bit integer (<see cref="ushort"/>).</summary>
    UInt16,

    /// <summary>A signed 32-bit integer (<see cref="int"/>).</summary>
    Int32,

    /// <summary>An unsigned 32-bit integer (<see cref="uint"/>).</summary>
    UInt32,

    /// <summary>A signed 64-bit integer (<see cref="long"/>).</summary>
    Int64,

    /// <summary>An unsigned 64-bit integer (<see cref="ulong"/>).</summary>
    UInt64,

    /// <summary>A 32-bit floating-point number (<see cref="float"/>).</summary>
    Float32,

    /// <summary>A 64-bit floating-point number (<see cref="double"/>).</summary>
    Float64,

    /// <summary>Strings, such as a survey point's description. Only text clouds have them.</summary>
    Text,
}
