using System.Numerics;

namespace GpuRigid;

/// <summary>The arithmetic that a kernel does: a representation, or the matrix's rule for normals.</summary>
internal enum Formula
{
    Matrix,
    Quaternion,
    DualQuaternion,
    HyperDualQuaternion,
    NormalMatrix,
}

/// <summary>
/// One checked call, with its memory pinned. It holds the poses as they were given, and packs them on request.
/// </summary>
internal unsafe struct Job
{
    /// <summary>The most numbers that <see cref="PackConstants"/> writes.</summary>
    public const int MaxConstants = 24;

    public Workload Workload;
    public Representation Representation;
    public VectorKind Kind;
    public bool IsDouble;

    /// <summary>
    /// Whether double points give float results. The origin has already been subtracted from the pose's translation.
    /// </summary>
    public bool IsRelative;
    public int Count;

    /// <summary>The points, the left factors, or a chain's states.</summary>
    public Column Source;

    /// <summary>The indices, the times, or the right factors.</summary>
    public Column SecondInput;
    public Column Destination;

    /// <summary>Normals that move with the points.</summary>
    public Column Normals;

    /// <summary>The velocities, or the moved normals.</summary>
    public Column SecondOutput;

    public Pose* Pose;
    public RigidMotion* Motion;
    public PoseTable? Table;
    public SkinWeights? Weights;
    public Trajectory? Trajectory;
    public KinematicChain? Chain;
    public JobTimes Times;
    public CancellationToken Cancellation;

    public readonly bool WritesDoubles => IsDouble && !IsRelative;

    public readonly bool HasNormals => Normals.Size > 0;

    /// <summary>The half of a job with normals that moves its positions.</summary>
    public readonly Job OnlyPositions => this with { Normals = default, SecondOutput = default };

    /// <summary>The half of a job with normals that moves its normals.</summary>
    public readonly Job OnlyNormals =>
        OnlyPositions with
        {
            Source = Normals,
            Destination = SecondOutput,
            Kind = VectorKind.Normal,
        };

    /// <summary>All of its columns. Those that it lacks have a size of 0.</summary>
    public readonly ColumnList Columns
    {
        get
        {
            ColumnList all = default;
            all[0] = Source;
            all[1] = SecondInput;
            all[2] = Destination;
            all[3] = Normals;
            all[4] = SecondOutput;
            return all;
        }
    }

    /// <summary>Whether any column is a <see cref="DeviceBuffer{T}"/>.</summary>
    public readonly bool UsesBuffers
    {
        [MethodImpl(AggressiveInlining)]
        get =>
            (Source.Memory ?? SecondInput.Memory ?? Destination.Memory ?? Normals.Memory ?? SecondOutput.Memory)
                is not null;
    }

    /// <summary>
    /// A rotation transforms normals in the same way as directions. Only a general matrix needs the inverse transpose.
    /// </summary>
    public readonly Formula Formula =>
        Kind == VectorKind.Normal && MayStretch ? Formula.NormalMatrix : (Formula)Representation;

    public readonly Revision? TableRevision => Table?.Revision ?? Trajectory?.Revision ?? Chain?.Revision;

    /// <summary>
    /// Whether the job may apply a matrix that is not a rotation. A blend of rotation matrices is such a matrix.
    /// </summary>
    private readonly bool MayStretch =>
        Representation == Representation.Matrix
        && Workload switch
        {
            Workload.Uniform => Pose->IsMatrix,
            Workload.Blend => true,
            _ => Table?.Matrices is not null,
        };

    /// <summary>
    /// Writes the one pose or motion of the job, and a quaternion form's scale after it. Returns how many numbers.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public readonly int PackConstants<T>(Span<T> target)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        if (Workload == Workload.Velocity)
        {
            return MotionLayout.Write(*Motion, Representation, target);
        }

        if (Workload != Workload.Uniform)
        {
            return 0;
        }

        return Kind == VectorKind.Point ? Pack(*Pose, target) : Pack(WithoutTranslation(), target);
    }

    /// <summary>The job's table of poses, of trajectory segments or of links, if it has one.</summary>
    public readonly AlignedBlock? PackTable<T>()
        where T : unmanaged, IFloatingPointIeee754<T> =>
        Table?.Packed<T>(Representation, Kind == VectorKind.Point)
        ?? Trajectory?.Packed<T>(Representation, Kind == VectorKind.Point)
        ?? Chain?.Packed<T>(Representation);

    private readonly int Pack<T>(in Pose pose, Span<T> target)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        if (Representation == Representation.Matrix)
        {
            PoseLayout.Write(pose.Matrix, target);
            return 12;
        }

        int size = PoseLayout.SizeOf(Representation);
        PoseLayout.Write(pose.Similarity.Rigid, Representation, target);
        target[size] = PoseLayout.Narrow<T>(pose.Similarity.Scale);
        return size + 1;
    }

    /// <summary>
    /// The pose for directions and normals. For normals, the scale's magnitude has no effect, so it is removed too.
    /// </summary>
    private readonly Pose WithoutTranslation()
    {
        bool isNormal = Kind == VectorKind.Normal;
        if (Pose->IsMatrix)
        {
            Matrix3d linear = Pose->Matrix.Linear;
            double factor = isNormal ? Math.ScaleB(1, -Math.ILogB(linear.Stretch)) : 1;
            return new AffineTransform(linear * factor, Vector3d.Zero);
        }

        SimilarityTransform similarity = Pose->Similarity;
        double scale = isNormal ? Math.Sign(similarity.Scale) : similarity.Scale;
        return new SimilarityTransform(RigidTransform.FromRotation(similarity.Rigid.Rotation), scale);
    }

    [InlineArray(5)]
    public struct ColumnList
    {
        private Column first;
    }
}
