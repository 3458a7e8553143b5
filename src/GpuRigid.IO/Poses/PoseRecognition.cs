namespace GpuRigid.IO;

/// <summary>Tells poses from points, in a file that could hold either.</summary>
internal static class PoseRecognition
{
    /// <summary>The extensions that may hold either poses or points. Any other cloud extension means a cloud.</summary>
    private static readonly string[] SharedExtensions = [".txt", ".csv", ".tsv"];

    /// <summary>A cloud may give its scanner's angles with each point, but a trajectory has none of these.</summary>
    private static readonly string[] PointFields =
    [
        "intensity",
        "reflectance",
        "reflectivity",
        "classification",
        "red",
        "rgb",
        "nx",
        "normalx",
        "returnnumber",
        "ring",
    ];

    /// <inheritdoc cref="PoseFile.Recognise"/>
    public static PoseList? Recognise(string path, PoseFileOptions options, CancellationToken cancellation)
    {
        (string name, string? key) = PoseReader.SplitKey(path);
        CloudFormat? format = CloudFormat.Find(name);
        if (!File.Exists(RealPath.Unambiguous(name)) || (format is null && StartsLikeCloud(name)))
        {
            return null;
        }

        bool statesPoses = options.Columns is not null || key is not null;
        if (statesPoses || format is null)
        {
            return ReadOrExplain(path, options, mayBeCloud: !statesPoses, cancellation);
        }

        if (!SharedExtensions.Contains(format.Extension))
        {
            return null;
        }

        using ByteSource file = new(name);
        if (SampleOfPoses(file, expectsPoses: options != new PoseFileOptions()) is not { } sample)
        {
            return null;
        }

        try
        {
            return PoseReader.Read(new PoseRequest(file, options, cancellation) { IsTrial = true }, sample);
        }
        catch (CloudFormatException refusal) when (SeemsToHoldPoses(sample))
        {
            throw file.Fault(
                $"the file seems to hold poses, but reading it as poses failed. {refusal.Message} If it is a "
                    + $"cloud, name its columns ({OptionNames.Columns})."
            );
        }
        catch (CloudFormatException)
        {
            return null;
        }
    }

    /// <summary>
    /// Throws if a text file holds poses, whose times or rotations would otherwise be transformed as points.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="options">How it is to be read as a cloud.</param>
    /// <param name="isMoved">
    /// False for a plain conversion, which may treat the named positions of a pose table as a cloud.
    /// </param>
    public static void ThrowIfPoses(string path, CloudOptions options, bool isMoved)
    {
        if (options.Columns is not null || !SharedExtensions.Contains(CloudFormat.Find(path)?.Extension))
        {
            return;
        }

        using ByteSource file = new(path);
        if (SampleOfPoses(file, expectsPoses: false) is not { } sample || !SeemsToHoldPoses(sample))
        {
            return;
        }

        if (isMoved || !TableHeader.Candidates(sample).Any(header => NameAxes(header.Names.Select(name => name.Text))))
        {
            throw file.Fault(
                "the file holds poses rather than points. If it really is a cloud, name its columns "
                    + $"({OptionNames.Columns})."
            );
        }
    }

    /// <summary>Whether some names have x, y and z just as a cloud has them.</summary>
    private static bool NameAxes(IEnumerable<string> names) =>
        names.Select(FieldNames.Key).Intersect(["x", "y", "z"]).Count() == 3;

    private static PoseList ReadOrExplain(
        string path,
        PoseFileOptions options,
        bool mayBeCloud,
        CancellationToken cancellation
    )
    {
        try
        {
            return PoseReader.Read(path, options, cancellation);
        }
        catch (CloudFormatException refusal) when (mayBeCloud)
        {
            throw new IOException(
                $"{refusal.Message} The file was not read as a cloud either, because its extension is not one "
                    + $"of these: {string.Join(", ", CloudFormat.All)}.",
                refusal
            );
        }
    }

