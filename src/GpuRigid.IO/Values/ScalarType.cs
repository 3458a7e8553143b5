using System.Diagnostics.CodeAnalysis;

namespace GpuRigid.IO;

/// <summary>The type of a field's values.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "The members stand for these very types.")]
public enum ScalarType
{
    /// <summary><see cref="sbyte"/>.</summary>
    Int8,

    /// <summary><see cref="byte"/>.</summary>
    UInt8,

    /// <summary><see cref="short"/>.</summary>
    Int16,

    /// <summary><see cref="ushort"/>.</summary>
    UInt16,

    /// <summary><see cref="int"/>.</summary>
    Int32,

    /// <summary><see cref="uint"/>.</summary>
    UInt32,

    /// <summary><see cref="long"/>.</summary>
    Int64,

    /// <summary><see cref="ulong"/>.</summary>
    UInt64,

    /// <summary><see cref="float"/>.</summary>
    Float32,

    /// <summary><see cref="double"/>.</summary>
    Float64,

    /// <summary>Strings, such as a survey point's description. Only text clouds have them.</summary>
    Text,
}
