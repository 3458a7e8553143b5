namespace GpuRigid.IO;

/// <summary>
/// Writes a new version of the original, with its header and its fields. Only changed values are rewritten, and every
/// other byte is kept. Other inputs can be merged in if their records have the same layout.
/// </summary>
internal sealed class PatchPlan : WritePlan
{
    private readonly Schema original;
    private readonly bool keepsRecordLayout;

    /// <summary>The transfers are seldom needed, and a PCD point may have a million values.</summary>
    private readonly Lazy<Transfer[]> transfers;

    private PatchPlan(OutputRequest request, CloudFormat format, CloudSink sink, Schema original)
        : base(request, format, sink)
    {
        this.original = original;
        transfers = new(() => Transfer.Unchanged(original.Fields, sink.Fields));
        keepsRecordLayout = original
            .Fields.Zip(sink.Fields)
            .All(pair => pair.First.Type == pair.Second.Type && pair.First.Count == pair.Second.Count);
    }

    /// <summary>Null if the inputs cannot be joined under the original's header.</summary>
    public static PatchPlan? TryCreate(WriteJob job, OutputRequest request)
    {
        bool canShareHeader = request.IsWhole || request.Inputs.CanShareHeader;
        if (job.Patchable is not { } source || !canShareHeader || !AreAlike(request, job.Declared.Schema))
        {
            return null;
        }

        return source.CreatePatch(request, job.Format) is { } sink
            ? new PatchPlan(request, job.Format, sink, job.Declared.Schema)
            : null;
    }

    public override bool Admit(InputFile input) => input.Schema.HasShapeOf(original);

    public override EncodedBlock Encode(PointBlock block, InputFile input, BlockEncoder encoder)
    {
        if (Sink.KeepsAllFields && block.Raw is TextBlock lines && lines.Format.Dialect == Sink.Dialect)
        {
            return new EncodedBlock(block, input, encoder.PatchLines(block, lines, this), block.Count);
        }

        if (keepsRecordLayout && block.Raw is BinaryBlock records)
        {
            encoder.PatchRecords(block, Sink.KeepsPackedFields(block) ? records.RecordsSoFar : records.Records, Layout);
        }
        else
        {
            encoder.RetypeRecords(block, transfers.Value, Layout);
        }

        return Sink.Dialect is null
            ? encoder.AsBinary(block, input, this)
            : encoder.AsText(block, input, this, transfers.Value);
    }

    public override bool WritesLike(WritePlan used) =>
        used is PatchPlan
        && base.WritesLike(used)
        && Request.IsWhole == used.Request.IsWhole
        && Request.Pose == used.Request.Pose;

    /// <summary>Whether all inputs have the original's fields, and mean the same by their numbers.</summary>
    private static bool AreAlike(OutputRequest request, Schema original)
    {
        if (request.Inputs.All.Count == 1)
        {
            return true;
        }

        FieldMeaning[] withUnits = [FieldMeaning.Red, FieldMeaning.Intensity, FieldMeaning.Time];
        return request.Inputs.Contributing.All(input => input.Schema.HasShapeOf(original))
            && withUnits.All(meaning => UnitConversion.InputsAgreeOn(meaning, request));
    }
}
