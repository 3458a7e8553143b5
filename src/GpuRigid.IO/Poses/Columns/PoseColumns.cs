namespace GpuRigid.IO;

/// <summary>Where a table's rows have each part of a pose. Poses come and go in the file's own convention.</summary>
internal sealed class PoseColumns
{
    private readonly ByteSource file;
    private readonly PositionColumns? position;
    private readonly RotationColumns? rotation;

    /// <summary>The 9, 12 or 16 columns of a matrix, row by row.</summary>
    private readonly int[] elements = [];

    public PoseColumns(NamedColumns table)
    {
        file = table.Request.File;
        ColumnName[] names = table.Names;
        bool isLevelPose =
            table.Request.Options.Columns is not null
            && names.Length == table.Sample[0].Length
            && names.HaveLevelPose();
        if (!names.HavePose() && !isLevelPose)
        {
            throw table.Fault(
                $"the columns {FieldNames.List(names.Select(name => name.Text))} do not describe a complete "
                    + "pose. A pose needs x, y and z with either qx, qy, qz and qw or roll, pitch and yaw; or it "
                    + "needs a 3x4 matrix."
            );
        }

        if (names.HavePosition() || isLevelPose)
        {
            position = new PositionColumns(table);
            rotation = RotationColumns.Find(table, position);
        }

        if (rotation is null)
        {
            elements = FindElements(table);
        }

        if (elements.Length > 9)
        {
            position = null;
        }

        Axes = position?.Axes ?? table.Request.Options.Axes ?? PoseAxes.Enu;
        Used = [.. position?.Used ?? [], .. rotation?.Used ?? [], .. elements];
    }

    public bool IsMatrix => rotation is null;

    public PoseAxes Axes { get; }

    public bool StatesLengthUnit => position?.StatesUnit ?? false;

    /// <summary>The columns that a pose is made of.</summary>
    public int[] Used { get; }

    /// <summary>The columns that a translation changes.</summary>
    public IEnumerable<int> OfPosition =>
        position?.Used ?? elements.Where((_, i) => elements.Length > 9 && i is 3 or 7 or 11);

    public string Description
    {
        get
        {
            if (rotation is not null)
            {
                return $"a position{position!.Conversion} and {rotation.Description}";
            }

            int height = elements.Length == 16 ? 4 : 3;
            int width = elements.Length == 9 && position is null ? 3 : 4;
            string order = elements[1] > elements[0] + 1 && elements[^2] < elements[^1] - 1 ? ", column by column" : "";
            return $"a {height}x{width} matrix{position?.Conversion}{order}";
        }
    }

    /// <summary>
    /// True if the pose is lost. A tracker that loses tracking writes NaN, an infinity or all zeros. With angles, all
    /// zeros is a valid pose.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public bool IsLost(ReadOnlySpan<double> row)
    {
        bool areAllZero = rotation is not AngleColumns;
        foreach (int column in Used)
        {
            if (!double.IsFinite(row[column]))
            {
                return true;
            }

            areAllZero &= row[column] == 0;
        }

        return areAllZero;
    }

    /// <inheritdoc cref="RotationColumns.ShowsItsUnit"/>
    public bool ShowsItsUnit(double[] row) => rotation?.ShowsItsUnit(row) ?? true;

    public Pose Read(ReadOnlySpan<double> row, long line) =>
        IsMatrix ? (Pose)ReadMatrix(row, line) : ReadRigid(row, line);

    [MethodImpl(AggressiveOptimization)]
    public RigidTransform ReadRigid(ReadOnlySpan<double> row, long line) =>
        new(rotation!.Read(row, line), ReadPosition(row, line));

    [MethodImpl(AggressiveOptimization)]
    public AffineTransform ReadMatrix(ReadOnlySpan<double> row, long line)
    {
        Span<double> numbers = stackalloc double[16];
        for (int i = 0; i < elements.Length; i++)
        {
            numbers[i] = row[elements[i]];
        }

        AffineTransform matrix = MatrixChecks.Build(numbers[..elements.Length], file, line, firstColumn: elements[0]);
        return position is null ? matrix : new(matrix.Linear, ReadPosition(row, line));
    }

    /// <summary>Replaces the pose in a row, as far as the row has columns for it.</summary>
    public void Write(Pose pose, Span<double> row)
    {
        AffineTransform matrix = pose.Matrix;
        position?.Write(matrix.Translation, row);
        rotation?.Write(pose.Similarity.Rigid.Rotation, row);
        double[] numbers = matrix.ToRowMajor();
        for (int i = 0; i < elements.Length; i++)
        {
            row[elements[i]] = elements.Length == 9 ? matrix.Linear[i / 3, i % 3] : numbers[i];
        }
    }

    private int[] FindElements(NamedColumns table)
    {
        ColumnName[] names = table.Names;
        int[] columns = [.. table.All(ColumnRole.Element).OrderBy(column => names[column].Place)];
        int width = columns.Length == 9 ? 3 : 4;
        (int firstRow, int firstColumn) = names[columns[0]].Place;
        IEnumerable<(int, int)> rowByRow = columns.Select((_, i) => (firstRow + i / width, firstColumn + i % width));
        if (!columns.Select(column => names[column].Place).SequenceEqual(rowByRow))
        {
            throw table.Fault("the matrix elements that the columns name do not form a 3x3, 3x4 or 4x4 matrix.");
        }

        int unknown = names.Count(name => name.Role == ColumnRole.Other && name.Text != "_");
        if (columns.Length == 9 && position is null && unknown >= 3)
        {
            throw table.Fault("the columns name a rotation, but no x, y and z.");
        }

        // Next to omega, phi and kappa, photogrammetry programs print the rotation from the world to the camera.
        bool isTransposed = columns.Length == 9 && table.Has(ColumnRole.Omega, ColumnRole.Phi, ColumnRole.Kappa);
        return isTransposed ? [.. columns.Select((_, i) => columns[i % 3 * 3 + i / 3])] : columns;
    }

    [MethodImpl(AggressiveInlining)]
    private Vector3d ReadPosition(ReadOnlySpan<double> row, long line)
    {
        Vector3d place = position!.Read(row);
        return place.IsFinite ? place : throw file.Fault("the position is too large for a double.", line);
    }
}
