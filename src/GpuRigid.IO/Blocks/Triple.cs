using System.Numerics;
using System.Runtime.Intrinsics;

namespace GpuRigid.IO;

/// <summary>
/// The x, y and z of a vector that lie side by side in each record, as floats or as 32-bit steps on a grid. Nearly all
/// files have them so, and one pass over the three is faster than <see cref="ColumnView.CopyTo"/>, with the same
/// results.
/// </summary>
internal sealed unsafe class Triple
{
    private const int Size = 3 * sizeof(float);

    /// <summary>Adding this rounds a double to a whole number, and leaves that in its low 32 bits.</summary>
    public const double Rounder = 1.5 * (1L << 52);

    private readonly ColumnView first;
    private readonly Vector3d scale;
    private readonly Vector3d offset;

    private Triple(ColumnView first, Grid x, Grid y, Grid z)
    {
        this.first = first;
        scale = new(x.Scale, y.Scale, z.Scale);
        offset = new(x.Offset, y.Offset, z.Offset);
    }

    /// <summary>Null if these columns are not such a triple.</summary>
    public static Triple? Of(ColumnView x, ColumnView y, ColumnView z)
    {
        if (!IsUsual(x) || !Follows(y, x) || !Follows(z, y))
        {
            return null;
        }

        return new Triple(x, x.Coding.Grid ?? Grid.Unit, y.Coding.Grid ?? Grid.Unit, z.Coding.Grid ?? Grid.Unit);
    }

    public void Read(Span<Vector3d> vectors)
    {
        fixed (byte* records = Records(vectors.Length))
        {
            if (first.Type == ScalarType.Float32)
            {
                ReadFloats(records, first.Stride, vectors);
            }
            else
            {
                ReadSteps(records, first.Stride, vectors);
            }
        }
    }

    /// <returns>
    /// False if a vector is outside the grid's range, or is NaN on a grid. Some vectors may then be unwritten.
    /// </returns>
    public bool TryWrite(ReadOnlySpan<Vector3d> vectors)
    {
        fixed (byte* records = Records(vectors.Length))
        {
            if (first.Type != ScalarType.Float32)
            {
                return TryWriteSteps(vectors, records, first.Stride);
            }

            WriteFloats(vectors, records, first.Stride);
            return true;
        }
    }

    private static bool IsUsual(ColumnView column) =>
        column
            is { Type: ScalarType.Float32, Coding.IsPlain: true }
                or { Type: ScalarType.Int32, Coding: { Grid: not null, NoData: null } };

    private static bool Follows(ColumnView next, ColumnView column) =>
        IsUsual(next)
        && next.Type == column.Type
        && next.Bytes == column.Bytes
        && next.Offset == column.Offset + sizeof(float);

    [MethodImpl(AggressiveOptimization)]
    private static void ReadFloats(byte* record, nint stride, Span<Vector3d> vectors)
    {
        foreach (ref Vector3d vector in vectors)
        {
            Vector128<float> floats = Unsafe.ReadUnaligned<Vector3>(record).AsVector128Unsafe();
            Unsafe.As<Vector3d, Vector128<double>>(ref vector) = Vector128.WidenLower(floats);
            Unsafe.Add(ref Unsafe.As<Vector3d, double>(ref vector), 2) = Vector128.WidenUpper(floats).ToScalar();
            record += stride;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void WriteFloats(ReadOnlySpan<Vector3d> vectors, byte* record, nint stride)
    {
        foreach (ref readonly Vector3d vector in vectors)
        {
            Vector128<float> next = Vector128.Narrow(vector.XY(), Vector128.CreateScalar(vector.Z));

            // Only a zero or a NaN can equal the old value and have other bytes. The fourth lane is always zero.
            if (Vector128.GreaterThan(Vector128.Abs(next), Vector128<float>.Zero).ExtractMostSignificantBits() != 0b111)
            {
                Vector128<float> old = Unsafe.ReadUnaligned<Vector3>(record).AsVector128Unsafe();
                Vector128<float> isSame = Vector128.Equals(next, old) | (Vector128.IsNaN(next) & Vector128.IsNaN(old));
                next = Vector128.ConditionalSelect(isSame, old, next);
            }

            Unsafe.WriteUnaligned(record, next.AsVector3());
            record += stride;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void ReadSteps(byte* record, nint stride, Span<Vector3d> vectors)
    {
        (double scaleX, double scaleY, double scaleZ) = scale;
        (double offsetX, double offsetY, double offsetZ) = offset;
        foreach (ref Vector3d vector in vectors)
        {
            vector = new(
                Unsafe.ReadUnaligned<int>(record) * scaleX + offsetX,
                Unsafe.ReadUnaligned<int>(record + 4) * scaleY + offsetY,
                Unsafe.ReadUnaligned<int>(record + 8) * scaleZ + offsetZ
            );
            record += stride;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private bool TryWriteSteps(ReadOnlySpan<Vector3d> vectors, byte* record, nint stride)
    {
        Vector128<double> scaleXY = scale.XY();
        Vector128<double> offsetXY = offset.XY();
        double scaleZ = scale.Z;
        double offsetZ = offset.Z;
        Vector128<double> limit = Vector128.Create((double)int.MaxValue);
        Vector128<double> fit = Vector128<double>.AllBitsSet;
        foreach (ref readonly Vector3d vector in vectors)
        {
            Vector128<double> xy = (vector.XY() - offsetXY) / scaleXY;
            Vector128<double> z = Vector128.CreateScalar((vector.Z - offsetZ) / scaleZ);
            fit &= Vector128.LessThan(Vector128.Abs(xy), limit) & Vector128.LessThan(Vector128.Abs(z), limit);
            Vector128<int> steps = Vector128.Narrow(
                (xy + Vector128.Create(Rounder)).AsInt64(),
                (z + Vector128.Create(Rounder)).AsInt64()
            );
            Unsafe.WriteUnaligned(record, steps.AsSingle().AsVector3());
            record += stride;
        }

        return Vector128.AllWhereAllBitsSet(fit);
    }

    private Span<byte> Records(int count) =>
        count == 0 ? [] : first.Bytes.AsSpan(first.Offset, checked((count - 1) * first.Stride + Size));
}
