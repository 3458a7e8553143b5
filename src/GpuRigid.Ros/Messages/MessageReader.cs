using System.Buffers.Binary;

namespace GpuRigid.Ros;

/// <summary>
/// Reads the fields of a message in their order. ROS 1 packs them little-endian. CDR starts with four bytes that give
/// its byte order, and aligns each number to its own size, counting from the end of those.
/// </summary>
/// <remarks>A message that ends too soon throws <see cref="InvalidDataException"/>.</remarks>
internal ref struct MessageReader
{
    private const int CdrHeader = 4;

    private readonly ReadOnlySpan<byte> bytes;
    private readonly int widestAlignment = 1;

    public MessageReader(ReadOnlySpan<byte> message, bool isCdr)
    {
        bytes = message;
        IsCdr = isCdr;
        if (!isCdr)
        {
            return;
        }

        (IsBigEndian, widestAlignment) = Take(CdrHeader) switch
        {
            [0, (0 or 1) and var kind, ..] => (kind == 0, sizeof(long)),
            [0, (6 or 7) and var kind, ..] => (kind == 6, sizeof(int)),
            _ => throw new InvalidDataException("a message uses an encoding other than plain CDR"),
        };
    }

    public bool IsCdr { get; }

    public bool IsBigEndian { get; }

    public int Position { get; private set; }

    public readonly int Remaining => bytes.Length - Position;

    public ReadOnlySpan<byte> Take(long count)
    {
        if (count > Remaining)
        {
            throw new InvalidDataException("a message ends before its last field");
        }

        Position += (int)count;
        return bytes[(Position - (int)count)..Position];
    }

    public byte Byte() => Take(1)[0];

    public uint UInt32() =>
        IsBigEndian
            ? BinaryPrimitives.ReadUInt32BigEndian(Aligned(sizeof(uint)))
            : BinaryPrimitives.ReadUInt32LittleEndian(Aligned(sizeof(uint)));

    public double Double() =>
        IsBigEndian
            ? BinaryPrimitives.ReadDoubleBigEndian(Aligned(sizeof(double)))
            : BinaryPrimitives.ReadDoubleLittleEndian(Aligned(sizeof(double)));

    public ReadOnlySpan<byte> Aligned(int size)
    {
        Take(-(Position - CdrHeader) & (Math.Min(size, widestAlignment) - 1));
        return Take(size);
    }

    /// <summary>CDR ends a string with a zero.</summary>
    public string Name()
    {
        uint length = UInt32();
        return length <= Limits.NameBytes
            ? Names.Of(Take(length).TrimEnd((byte)0))
            : throw new InvalidDataException($"a name has {length} bytes, but the limit is {Limits.NameBytes}");
    }

    /// <summary>A std_msgs/Header, which in ROS 1 starts with a sequence number.</summary>
    public Header Header()
    {
        if (!IsCdr)
        {
            UInt32();
        }

        long seconds = IsCdr ? (int)UInt32() : UInt32();
        return new Header(seconds * 1_000_000_000 + UInt32(), Names.Bare(Name()));
    }

    /// <summary>
    /// Reads a geometry_msgs/Pose or Transform. Returns null if the numbers are not a valid pose, such as the zeros
    /// before a first fix.
    /// </summary>
    public RigidTransform? Pose()
    {
        Vector3d position = new(Double(), Double(), Double());
        Quaterniond rotation = new(Double(), Double(), Double(), Double());
        bool isPose = position.Length < 1e15 && Math.Abs(rotation.Norm - 1) < 0.05;
        return isPose ? new RigidTransform(rotation, position) : null;
    }
}

/// <summary>When a message's contents were measured, in nanoseconds, and in which frame.</summary>
internal readonly record struct Header(long Stamp, string Frame)
{
    public static double Seconds(long nanoseconds) => nanoseconds / 1_000_000_000 + nanoseconds % 1_000_000_000 / 1e9;
}
