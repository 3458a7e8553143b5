using System.Buffers;
using System.Numerics;

namespace GpuRigid.IO;

/// <summary>Moves all the geometry in the blocks of one file. Any number of threads may call it at once.</summary>
internal sealed class BlockMover
{
    private readonly string path;
    private readonly Schema schema;
    private readonly Motion motion;
    private readonly bool keepsZeros;
    private readonly SplatMover? splats;
    private readonly Vector3d stretch;
    private readonly bool mixesAxes;
    private readonly bool canMoveInPlace;
    private readonly Lock counting = new();
    private Bounds original;

    /// <exception cref="CloudFormatException">The file has splats, and they cannot be moved so.</exception>
    public BlockMover(CloudDescription input, Motion motion, CloudOptions options)
    {
        path = input.Name;
        schema = input.Schema;
        this.motion = motion;
        keepsZeros = options.KeepZeros;
        (Vector3d x, Vector3d y, Vector3d z) = motion.Overall.Linear;
        stretch = new(x.Length, y.Length, z.Length);

        // If one axis is scaled far down, the other axes' rounding errors would swamp it.
        mixesAxes = stretch.Least() > stretch.Greatest() / 10;
        bool cannotOverflow = stretch.Greatest() + motion.Overall.Translation.Length < Vectors.LargestOrdinary;
        canMoveInPlace = motion.Device.SupportsDouble && cannotOverflow;
        if (schema.Geometry.Splats is { } fields && motion.Rotates)
        {
            splats = SplatMover.For(path, fields, motion);
        }
    }

    /// <summary>
    /// Rescales a transformed direction to its original length. If the length changed only by rounding, the vector is
    /// left alone.
    /// </summary>
    public static Vector3d WithLengthOf(Vector3d original, Vector3d moved)
    {
        double ratio = original.Length / moved.Length;
        bool isStretched = double.IsFinite(ratio) && Math.Abs(ratio - 1) > 1e-12;
        return isStretched ? moved * ratio : moved;
    }

    /// <returns>How many points lay at exactly (0, 0, 0) and were moved from there.</returns>
    public long Move(PointBlock block)
    {
        block.MovedBy = motion.IsUniform ? motion.Overall * block.MovedBy : null;
        if (block.Count == 0)
        {
            return 0;
        }

        // Positions are moved last, because the other vectors must see whether their point is a zero that stays in
        // place.
        ReadOnlySpan<double> times = motion.ReadTimes(block);
        foreach (VectorField vector in schema.Geometry.Vectors)
        {
            if (motion.Rotates || vector.Role == VectorRole.Point)
            {
                Move(block, vector, times);
            }
        }

        long zeros = Move(block, new VectorField(schema.Position, VectorRole.Point), times);
        splats?.Move(block);
        block.Stretch = new(block.Stretch.X * stretch.X, block.Stretch.Y * stretch.Y, block.Stretch.Z * stretch.Z);
        lock (counting)
        {
            original = original.Union(block.OriginalBounds);
        }

        return zeros;
    }

    /// <summary>Adds what the user should know, once all blocks are moved.</summary>
    public void AddWarnings(Messages messages)
    {
        motion.AddWarnings(original, messages);
        splats?.AddWarnings(messages);
        if (
            motion.Rotates
            && Array.Find(schema.Fields, field => FieldNames.BareKey(field.Name) is "yaw" or "heading" or "kappa")
                is { } angle
        )
        {
            messages.Warn(
                MessageCode.OtherGeometry,
                $"The points are rotated, but angles such as {Token.Quote(angle.Name)} are left unchanged. If "
                    + $"the rows are poses, name their columns ({OptionNames.PoseColumns})."
            );
        }

        bool movesAtAll = motion.Rotates || motion.Overall != AffineTransform.Identity;
        foreach (VectorField vector in movesAtAll ? schema.Geometry.Unknown : [])
        {
            messages.Note(
                MessageCode.OtherGeometry,
                $"{schema.Geometry.NameOf(vector)} look like a vector, but their names do not say whether it is "
                    + "a position, a direction or a normal, so they are left unchanged."
            );
        }
    }

    private static VectorKind KindOf(VectorRole? role) =>
        role switch
        {
            VectorRole.Point => VectorKind.Point,
            VectorRole.Normal => VectorKind.Normal,
            _ => VectorKind.Direction,
        };

