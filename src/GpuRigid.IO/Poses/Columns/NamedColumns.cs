namespace GpuRigid.IO;

/// <summary>The names of a table's columns, with its first rows, by which a missing unit is guessed.</summary>
/// <param name="Names">One for each column, or for the first ones.</param>
/// <param name="Sample">The first rows, with NaN where there is no number.</param>
/// <param name="Request">The file and the options.</param>
/// <param name="Line">Where the names are, or 0.</param>
internal sealed record NamedColumns(ColumnName[] Names, double[][] Sample, PoseRequest Request, int Line)
{
    public bool Has(params ColumnRole[] roles) => Names.Have(roles);

    public int[] All(ColumnRole role) =>
        [.. Enumerable.Range(0, Names.Length).Where(column => Names[column].Role == role)];

    /// <summary>
    /// Returns the column with a role, or −1. If there are two heights, the one that points down wins, since it matches
    /// the angles.
    /// </summary>
    /// <exception cref="CloudFormatException">Two columns have an equal claim to it.</exception>
    public int Only(ColumnRole role)
    {
        int[] claims = [.. All(role).OrderByDescending(Claim)];
        if (claims is [var first, var second, ..] && Claim(first) == Claim(second))
        {
            throw Fault(
                $"both {Token.Quote(Names[first].Text)} and {Token.Quote(Names[second].Text)} could be "
                    + $"{role.ToString().ToLowerInvariant()}."
            );
        }

        return claims is [var best, ..] ? best : -1;

        (int, bool) Claim(int column) => (Names[column].Rank, Names[column].Compass == Compass.Down);
    }

    /// <summary>A column's factor to our unit: the one that its name states, or else the given one.</summary>
    /// <exception cref="CloudFormatException">Its name has a unit of another kind, or an unknown one.</exception>
    public double Factor(int column, Func<ColumnName, double?> stated, double otherwise)
    {
        if (column < 0 || Names[column].Unit.Length == 0)
        {
            return otherwise;
        }

        return stated(Names[column])
            ?? throw Fault(
                $"the unit of {Token.Quote(Names[column].Text)} is not a known unit for that kind of column."
            );
    }

    public CloudFormatException Fault(string reason) =>
        Request.File.Fault(
            $"{reason} Name the columns yourself ({OptionNames.PoseColumns}), with _ for each column to skip.",
            Line
        );
}

internal static class ColumnNames
{
    public static bool Have(this ColumnName[] names, params ColumnRole[] roles) =>
        roles.All(role => Array.Exists(names, name => name.Role == role));

    public static int CountOf(this ColumnName[] names, ColumnRole role) => names.Count(name => name.Role == role);

    public static bool HavePosition(this ColumnName[] names) => names.Have(ColumnRole.X, ColumnRole.Y, ColumnRole.Z);

    public static bool HaveQuaternion(this ColumnName[] names) =>
        names.Have(ColumnRole.Qx, ColumnRole.Qy, ColumnRole.Qz, ColumnRole.Qw);

    public static bool HaveMatrix(this ColumnName[] names) =>
        MatrixChecks.IsMatrixLength(names.CountOf(ColumnRole.Element));

    /// <summary>Whether they name all that a pose needs.</summary>
    public static bool HavePose(this ColumnName[] names)
    {
        bool hasAngles =
            names.Have(ColumnRole.Roll, ColumnRole.Pitch, ColumnRole.Yaw)
            || names.Have(ColumnRole.Roll, ColumnRole.Pitch, ColumnRole.Heading)
            || names.Have(ColumnRole.Omega, ColumnRole.Phi, ColumnRole.Kappa)
            || names.Have(ColumnRole.OfNamedForm);
        bool hasRotation = hasAngles || names.HaveQuaternion() || names.CountOf(ColumnRole.NumberedQuaternion) == 4;
        return names.HaveMatrix() || (names.HavePosition() && hasRotation);
    }

    /// <summary>
    /// Whether they are just x and y, with perhaps z and an angle about z. Only the user can say that a file has no
    /// more.
    /// </summary>
    public static bool HaveLevelPose(this ColumnName[] names) =>
        names.Have(ColumnRole.X, ColumnRole.Y)
        && names.All(name =>
            name.Role is <= ColumnRole.Z or ColumnRole.Yaw or ColumnRole.Heading || name.IsLabel || name.Text == "_"
        );
}
