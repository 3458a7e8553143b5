using System.Numerics;

namespace GpuRigid;

/// <summary>
/// A table of poses, such as those of scans, instances or bones. Create a table once and update it: it caches its
/// packed data for each representation, and a GPU keeps a copy. Threads may share a table as long as none of them
/// updates it.
/// </summary>
public sealed class PoseTable
{
    private const int MostPoses = int.MaxValue / 16;

    private readonly PackedForms forms;
    private readonly PackedForms columnForms;
    private RigidTransform[]? rigid;
    private volatile bool isRigidCurrent;

    /// <summary>Creates a table from a copy of some rigid poses. It works with every representation.</summary>
    /// <exception cref="ArgumentException">The span is empty, or a pose is a <c>default</c> value.</exception>
    public PoseTable(ReadOnlySpan<RigidTransform> poses)
        : this(poses.Length) => Update(poses);

    /// <summary>
    /// Creates a table from a copy of some matrices. It works with the quaternion representations only if every matrix
    /// is rigid to within 1e-4.
    /// </summary>
    /// <exception cref="ArgumentException">The span is empty, or a matrix is a <c>default</c> value.</exception>
    public PoseTable(ReadOnlySpan<AffineTransform> matrices)
        : this(matrices.Length) => Update(matrices);

    private PoseTable(int count)
    {
        if (count is <= 0 or > MostPoses)
        {
            throw BadInput.Argument($"A table must hold from 1 to {MostPoses} poses, not {count}.");
        }

        Count = count;
        forms = new PackedForms(Revision);
        columnForms = new PackedForms(Revision);
        AlignedForms = new PackedForms(Revision);
    }

    /// <summary>The number of poses in the table.</summary>
    public int Count { get; }

    internal Revision Revision { get; } = new();

    /// <summary>Null if the poses were given as rigid ones.</summary>
    internal AffineTransform[]? Matrices { get; private set; }

    /// <summary>Where the CPU keeps the bones that it has aligned for blending.</summary>
    internal PackedForms AlignedForms { get; }

    /// <exception cref="ArgumentException">One of the matrices is not rigid.</exception>
    internal RigidTransform[] Rigid => isRigidCurrent ? rigid! : ConvertMatrices();

    /// <summary>
    /// Replaces all the poses, reusing the table's memory. Each device uses the new poses from its next call.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The number of poses differs from <see cref="Count"/>, or a pose is a <c>default</c> value.
    /// </exception>
    public void Update(ReadOnlySpan<RigidTransform> poses)
    {
        CheckCount(poses.Length);
        foreach (RigidTransform pose in poses)
        {
            pose.Checked();
        }

        poses.CopyTo(rigid ??= new RigidTransform[Count]);
        Matrices = null;
        isRigidCurrent = true;
        Revision.Advance();
    }

    /// <inheritdoc cref="Update(ReadOnlySpan{RigidTransform})"/>
    public void Update(ReadOnlySpan<AffineTransform> matrices)
    {
        CheckCount(matrices.Length);
        foreach (Pose matrix in matrices)
        {
            matrix.As(Representation.Matrix);
        }

        matrices.CopyTo(Matrices ??= new AffineTransform[Count]);
        isRigidCurrent = false;
        Revision.Advance();
    }

    /// <summary>The table at its natural size; for directions and normals, without its translations.</summary>
    internal AlignedBlock Packed<T>(Representation representation, bool translate)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        forms.Get<T, PoseTable>(this, representation, translate, PackRows<T>);

    /// <summary>Each matrix as four columns of four floats, which is one cache line.</summary>
    internal AlignedBlock Columns(bool translate) =>
        columnForms.Get<float, PoseTable>(this, Representation.Matrix, translate, PackColumns);

    private static AlignedBlock PackRows<T>(
        PoseTable table,
        Representation representation,
        bool translate,
        AlignedBlock? earlier
    )
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int size = PoseLayout.SizeOf(representation);
        AlignedBlock block = earlier ?? AlignedBlock.Of<T>(table.Count * size);
        for (int i = 0; i < table.Count; i++)
        {
            Span<T> row = block.AsSpan<T>().Slice(i * size, size);
            if (representation == Representation.Matrix && table.Matrices is { } matrices)
            {
                PoseLayout.Write(translate ? matrices[i] : new AffineTransform(matrices[i].Linear, default), row);
            }
            else
            {
                RigidTransform pose = table.Rigid[i];
                PoseLayout.Write(translate ? pose : RigidTransform.FromRotation(pose.Rotation), representation, row);
            }
        }

        return block;
    }

    private static AlignedBlock PackColumns(
        PoseTable table,
        Representation representation,
        bool translate,
        AlignedBlock? earlier
    )
    {
        AlignedBlock block = earlier ?? AlignedBlock.Of<float>(table.Count * 16);
        Span<float> rows = table.Packed<float>(representation, translate).AsSpan<float>();
        Span<float> columns = block.AsSpan<float>();
        for (int i = 0; i < rows.Length; i++)
        {
            (int pose, int element) = Math.DivRem(i, 12);
            (int row, int column) = Math.DivRem(element, 4);
            columns[16 * pose + 4 * column + row] = rows[i];
        }

        return block;
    }

    private void CheckCount(int count)
    {
        if (count != Count)
        {
            throw BadInput.Argument($"The table holds {Count} poses, not {count}.");
        }
    }

    /// <summary>Safe on several threads at once, because they all write the same values.</summary>
    private RigidTransform[] ConvertMatrices()
    {
        RigidTransform[] poses = rigid ?? new RigidTransform[Count];
        for (int i = 0; i < Count; i++)
        {
            AffineTransform matrix = Matrices![i];
            if (!matrix.IsRigid)
            {
                throw BadInput.Argument(
                    $"Pose {i} of the table, {matrix.Linear}, scales, shears or reflects. "
                        + "Only the matrix representation can do that."
                );
            }

            poses[i] = RigidTransform.FromMatrix(matrix);
        }

        rigid = poses;
        isRigidCurrent = true;
        return poses;
    }
}
