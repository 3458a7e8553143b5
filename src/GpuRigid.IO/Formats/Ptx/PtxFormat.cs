namespace GpuRigid.IO;

/// <summary>Leica's text format for gridded scans. It is written only from itself, with new matrices.</summary>
internal sealed class PtxFormat() : CloudFormat(".ptx", "PTX"), IScanFormat
{
    public override bool HasScans => true;

    internal override CloudSource Open(ByteSource bytes, CloudOptions options) => new PtxSource(this, bytes, options);

    internal override CloudSink Create(OutputRequest request) =>
        throw request.Refusal(
            "PTX needs each scan's full grid, so it can be written only by moving, merging or splitting PTX "
                + "files. Write .e57 instead."
        );

    public CloudResult TryMovePoses(PoseMove move)
    {
        long points = 0;
        Stream output = move.Output.Restart();
        for (int input = 0; input < move.Poses.Length; input++)
        {
            using CloudReader reader = move.Open(input);
            Copy((PtxSource)reader.Source, move, input, output);
            points += reader.PointCount!.Value;
        }

        output.Flush();
        if (move.Options.Precision != CoordinatePrecision.Auto)
        {
            move.Messages.Warn(
                MessageCode.UnusedOption,
                $"{OptionNames.Precision} has no effect: the points of a PTX file are copied unchanged."
            );
        }

        return move.Result(this, points);
    }

    /// <summary>
    /// Copies one input with new matrices. A single file keeps its encoding. Merged files become UTF-8, and each of
    /// their lines ends in a line feed.
    /// </summary>
    private static void Copy(PtxSource source, PoseMove move, int input, Stream output)
    {
        ByteSource file = source.Bytes;
        file.StartText();
        bool isJoined = move.Poses.Length > 1;
        TextEncoding encoding = isJoined ? TextEncoding.Bytes : file.Encoding;
        output.Write(encoding.Mark);
        Dictionary<long, Vector3d> changedLines = source
            .Headers.SelectMany(header => header.LinesAfter(move.Poses[input]))
            .ToDictionary();
        long[] numbers = [.. changedLines.Keys.Order()];
        int next = 0;
        long first = source.LinesBefore + 1;
        long last = source.LinesBefore + source.OwnLines;
        long filled = 0;
        while (file.TakeLine() is { IsEmpty: false } line)
        {
            filled += TextDialect.IsBlank(line) ? 0 : 1;
            bool isOfAnotherScan = move.Options.Scan is not null && (filled < first || filled > last);
            if (isOfAnotherScan)
            {
                continue;
            }

            bool isChanged = next < numbers.Length && file.Line == numbers[next];
            ReadOnlySpan<byte> text = isChanged
                ? PtxHeader.WithVector(line, changedLines[numbers[next++]], source.Dialect)
                : line;
            output.Write(encoding.Wide is null ? text : encoding.FromUtf8(text.ToArray()));
            if (isJoined && line[^1] != '\n')
            {
                output.WriteByte((byte)'\n');
            }

            if (file.Line % 65_536 == 0)
            {
                move.Cancellation.ThrowIfCancellationRequested();
                move.Options.Progress?.Report((input + source.Progress) / move.Poses.Length);
            }
        }
    }
}
