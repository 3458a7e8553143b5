using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>Editable copies of some channels of a block, interleaved point by point.</summary>
internal sealed class ColumnEdit
{
    private byte[] values = [];

    public Channel[] Channels { get; private set; } = [];

    public ScalarType Type { get; private set; }

    /// <summary>The rounding error, if these channels are a computed vector.</summary>
    public RoundingError? RoundingError { get; set; }

    /// <summary>Whether it holds an x, a y and a z, as doubles.</summary>
    public bool IsVector => Channels.Length == 3 && Type == ScalarType.Float64;

    private int Stride => Channels.Length * Type.Size();

    /// <summary>Resets the edit, with room for <paramref name="count"/> points.</summary>
    public void Reset(Channel[] channels, ScalarType type, int count)
    {
        Channels = channels;
        Type = type;
        RoundingError = null;
        Buffers.Rent(ref values, checked(count * Stride));
    }

    /// <summary>Copies the channels' values from a block.</summary>
    /// <returns>False if the edit's type cannot hold the values.</returns>
    public bool TryFill(PointBlock block)
    {
        Triple? triple = IsVector
            ? Triple.Of(block.View(Channels[0]), block.View(Channels[1]), block.View(Channels[2]))
            : null;
        if (triple is not null)
        {
            triple.Read(Values<Vector3d>(block.Count));
            return true;
        }

        Values<byte>(block.Count).Clear();
        for (int i = 0; i < Channels.Length; i++)
        {
            ColumnView source = block.View(Channels[i]);
            if (source.IsPlainDouble && Type == ScalarType.Float64)
            {
                ColumnLoops.Copy(source, View(i), block.Count);
            }
            else if (!source.CopyTo(View(i), block.Count))
            {
                return false;
            }
        }

        return true;
    }

    public void Keep(KeptRuns runs) => runs.Copy<byte>(values, values, Stride);

    public void ReturnMemory() => Buffers.Return(ref values);

    public ColumnView View(int index) => new(values, index * Type.Size(), Stride, Type);

    public Span<T> Values<T>(int count)
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(values.AsSpan(0, count * Stride));

    public void Save(BinaryWriter spool, int count)
    {
        spool.Write(Channels.Length);
        foreach (Channel channel in Channels)
        {
            spool.Write(channel.Field);
            spool.Write(channel.Component);
        }

        spool.Write((int)Type);
        spool.Write(Values<byte>(count));
        spool.Write(RoundingError is not null);
        spool.Write(RoundingError?.Translation ?? 0);
        spool.Write(RoundingError?.MixesAxes ?? false);
    }

    public void Restore(BinaryReader spool, int count)
    {
        var channels = new Channel[spool.ReadInt32()];
        foreach (ref Channel channel in channels.AsSpan())
        {
            channel = new(Field: spool.ReadInt32(), Component: spool.ReadInt32());
        }

        Reset(channels, (ScalarType)spool.ReadInt32(), count);
        spool.ReadExactly(Values<byte>(count));
        bool hasError = spool.ReadBoolean();
        RoundingError error = new(Translation: spool.ReadDouble(), MixesAxes: spool.ReadBoolean());
        RoundingError = hasError ? error : null;
    }
}
