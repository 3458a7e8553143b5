namespace GpuRigid;

/// <summary>Where a buffer's elements lie: in host memory, or on a GPU.</summary>
internal abstract class BufferStorage : IDisposable
{
    /// <summary>All of its elements. On a GPU, the pointer is an offset.</summary>
    public abstract Column Elements { get; }

    /// <summary>Copies from host memory into some of its elements.</summary>
    public abstract void Write(Column source, Column target, int count);

    /// <summary>Copies some of its elements to host memory.</summary>
    public abstract void Read(Column source, Column target, int count);

    public virtual bool IsSameMemoryAs(BufferStorage other) => this == other;

    public abstract void Dispose();
}

internal unsafe class HostStorage(int length, int elementSize) : BufferStorage
{
    private AlignedBlock? block = new((long)length * elementSize);

    public override Column Elements => Column.Packed(block!.Pointer, elementSize);

    public override void Write(Column source, Column target, int count) => source.CopyTo(target, count);

    public override void Read(Column source, Column target, int count) => source.CopyTo(target, count);

    public override void Dispose() => block = null;
}
