namespace GpuRigid.IO;

/// <summary>The columns of a quaternion.</summary>
/// <param name="xyzw">The column indices of x, y, z and w.</param>
/// <param name="file">The file, for errors.</param>
internal sealed class QuaternionColumns(int[] xyzw, ByteSource file) : RotationColumns
{
    public const string EitherOrder = $"{OptionNames.QuaternionOrder} = Xyzw or {OptionNames.QuaternionOrder} = Wxyz";

    public override string Description => $"a quaternion in the order {Order}";

    public override IEnumerable<int> Used => xyzw;

    private string Order => string.Concat("xyzw".Zip(xyzw).OrderBy(part => part.Second).Select(part => part.First));

    public static QuaternionColumns Named(NamedColumns table)
    {
        ColumnRole[] roles = [ColumnRole.Qx, ColumnRole.Qy, ColumnRole.Qz, ColumnRole.Qw];
        (ByteSource file, PoseFileOptions options, _) = table.Request;
        QuaternionColumns named = new(Array.ConvertAll(roles, table.Only), file);
        if (options.QuaternionOrder is { } order && !named.Order.Equals($"{order}", StringComparison.OrdinalIgnoreCase))
        {
            table.Request.Messages.Note(
                MessageCode.UnusedOption,
                $"The quaternions of {file.Path} are named in the order {named.Order}, "
                    + $"so {OptionNames.QuaternionOrder} does not apply to them."
            );
        }

        return named;
    }

    /// <exception cref="CloudFormatException">The user has not given their order.</exception>
    public static QuaternionColumns Numbered(NamedColumns table)
    {
        int[] columns = [.. table.All(ColumnRole.NumberedQuaternion).OrderBy(column => table.Names[column].Place)];
        (ByteSource file, PoseFileOptions options, _) = table.Request;
        return options.QuaternionOrder switch
        {
            QuaternionOrder.Xyzw => new(columns, file),
            QuaternionOrder.Wxyz => new([.. columns[1..], columns[0]], file),
            _ => throw file.Fault(
                "the file does not say whether w is the first or the last number of a quaternion. Use "
                    + $"{EitherOrder}.",
                table.Line
            ),
        };
    }

    /// <summary>
    /// Whether four numbers are near enough to unit length for a quaternion that was printed to two decimals.
    /// </summary>
    public static bool IsUnit(Quaterniond q) => Math.Abs(Quaterniond.Dot(q, q) - 1) < 0.0201;

    [MethodImpl(AggressiveOptimization)]
    public override Quaterniond Read(ReadOnlySpan<double> row, long line)
    {
        Quaterniond rotation = In(row);
        if (!IsUnit(rotation))
        {
            throw file.Fault(
                Invariant($"the quaternion {rotation} has length {rotation.Norm:G3}, not 1. ")
                    + $"If the columns are in another order, name them ({OptionNames.PoseColumns}).",
                line
            );
        }

        return rotation;
    }

    public override void Write(Quaterniond rotation, Span<double> row) =>
        (row[xyzw[0]], row[xyzw[1]], row[xyzw[2]], row[xyzw[3]]) = rotation;

    [MethodImpl(AggressiveInlining)]
    private Quaterniond In(ReadOnlySpan<double> row) => new(row[xyzw[0]], row[xyzw[1]], row[xyzw[2]], row[xyzw[3]]);
}