    /// <returns>How many of the vectors belong to points at zero, and moved.</returns>
    private long Move(PointBlock block, VectorField vector, ReadOnlySpan<double> times)
    {
        ColumnEdit edit = block.Edit(vector.Channels);
        Span<Vector3d> vectors = edit.Values<Vector3d>(block.Count);
        long zeros = 0;
        if (canMoveInPlace && vector.Channels == schema.Position && Vectors.AreOrdinary(vectors))
        {
            motion.Move(vectors, vectors, times, VectorKind.Point);
        }
        else
        {
            zeros = MoveWithCare(block, vector, vectors, times);
        }

        double translation = vector.Role == VectorRole.Point ? motion.Overall.Translation.Length : 0;
        RoundingError earlier = edit.RoundingError is { } error
            ? error with
            {
                Translation = error.Translation * stretch.Greatest(),
            }
            : default;
        edit.RoundingError = earlier.Then(new RoundingError(translation, mixesAxes));
        return zeros;
    }

    /// <summary>The slow path, which keeps the original vectors until the results have been checked.</summary>
    private long MoveWithCare(PointBlock block, VectorField vector, Span<Vector3d> vectors, ReadOnlySpan<double> times)
    {
        Vector3d[] buffer = ArrayPool<Vector3d>.Shared.Rent(block.Count);
        Span<Vector3d> results = buffer.AsSpan(0, block.Count);
        Compute(block, vector, vectors, results, times);
        if (vector.Role == VectorRole.Direction)
        {
            for (int i = 0; i < results.Length; i++)
            {
                results[i] = WithLengthOf(vectors[i], results[i]);
            }
        }

        long zeros = 0;
        if (Vectors.AreFinite(results) && Vectors.AreOrdinary(block.Positions))
        {
            results.CopyTo(vectors);
        }
        else
        {
            zeros = Accept(block.Positions, vectors, results);
        }

        ArrayPool<Vector3d>.Shared.Return(buffer);
        return zeros;
    }

    /// <summary>
    /// Computes in double, which is never less exact. A device without doubles may take floats that stay floats.
    /// </summary>
    private void Compute(
        PointBlock block,
        VectorField vector,
        ReadOnlySpan<Vector3d> source,
        Span<Vector3d> results,
        ReadOnlySpan<double> times
    )
    {
        VectorKind kind = KindOf(vector.Role);
        if (!motion.Device.SupportsDouble && AreFloats(block, vector))
        {
            Vector3[] narrow = Array.ConvertAll(source.ToArray(), point => (Vector3)point);
            motion.Move(narrow, times, kind);
            for (int i = 0; i < narrow.Length; i++)
            {
                results[i] = narrow[i];
            }

            double scaledLargest = Bounds.Of(source).MaxAbsCoordinate * stretch.Greatest();
            if (kind != VectorKind.Point || !Floats.AreOutgrown(scaledLargest, Bounds.Of(results).MaxAbsCoordinate))
            {
                return;
            }
        }

        motion.Move(source, results, times, kind);
    }

    private bool AreFloats(PointBlock block, VectorField vector) =>
        !block.Raw.HasDigitsPastFloat
        && vector.Channels.All(channel => schema.Fields[channel.Field].Type == ScalarType.Float32);

    /// <summary>
    /// Stores the results, except for vectors that are not finite and, with KeepZeros, points at zero.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private long Accept(ReadOnlySpan<Vector3d> points, Span<Vector3d> vectors, ReadOnlySpan<Vector3d> results)
    {
        long zeros = 0;
        for (int i = 0; i < vectors.Length; i++)
        {
            // A non-finite input gives a non-finite result, so this single test lets nearly every point through.
            if (!results[i].IsFinite || points[i] is { X: 0, Y: 0, Z: 0 })
            {
                bool isZero = points[i] is { X: 0, Y: 0, Z: 0 };
                if (!vectors[i].IsFinite || (isZero && keepsZeros))
                {
                    continue;
                }

                if (!results[i].IsFinite)
                {
                    throw new CloudFormatException(
                        path,
                        "the transform makes some coordinates too large for a double."
                    );
                }

                zeros += results[i] == default ? 0 : 1;
            }

            vectors[i] = results[i];
        }

        return zeros;
    }
}
