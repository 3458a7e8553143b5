namespace GpuRigid;

/// <summary>The vectors of one call: its points, and perhaps their normals.</summary>
internal readonly ref struct Vectors<T>
    where T : unmanaged
{
    public Vectors(Input<T> source, Output<T> destination, VectorKind kind)
    {
        Source = source;
        Destination = destination.View;
        Kind = kind;
    }

    public Vectors(Input<T> source, Output<T> destination, Input<T> normals, Output<T> movedNormals)
        : this(source, destination, VectorKind.Point)
    {
        JobChecks.Length(normals.Length, source.Length, nameof(normals));
        JobChecks.OutputLength(movedNormals.View, source.Length, nameof(movedNormals));
        Normals = normals;
        MovedNormals = movedNormals.View;
        HasNormals = true;
    }

    public Input<T> Source { get; }

    public Input<T> Destination { get; }

    public VectorKind Kind { get; }

    public bool HasNormals { get; }

    public Input<T> Normals { get; }

    public Input<T> MovedNormals { get; }
}
