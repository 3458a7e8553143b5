namespace GpuRigid.IO;

/// <summary>Where a table's rows have their position. It comes out in the axes that the rotation is given in.</summary>
internal sealed class PositionColumns
{
    /// <summary>For each of those axes, the column or −1, and what to multiply it by.</summary>
    private readonly (int Column, double Factor)[] axes;

    public PositionColumns(NamedColumns table)
    {
        int[] columns = [table.Only(ColumnRole.X), table.Only(ColumnRole.Y), table.Only(ColumnRole.Z)];
        axes = Array.ConvertAll(columns, column => (column, table.Factor(column, name => name.Metres, otherwise: 1)));
        ColumnName x = table.Names[columns[0]];
        Compass z = columns[2] < 0 ? x.Compass : table.Names[columns[2]].Compass;
        Axes = table.Request.Options.Axes ?? (z == Compass.Down ? PoseAxes.Ned : PoseAxes.Enu);
        IsByCompass = x.Compass != Compass.Unstated;
        StatesUnit = Used.Any(column => table.Names[column].Metres is not null);
        Conversion = axes.Any(axis => axis.Factor != 1) ? $" (from {x.Unit} to metres)" : "";

        bool isNed = Axes == PoseAxes.Ned;
        if (isNed && IsByCompass && z == Compass.Unstated)
        {
            throw table.Fault(
                "the other columns are named east and north, but it is unclear whether "
                    + $"{Token.Quote(table.Names[columns[2]].Text)} points up or down."
            );
        }

        if (isNed && IsByCompass)
        {
            (axes[0], axes[1]) = (axes[1], axes[0]);
        }

        if (z == (isNed ? Compass.EastNorthOrUp : Compass.Down))
        {
            axes[2].Factor *= -1;
        }
    }

    public PoseAxes Axes { get; }

    /// <summary>Whether the columns are named for east and north.</summary>
    public bool IsByCompass { get; }

    public bool StatesUnit { get; }

    /// <summary>A phrase about the unit conversion, for a description. Empty if there is none.</summary>
    public string Conversion { get; }

    public IEnumerable<int> Used => axes.Select(axis => axis.Column).Where(column => column >= 0);

    [MethodImpl(AggressiveInlining)]
    public Vector3d Read(ReadOnlySpan<double> row) => new(Read(row, 0), Read(row, 1), Read(row, 2));

    public void Write(Vector3d position, Span<double> row)
    {
        foreach ((int axis, (int column, double factor)) in axes.Index())
        {
            if (column >= 0)
            {
                row[column] = position[axis] / factor;
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private double Read(ReadOnlySpan<double> row, int axis) =>
        axes[axis].Column < 0 ? 0 : row[axes[axis].Column] * axes[axis].Factor;
}
