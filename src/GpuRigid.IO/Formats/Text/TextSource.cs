using System.Text;

namespace GpuRigid.IO;

/// <summary>A text cloud in any usual dialect, after any titles, header and count.</summary>
internal sealed class TextSource : CloudSource, IPatchable
{
    private readonly TextLayout layout;
    private readonly byte[][] preamble;
    private long rows;
    private long announced;
    private long? pointCount;

    public TextSource(TextFormat format, ByteSource bytes, CloudOptions options)
        : base(format, bytes, options)
    {
        bytes.StartText();
        if (bytes.Peek(4096).Contains((byte)0))
        {
            throw bytes.Fault("this is not text: the file contains NUL bytes.");
        }

        TextSample sample = new(bytes);
        layout = new TextLayout(Path, sample, options.Columns, format.Convention, Messages);
        preamble = [.. sample.Lines[..layout.PreambleLines].Select(line => line.Text)];
        EstimatedPoints = layout.CountLine is null ? sample.EstimateRows(bytes.Length) : layout.Announced;
        GoToFirstPoint(default);
    }

    public override Schema Schema => layout.Schema;

    public override long? PointCount => pointCount;

    public override long EstimatedPoints { get; }

    protected override RawBlock CreateRawBlock() => new TextBlock(Path, Schema, layout.Format, Bytes.Newline);

    public override void OnBlockRead(RawBlock block, double progress)
    {
        rows += block.LoadedCount;
        announced += ((TextBlock)block).Announced;
        base.OnBlockRead(block, progress);
    }

    public CloudSink CreatePatch(OutputRequest request, CloudFormat format) =>
        new Sink(this, new CoordinateTypes(request).Retype(Schema), request.IsWhole)
        {
            Dialect = layout.Format.Dialect,
        };

    protected override CloudDescription Describe()
    {
        TextDialect dialect = layout.Format.Dialect;
        string separator = (char)dialect.Separator switch
        {
            ' ' => "blanks",
            '\t' => "tabs",
            var other => $"'{other}'",
        };
        bool isPts = Format is TextFormat { Convention: TextConvention.Pts };
        return new(
            Path,
            $"text, separated by {separator}{(dialect.DecimalComma ? ", with decimal commas" : "")}",
            Schema
        )
        {
            UsesColumns = true,
            StatedUnits = isPts ? new(Intensities: Interval.Leica) { AreIntensitiesWhole = true } : new(),
        };
    }

    protected override bool LoadNext(RawBlock block)
    {
        ((TextBlock)block).Load(Bytes);
        return block.Length > 0;
    }

    protected override void GoToFirstPoint(Bookmark start)
    {
        Bytes.StartText();
        Array.ForEach(preamble, _ => Bytes.TakeLine());
        rows = 0;
        announced = layout.Announced;
    }

    protected override void CheckEnd()
    {
        pointCount = rows;
        layout.Format.Doubts!.Report(Path, Messages);
        if (layout.CountLine is not { } line || announced == rows)
        {
            return;
        }

        if (announced > rows)
        {
            throw Bytes.Fault(
                $"the count line declares {announced} points, but the file has {rows}. Either the file is "
                    + "truncated, or that line is not a point count.",
                line + 1
            );
        }

        Messages.Warn(
            MessageCode.IrregularFile,
            $"The count line of {Path} declares {announced} points, but there are {rows}. All of them are read."
        );
    }

    /// <summary>A new version of the file, in its own encoding and under its own first lines.</summary>
    private sealed class Sink(TextSource source, Field[] fields, bool isWhole) : CloudSink(fields)
    {
        private readonly TextEncoding encoding = source.Bytes.Encoding;

        public override byte[] Header(long count, OutputRequest known)
        {
            List<byte> text = [];
            foreach ((int index, byte[] line) in source.preamble.Index())
            {
                byte[] ending = line[(line.AsSpan().LastIndexOfAnyExcept("\r\n"u8) + 1)..];
                bool isStaleCount = index == source.layout.CountLine && !isWhole;
                text.AddRange(isStaleCount ? Encoding.ASCII.GetBytes($"{count}") : line[..^ending.Length]);

                // The lines of a merge come from many files, and all have to end in a line feed.
                text.AddRange(isWhole || ending is [.., (byte)'\n'] ? ending : "\n"u8);
            }

            return [.. encoding.Mark, .. encoding.FromUtf8([.. text])];
        }

        public override void WritePoints(Stream output, EncodedBlock points) =>
            output.Write(encoding.FromUtf8(points.Bytes));
    }
}
