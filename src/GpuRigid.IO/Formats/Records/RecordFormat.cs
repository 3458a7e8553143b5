namespace GpuRigid.IO;

/// <summary>Bare records, with a layout that the caller gives. No file has this format.</summary>
internal sealed class RecordFormat(PointLayout layout) : CloudFormat(extension: "", family: "records")
{
    internal override CloudSource Open(ByteSource bytes, CloudOptions options) =>
        new Source(this, layout, bytes, options);

    internal override CloudSink Create(OutputRequest request) =>
        throw request.Refusal("raw records can be read, but not written.");

    private sealed class Source : CloudSource
    {
        private readonly PointLayout layout;

        public Source(CloudFormat format, PointLayout layout, ByteSource bytes, CloudOptions options)
            : base(format, bytes, options)
        {
            this.layout = layout;
            if (bytes.Length % layout.Records.Stride != 0)
            {
                throw bytes.Fault(
                    $"its size, {bytes.Length} bytes, is not a whole number of records of "
                        + $"{layout.Records.Stride} bytes."
                );
            }
        }

        public override Schema Schema => layout.Schema;

        public override long? PointCount => Bytes.Length / layout.Records.Stride;

        protected override CloudDescription Describe() =>
            new(Path, layout.Format, Schema)
            {
                Details = layout,
                StatedUnits = new StatedUnits(Times: layout.TimeUnit),
            };

        protected override RawBlock CreateRawBlock() => new BinaryBlock(layout.Records, layout.IsBigEndian);
    }
}
