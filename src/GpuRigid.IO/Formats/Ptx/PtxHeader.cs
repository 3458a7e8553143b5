namespace GpuRigid.IO;

/// <summary>
/// The ten lines before a scan's points: its columns and rows, the scanner's position and three axes, and a 4×4 matrix.
/// That acts on row vectors, so its rows are where the axes and the origin go.
/// </summary>
internal sealed class PtxHeader
{
    public const int Lines = 10;

    private const int ScannerPosition = 0;
    private const int FirstMatrixRow = 4;
    private const int Translation = 7;

    private readonly Vector3d[] vectors = new Vector3d[8];
    private readonly long[] vectorLines = new long[8];

    /// <param name="lines">The file, after the first of the ten.</param>
    public PtxHeader(PtxLines lines)
    {
        long columns = lines.Count("the number of columns");
        lines.Require("the number of rows");
        Rows = lines.Count("the number of rows");
        Points = columns * Rows;
        for (int i = 0; i < vectors.Length; i++)
        {
            lines.Require("the rest of the scan's header");
            double[] numbers = lines.Numbers(i < FirstMatrixRow ? 3 : 4);
            vectors[i] = new Vector3d(numbers[0], numbers[1], numbers[2]);
            vectorLines[i] = lines.Number;
            if (i >= FirstMatrixRow && numbers[3] != (i == Translation ? 1 : 0))
            {
                throw lines.Fault(
                    "the matrix's last column is not 0, 0, 0, 1. In PTX, the translation is its last row."
                );
            }
        }

        Matrix3d axes = new(vectors[FirstMatrixRow], vectors[FirstMatrixRow + 1], vectors[FirstMatrixRow + 2]);
        Pose = new AffineTransform(axes.Transpose(), vectors[Translation]);
    }

    /// <summary>The points of each column.</summary>
    public long Rows { get; }

    public long Points { get; }

    public AffineTransform Pose { get; }

    /// <summary>How many numbers each of its returns has.</summary>
    public int Cells { get; set; }

    /// <summary>A line with other numbers in its first three cells.</summary>
    public static byte[] WithVector(ReadOnlySpan<byte> line, Vector3d vector, TextDialect dialect)
    {
        byte[] text = line.ToArray();
        List<Token> cells = [];
        dialect.Split(text, 0, text.Length, cells);
        List<byte> changed = [];
        Span<byte> digits = stackalloc byte[NumberPrinter.Longest];
        for (int axis = 0; axis < 3; axis++)
        {
            changed.AddRange(text.AsSpan((axis == 0 ? 0 : cells[axis - 1].End)..cells[axis].Start));
            double tolerance = new RoundingError(Translation: 0, MixesAxes: true).Of(vector, axis) / 16;
            changed.AddRange(
                digits[..new NumberPrinter(dialect, ScalarType.Float64).Print(vector[axis], tolerance, digits)]
            );
        }

        return [.. changed, .. text.AsSpan(cells[2].End)];
    }

    /// <summary>The vectors that a move changes, by the numbers of their lines.</summary>
    public IEnumerable<(long Line, Vector3d Vector)> LinesAfter(AffineTransform move)
    {
        for (int i = 0; i < vectors.Length; i++)
        {
            Vector3d moved = i is ScannerPosition or Translation
                ? move.TransformPoint(vectors[i])
                : move.TransformDirection(vectors[i]);
            if (moved != vectors[i])
            {
                yield return (vectorLines[i], moved);
            }
        }
    }
}
