namespace GpuRigid.IO;

/// <summary>Where a table's rows have each part of a pose, and in which units.</summary>
internal sealed class PoseColumns
{
    /// <summary>A little more than a full turn. An angle past this is not in radians.</summary>
    private const double MostRadians = 6.3;

    private static readonly ColumnRole[] PositionRoles = [ColumnRole.X, ColumnRole.Y, ColumnRole.Z];
    private static readonly ColumnRole[] QuaternionRoles = [ColumnRole.Qx, ColumnRole.Qy, ColumnRole.Qz, ColumnRole.Qw];
    private static readonly ColumnRole[] AngleRoles = [ColumnRole.Roll, ColumnRole.Pitch, ColumnRole.Yaw];

    private readonly ColumnName[] names;
    private readonly ByteSource file;
    private readonly int headerLine;
    private readonly int[] position = [];
    private readonly int[] quaternion = [];
    private readonly int[] angles = [];

    /// <summary>The 9, 12 or 16 columns of a matrix, row by row.</summary>
    private readonly int[] elements = [];
    private readonly double[] metres;
    private readonly double[] radians;
    private readonly bool areRadiansGuessed;

    /// <param name="names">Of the columns.</param>
    /// <param name="sample">The first rows.</param>
    /// <param name="file">For faults.</param>
    /// <param name="headerLine">For faults.</param>
    public PoseColumns(ColumnName[] names, double[][] sample, ByteSource file, int headerLine)
    {
        this.names = names;
        this.file = file;
        this.headerLine = headerLine;
        if (!NameAPose(names))
        {
            throw Fault(
                $"the columns {FieldNames.List(names.Select(name => name.Text))} do not name x, y and z with qx, "
                    + "qy, qz and qw, or with roll, pitch and yaw; or a 3x4 matrix."
            );
        }

        if (Have(names, PositionRoles) && Have(names, QuaternionRoles))
        {
            position = Array.ConvertAll(PositionRoles, Only);
            quaternion = Array.ConvertAll(QuaternionRoles, Only);
        }
        else if (Have(names, PositionRoles) && Have(names, AngleRoles))
        {
            position = Array.ConvertAll(PositionRoles, Only);
            angles = Array.ConvertAll(AngleRoles, Only);
        }
        else
        {
            position = Have(names, PositionRoles) ? Array.ConvertAll(PositionRoles, Only) : [];
            elements = FindElements();
        }

        bool lookLikeDegrees = sample.Any(row => angles.Any(column => Math.Abs(row[column]) > MostRadians));
        metres = Array.ConvertAll(position, column => names[column].Metres ?? Unitless(column, 1));
        radians = Array.ConvertAll(angles, column =>
            names[column].Radians ?? Unitless(column, lookLikeDegrees ? Math.PI / 180 : 1)
        );
        areRadiansGuessed = !lookLikeDegrees && angles.Any(column => names[column].Radians is null);
    }

    public bool IsMatrix => elements.Length > 0;

    public bool StatesLengthUnit => position.Any(column => names[column].Metres is not null);

    /// <summary>The columns that a pose is made of.</summary>
    public int[] Used => [.. position, .. quaternion, .. angles, .. elements];

    public string Description
    {
        get
        {
            string lengths = metres.Any(factor => factor != 1) ? $" (from {names[position[0]].Unit} to metres)" : "";
            if (IsMatrix)
            {
                int height = elements.Length == 16 ? 4 : 3;
                int width = elements.Length == 9 && position.Length == 0 ? 3 : 4;
                return $"a {height}x{width} matrix{lengths}";
            }

            if (angles.Length > 0)
            {
                string unit = radians[0] == 1 ? "radians" : "degrees";
                return $"a position{lengths} and roll, pitch and yaw in {unit}, about the fixed x, y and z in turn";
            }

            string order = string.Concat(
                "xyzw".Zip(quaternion).OrderBy(part => part.Second).Select(part => part.First)
            );
            return $"a position{lengths} and a quaternion in the order {order}";
        }
    }

    public static bool NameAQuaternionPose(ColumnName[] names) =>
        Have(names, PositionRoles) && Have(names, QuaternionRoles);

    public static bool NameAPose(ColumnName[] names)
    {
        bool hasMatrix = MatrixChecks.IsMatrixLength(names.Count(name => name.Role == ColumnRole.Element));
        return hasMatrix || (Have(names, PositionRoles) && (Have(names, QuaternionRoles) || Have(names, AngleRoles)));
    }

