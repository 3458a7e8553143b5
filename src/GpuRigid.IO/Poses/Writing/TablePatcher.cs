using System.Text;

namespace GpuRigid.IO;

/// <summary>
/// Copies the table that some poses were read from, with those poses in its rows. Every other byte is kept.
/// </summary>
internal sealed class TablePatcher(PoseList poses, TableLayout table, Messages messages)
{
    private readonly List<Token> cells = [];

    /// <summary>A rotation that has not changed keeps its digits.</summary>
    private readonly int[] changed = [.. (poses.IsRotated ? table.Pose.Used : table.Pose.OfPosition).Order()];

    private bool showsUnitOfAngles;

    public void Write(Stream output)
    {
        using ByteSource file = new(poses.Path);
        file.StartText();
        output.Write(file.Encoding.Mark);
        foreach (int row in poses.Rows.Known)
        {
            while (file.Line + 1 < poses.Rows.Lines[row])
            {
                output.Write(file.Encoding.FromUtf8(TakeLine(file)));
            }

            output.Write(file.Encoding.FromUtf8(Patched(TakeLine(file).ToArray(), row)));
        }

        while (file.TakeLine() is { IsEmpty: false } line)
        {
            output.Write(file.Encoding.FromUtf8(line));
        }

        if (poses.IsRotated && !showsUnitOfAngles)
        {
            messages.Warn(
                MessageCode.Poses,
                "The angles are written in degrees, but are now small enough to be mistaken for radians. Add "
                    + "_deg to their names, either in the header or when you read the file."
            );
        }

        if (table.OtherColumns.Any())
        {
            messages.Add(
                MessageCode.Poses,
                isWarning: poses.IsRotated,
                "Only the poses are moved. These columns are left unchanged: "
                    + $"{FieldNames.List(table.OtherColumns)}."
            );
        }
    }

    private static ReadOnlySpan<byte> TakeLine(ByteSource file) =>
        file.TakeLine() is { IsEmpty: false } line ? line : throw file.Fault("the file has changed since it was read.");

    private byte[] Patched(byte[] line, int row)
    {
        byte[] bare = [.. line];
        PoseSample.RemoveBrackets(bare);
        table.Dialect.Split(bare, 0, bare.Length, cells);
        if (cells.Count < table.CellsInRow)
        {
            throw poses.Fault("the file has changed since it was read.", row);
        }

        double[] values = ValuesOf(row);
        showsUnitOfAngles |= poses.Rows.Lines[row] <= PoseSample.MostLines && table.Pose.ShowsItsUnit(values);
        List<byte> patched = [];
        int copied = 0;
        foreach (int column in changed)
        {
            patched.AddRange(line.AsSpan(copied..cells[column].Start));
            patched.AddRange(
                Encoding.ASCII.GetBytes(PoseDigits.Of(values[column]).Replace('.', (char)table.Dialect.DecimalMark))
            );
            copied = cells[column].End;
        }

        return [.. patched, .. line.AsSpan(copied)];
    }

    private double[] ValuesOf(int row)
    {
        Pose pose = poses.Content.Convention.ToFile(poses[row]);
        double[] values = new double[table.CellsInRow];
        table.Pose.Write(pose, values);

        AffineTransform wanted = pose.Matrix;
        AffineTransform held = table.Pose.Read(values, poses.Rows.Lines[row]).Matrix;
        bool isWhole =
            (held.Linear - wanted.Linear).Stretch < 1e-6
            && (held.Translation - wanted.Translation).Length <= 1e-9 * (1 + wanted.Translation.Length);
        return isWhole
            ? values
            : throw poses.Fault(
                "the file's columns cannot hold the moved pose. Write the poses as TUM or KITTI instead.",
                row
            );
    }
}