    private static bool StartsLikeCloud(string path)
    {
        using ByteSource file = new(path);
        return CloudFormat.Recognise(file.Peek(CloudFormat.SignatureLength)) is not null;
    }

    /// <summary>
    /// Samples the file's first lines. Returns null if they clearly belong to a cloud, or are not text.
    /// </summary>
    private static PoseSample? SampleOfPoses(ByteSource file, bool expectsPoses)
    {
        file.StartText();
        if (file.Peek(4096).Contains((byte)0))
        {
            return null;
        }

        PoseSample sample = new(file);
        bool hasCloudHeader = TableHeader.Candidates(sample).Any(NamesPoints);
        bool hasNormals = !expectsPoses && !NamesPose(sample) && EndsInNormals(FirstRows(sample));
        return hasCloudHeader || hasNormals ? null : sample;
    }

    private static bool NamesPoints(TableHeader header)
    {
        bool hasPointFields = header.Names.Any(name => PointFields.Contains(FieldNames.BareKey(name.Text)));
        bool startsWithAxes =
            header.Names is [{ Role: ColumnRole.X }, { Role: ColumnRole.Y }, { Role: ColumnRole.Z }, ..];
        bool hasNoRotation = header.Names.Count(name => name.IsOfPose) == 3;
        return header.Names.HavePosition() && (hasPointFields || (startsWithAxes && hasNoRotation));
    }

    private static bool NamesPose(PoseSample sample) =>
        TableHeader.Candidates(sample).Any(header => header.Names.HavePose());

    /// <summary>
    /// Whether its header names a pose, or its first rows end in unit quaternions or are rigid matrices.
    /// </summary>
    private static bool SeemsToHoldPoses(PoseSample sample)
    {
        double[][] rows = FirstRows(sample);
        bool endInQuaternions = rows.All(row => row.Length is 7 or 8 && IsUnit(row[^4..]));
        bool areMatrices = rows.All(row => row.Length is 12 or 13 or 16 or 17 && IsRigid(row[(row.Length % 2)..]));
        bool isEuroc = rows.All(row => row.Length == 17 && IsUnit(row[4..8]));

        // No map has an x as large as Unix time, whether in seconds or in a smaller unit.
        bool startWithTimes =
            sample.FirstRow == 0 && rows.All(row => row is [> 1e9 and < 2.2e9 or > 1e12, _, _, _, _, _, _, ..]);
        return rows.Length > 0
            && (startWithTimes || endInQuaternions || areMatrices || isEuroc || sample.IsGraph || NamesPose(sample));

        static bool IsRigid(double[] n) =>
            n.All(double.IsFinite) && MatrixChecks.MayBeRotation([.. n[..3], .. n[4..7], .. n[8..11]]);
    }

    /// <summary>
    /// True if the rows end in a normal rather than a quaternion. A normal followed by a small curvature, or preceded
    /// by an intensity of 0, also has unit length.
    /// </summary>
    private static bool EndsInNormals(double[][] rows)
    {
        if (rows.Length == 0 || !rows.All(row => row.Length is 7 or 8))
        {
            return false;
        }

        // A path may start with the quaternion 1, written with w first; and few clouds lie as far out as Unix time.
        bool startsLikePath = rows[0] is [.., 1, 0, 0, 0] || rows[0][0] > 1e8;
        bool endInCurvature = !startsLikePath && rows.All(row => IsUnit(row[^4..^1]));
        bool endInNormal =
            rows[0].Length == 7 && rows.All(row => row[^4] == 0) && rows.Any(row => !row.AsSpan(^3..).Contains(0));
        return endInCurvature || endInNormal;
    }

    private static double[][] FirstRows(PoseSample sample) =>
        [
            .. sample
                .Lines.Where(line => !line.IsComment && line.Numbers > 0)
                .Take(10)
                .Select(line => Enumerable.Range(0, line.Filled).Select(cell => line[cell] ?? double.NaN).ToArray()),
        ];

    private static bool IsUnit(double[] numbers) => Math.Abs(numbers.Sum(number => number * number) - 1) < 1e-3;
}
