namespace GpuRigid.IO;

/// <summary>Makes poses of the entries that have been chosen.</summary>
internal sealed class EntryRows
{
    /// <summary>How many entries show the units and the labels of all.</summary>
    public const int SampleLength = 200;

    /// <summary>Keys under which vision libraries keep the pose from the world to the camera.</summary>
    private static readonly string[] WorldToCameraKeys =
    [
        "w2c",
        "tcw",
        "tvec",
        "qvec",
        "world2cam",
        "worldtocam",
        "worldtocamera",
        "camfromworld",
        "extrinsic",
    ];

    private readonly PoseRequest request;
    private readonly Entry[] sample;
    private readonly EntryLabels labels;
    private readonly PoseRows rows = new();

    /// <summary>By the names of an entry's numbers, which may come in another order in each.</summary>
    private readonly Dictionary<string, PoseColumns> columns = [];

    public EntryRows(PoseRequest request, Entry[] first)
    {
        this.request = request;
        sample = [.. first.Where(entry => !entry.IsMissing).DefaultIfEmpty(first[0])];
        labels = new EntryLabels(request, sample);
    }

    /// <summary>The first entry that is not null.</summary>
    public Entry First => sample[0];

    public int Count => rows.Count;

    public void Add(Entry entry)
    {
        bool isLost =
            entry.IsMissing
            || (
                entry.Names is null
                    ? !entry.Numbers.All(double.IsFinite) || entry.Numbers.All(number => number == 0)
                    : ColumnsOf(entry).IsLost(entry.Numbers)
            );
        AffineTransform matrix = isLost ? default : MatrixOf(entry);
        if (request.IsTrial && !isLost && !MatrixChecks.IsNearlyRigid(matrix.Linear))
        {
            throw request.File.Fault("the matrix is not a rotation.", entry.Line);
        }

        if (rows.Count == PoseRows.Most)
        {
            throw request.File.Fault($"the file has more than the limit of {PoseRows.Most} poses.", entry.Line);
        }

        rows.Matrices.Add(matrix);
        rows.Lines.Add(entry.Line);
        labels.Add(entry, isLost, rows);
    }

    public PoseContent Finish()
    {
        PoseColumns? named = First.Names is null ? null : ColumnsOf(First);
        if (named is null && !rows.IsLost(0))
        {
            MatrixChecks.WarnOfOrder(First.Numbers, request.Messages);
        }

        WarnOfWorldToCamera();
        string label = request.Keys.Length > 0 ? string.Join(',', request.Keys) : (First.IsKeyed ? First.Label : "");
        string source = label.Length > 0 ? $", from {Token.Quote(label)}" : "";
        return new PoseContent(rows, $"{labels.Description}{named?.Description ?? DescribeMatrices()}{source}")
        {
            HasMatrices = named is null,
            StatesLengthUnit = named?.StatesLengthUnit ?? false,
            Convention = new PoseConvention(
                named?.Axes ?? request.Options.Axes ?? PoseAxes.Enu,
                IsWorldToSensor: false
            ),
        };
    }

    private static string SignatureOf(ColumnName[] names) =>
        string.Join(',', names.Select(name => name.Text + name.Unit));

    private AffineTransform MatrixOf(Entry entry)
    {
        if (entry.Names is not null)
        {
            return ColumnsOf(entry).Read(entry.Numbers, entry.Line).Matrix;
        }

        if (entry.LooksTransposed)
        {
            throw request.File.Fault(
                $"{Token.Quote(entry.Label)} looks transposed: it has four rows of three, "
                    + $"and the translation belongs in a fourth column. {MatrixChecks.IfByColumns("3x4")}",
                entry.Line
            );
        }

        return MatrixChecks.Build(entry.Numbers, request.File, entry.Line);
    }

    private PoseColumns ColumnsOf(Entry entry)
    {
        string signature = SignatureOf(entry.Names!);
        if (!columns.TryGetValue(signature, out PoseColumns? known))
        {
            IEnumerable<Entry> alike = sample
                .Where(other => other.Names is not null && SignatureOf(other.Names) == signature)
                .Append(entry);
            known = columns[signature] = new PoseColumns(
                new NamedColumns(entry.Names!, [.. alike.Select(other => other.Numbers)], request, entry.Line)
            );
        }

        return known;
    }

    private string DescribeMatrices()
    {
        string shape = First.Numbers.Length switch
        {
            9 => "3x3",
            12 => "3x4",
            _ => "4x4",
        };
        return rows.Count == 1 ? $"one {shape} matrix" : $"{shape} matrices";
    }

    private void WarnOfWorldToCamera()
    {
        bool placesScans = request.Use != PoseUse.One && !request.Options.IsWorldToSensor;
        string? key = First
            .PartKeys.Append(First.Key)
            .FirstOrDefault(each => WorldToCameraKeys.Any(FieldNames.Key(each).EndsWith));
        if (placesScans && key is not null)
        {
            request.Messages.Warn(
                MessageCode.Poses,
                $"Poses named {Token.Quote(key)} often transform from the world to the camera. If those in "
                    + $"{request.File.Path} do, use {OptionNames.WorldToSensor}."
            );
        }
    }
}