    /// <summary>The column with a role, or −1.</summary>
    /// <exception cref="CloudFormatException">Two columns have an equal claim to it.</exception>
    public int Only(ColumnRole role)
    {
        int[] claims =
        [
            .. Enumerable
                .Range(0, names.Length)
                .Where(column => names[column].Role == role)
                .OrderByDescending(column => names[column].Rank),
        ];
        if (claims is [var first, var second, ..] && names[first].Rank == names[second].Rank)
        {
            throw Fault(
                $"both {Token.Quote(names[first].Text)} and {Token.Quote(names[second].Text)} could be "
                    + $"{role.ToString().ToLowerInvariant()}."
            );
        }

        return claims is [var best, ..] ? best : -1;
    }

    [MethodImpl(AggressiveOptimization)]
    public RigidTransform ReadRigid(ReadOnlySpan<double> row, long line)
    {
        Quaterniond rotation =
            angles.Length > 0
                ? ReadAngles(row, line)
                : new(row[quaternion[0]], row[quaternion[1]], row[quaternion[2]], row[quaternion[3]]);
        if (!(Math.Abs(Quaterniond.Dot(rotation, rotation) - 1) < 0.0201))
        {
            throw file.Fault(
                Invariant($"the quaternion {rotation} has length {rotation.Norm:G3}, not 1. ")
                    + $"Are the columns in another order ({OptionNames.PoseColumns})?",
                line
            );
        }

        return new RigidTransform(rotation, ReadPosition(row, line));
    }

    [MethodImpl(AggressiveOptimization)]
    public AffineTransform ReadMatrix(ReadOnlySpan<double> row, long line)
    {
        Span<double> numbers = stackalloc double[16];
        for (int i = 0; i < elements.Length; i++)
        {
            numbers[i] = row[elements[i]];
        }

        AffineTransform matrix = MatrixChecks.Build(numbers[..elements.Length], file, line);
        return position.Length > 0 && elements.Length == 9 ? new(matrix.Linear, ReadPosition(row, line)) : matrix;
    }

    public CloudFormatException Fault(string reason) =>
        file.Fault(
            $"{reason} Name the columns yourself ({OptionNames.PoseColumns}), with _ for any to pass over.",
            headerLine
        );

    private static bool Have(ColumnName[] names, ColumnRole[] roles) =>
        roles.All(role => Array.Exists(names, name => name.Role == role));

    private double Unitless(int column, double factor)
    {
        if (names[column].Unit.Length > 0)
        {
            throw Fault($"the unit of {Token.Quote(names[column].Text)} is not one that is known for it.");
        }

        return factor;
    }

    private int[] FindElements()
    {
        int[] columns =
        [
            .. Enumerable
                .Range(0, names.Length)
                .Where(column => names[column].Role == ColumnRole.Element)
                .OrderBy(column => names[column].Place),
        ];
        int width = columns.Length == 9 ? 3 : 4;
        (int firstRow, int firstColumn) = names[columns[0]].Place;
        IEnumerable<(int, int)> rowByRow = columns.Select((_, i) => (firstRow + i / width, firstColumn + i % width));
        if (!columns.Select(column => names[column].Place).SequenceEqual(rowByRow))
        {
            throw Fault("the elements that the columns name do not make a 3x3, 3x4 or 4x4 matrix.");
        }

        bool mayHaveLostTranslation =
            columns.Length == 9 && position.Length == 0 && names.Count(name => name.Role == ColumnRole.Other) >= 3;
        if (mayHaveLostTranslation)
        {
            throw Fault("the columns name a rotation, but no x, y and z.");
        }

        return columns;
    }

    [MethodImpl(AggressiveInlining)]
    private Vector3d ReadPosition(ReadOnlySpan<double> row, long line)
    {
        Vector3d place = new(row[position[0]] * metres[0], row[position[1]] * metres[1], row[position[2]] * metres[2]);
        if (!place.IsFinite)
        {
            throw file.Fault("the position is past the largest number.", line);
        }

        return place;
    }

    private Quaterniond ReadAngles(ReadOnlySpan<double> row, long line)
    {
        Vector3d euler = new(row[angles[0]] * radians[0], row[angles[1]] * radians[1], row[angles[2]] * radians[2]);
        if (areRadiansGuessed && Math.Max(euler.Greatest(), -euler.Least()) > MostRadians)
        {
            throw file.Fault(
                "its first angles could be radians, but these cannot. "
                    + $"Give their unit, as in {OptionNames.PoseColumns} = x,y,z,roll_deg,pitch_deg,yaw_deg.",
                line
            );
        }

        return new EulerAngles("xyz", euler.X, euler.Y, euler.Z).ToQuaternion();
    }
}
