namespace GpuRigid.IO;

/// <summary>Where a table's rows have their rotation, unless it is a matrix, and in which form.</summary>
internal abstract class RotationColumns
{
    public abstract string Description { get; }

    public abstract IEnumerable<int> Used { get; }

    /// <summary>Null if the rotation is to be taken from a matrix's elements.</summary>
    public static RotationColumns? Find(NamedColumns table, PositionColumns position)
    {
        if (table.Names.HaveQuaternion())
        {
            return QuaternionColumns.Named(table);
        }

        if (table.Has(ColumnRole.Roll, ColumnRole.Pitch, ColumnRole.Yaw))
        {
            return AngleColumns.Navigation(table, position);
        }

        if (table.Names.HaveMatrix())
        {
            return null;
        }

        if (table.Names.CountOf(ColumnRole.NumberedQuaternion) == 4)
        {
            return QuaternionColumns.Numbered(table);
        }

        if (table.Has(ColumnRole.OfNamedForm))
        {
            return AngleColumns.OfNamedForm(table);
        }

        return table.Has(ColumnRole.Omega, ColumnRole.Phi, ColumnRole.Kappa)
            ? AngleColumns.Photogrammetric(table)
            : AngleColumns.Navigation(table, position);
    }

    /// <exception cref="CloudFormatException">The numbers are not a valid rotation of this form.</exception>
    public abstract Quaterniond Read(ReadOnlySpan<double> row, long line);

    /// <summary>
    /// False if the angles were inferred to be degrees from their size, but those of this row are small enough to look
    /// like radians.
    /// </summary>
    public virtual bool ShowsItsUnit(double[] row) => true;

    /// <summary>Replaces the rotation in a row.</summary>
    public abstract void Write(Quaterniond rotation, Span<double> row);
}
