namespace GpuRigid.IO;

/// <summary>The columns of a rotation that is given by angles.</summary>
internal sealed class AngleColumns : RotationColumns
{
    /// <summary>A little more than 2π. A larger angle cannot be in radians.</summary>
    private const double MostRadians = 6.3;

    private readonly AngleForm form;
    private readonly ByteSource file;

    /// <summary>The column of each angle. It is −1 for an angle that the table lacks, which is read as 0.</summary>
    private readonly int[] columns;
    private readonly double[] radians;
    private readonly bool areRadiansGuessed;
    private readonly bool areDegreesGuessed;

    private AngleColumns(AngleForm form, int[] columns, NamedColumns table)
    {
        this.form = form;
        this.columns = columns;
        file = table.Request.File;
        bool lookLikeDegrees = table.Sample.Any(row =>
            Used.Any(column => double.IsFinite(row[column]) && Math.Abs(row[column]) > MostRadians)
        );
        radians = Array.ConvertAll(columns, column =>
            table.Factor(column, name => name.Radians, lookLikeDegrees ? Math.PI / 180 : 1)
        );
        areRadiansGuessed = !lookLikeDegrees && Used.Any(column => table.Names[column].Radians is null);
        areDegreesGuessed = lookLikeDegrees && Used.Any(column => table.Names[column].Radians is null);
        if (form == AngleForm.AxisAngle)
        {
            Array.Fill(radians, 1, 0, 3);
        }

        bool areDegreesUsual = table.Has(ColumnRole.Heading) || table.Has(ColumnRole.Kappa);
        bool unitMatters = table.Sample.Any(row => Used.Any(column => row[column] != 0));
        if (areRadiansGuessed && areDegreesUsual && unitMatters && !table.Has(ColumnRole.Yaw))
        {
            table.Request.Messages.Warn(
                MessageCode.Poses,
                $"The angles of {file.Path} have no unit, and are read as radians because they are small "
                    + $"enough. If they are degrees, add _deg to their names ({OptionNames.PoseColumns})."
            );
        }
    }

    public override string Description => Used.Any() ? string.Format(null, form.Description, UnitName) : "no rotation";

    public override IEnumerable<int> Used => columns.Where(column => column >= 0);

    private string UnitName =>
        radians[^1] switch
        {
            1 => "radians",
            Math.PI / 200 => "gon",
            _ => "degrees",
        };

    /// <summary>Roll and pitch, with a yaw or else a heading.</summary>
    public static AngleColumns Navigation(NamedColumns table, PositionColumns position)
    {
        bool hasHeading = !table.Has(ColumnRole.Yaw) && table.Has(ColumnRole.Heading);
        int[] columns =
        [
            table.Only(ColumnRole.Roll),
            table.Only(ColumnRole.Pitch),
            table.Only(hasHeading ? ColumnRole.Heading : ColumnRole.Yaw),
        ];
        bool isEnu = position.Axes == PoseAxes.Enu;
        if (isEnu && table.Has(ColumnRole.Yaw) && position.IsByCompass && table.Request.Options.Axes is null)
        {
            table.Request.Messages.Warn(
                MessageCode.Poses,
                $"The yaw of {table.Request.File.Path} is read as anticlockwise from east. If it runs clockwise "
                    + $"from north, name the column heading ({OptionNames.PoseColumns}), or use "
                    + $"{OptionNames.PoseAxes} = Ned. To confirm that it runs anticlockwise from east, use "
                    + $"{OptionNames.PoseAxes} = Enu."
            );
        }

        // With north-east-down axes, the heading is the yaw.
        return new AngleColumns(
            hasHeading && isEnu ? AngleForm.RollPitchHeading : AngleForm.RollPitchYaw,
            columns,
            table
        );
    }

    public static AngleColumns Photogrammetric(NamedColumns table) =>
        new(
            AngleForm.OmegaPhiKappa,
            [table.Only(ColumnRole.Omega), table.Only(ColumnRole.Phi), table.Only(ColumnRole.Kappa)],
            table
        );

    public static AngleColumns OfNamedForm(NamedColumns table)
    {
        int[] columns = table.All(ColumnRole.OfNamedForm);
        if (columns.Length > 4)
        {
            throw table.Fault("the columns name more than one rotation.");
        }

        AngleForm form = ColumnGroups.FormOf(table.Names[columns[0]]) switch
        {
            "rotvec" => AngleForm.RotationVector,
            "axis-angle" => AngleForm.AxisAngle,
            var euler => AngleForm.Euler(euler[^3..]),
        };
        return new AngleColumns(form, columns, table);
    }

    public override Quaterniond Read(ReadOnlySpan<double> row, long line)
    {
        double[] angles = new double[columns.Length];
        for (int i = 0; i < angles.Length; i++)
        {
            angles[i] = columns[i] < 0 ? 0 : row[columns[i]] * radians[i];
            if (areRadiansGuessed && Math.Abs(angles[i]) > MostRadians)
            {
                throw file.Fault(
                    "the angles in the first rows were read as radians, but those on this line are too large "
                        + "for radians. Add _deg or _rad to the names of the angle columns "
                        + $"({OptionNames.PoseColumns}).",
                    line
                );
            }
        }

        return form.ToRotation(angles);
    }

    public override bool ShowsItsUnit(double[] row) =>
        !areDegreesGuessed || Used.Any(column => Math.Abs(row[column]) > MostRadians);

    public override void Write(Quaterniond rotation, Span<double> row)
    {
        double[] angles = form.FromRotation(rotation);
        for (int i = 0; i < angles.Length; i++)
        {
            if (columns[i] >= 0)
            {
                row[columns[i]] = angles[i] / radians[i];
            }
        }
    }
}
