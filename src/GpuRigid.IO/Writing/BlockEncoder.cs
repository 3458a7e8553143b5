using System.Buffers;
using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>
/// Turns blocks into the bytes of a file, in two steps: first into records, and then those into binary or text. Each
/// thread has its own, for the buffers.
/// </summary>
internal sealed class BlockEncoder
{
    private readonly RowPatcher patcher = new();
    private readonly RowPrinter printer = new();
    private readonly ArrayBufferWriter<byte> withLists = new();
    private byte[] records = [];
    private byte[] doubles = [];

    /// <summary>True if a value did not fit its field, which means that the plan must be replaced.</summary>
    public bool HasOverflowed { get; private set; }

    /// <summary>Both steps at once, for text that stays as it is but for the numbers that have changed.</summary>
    public ArraySegment<byte> PatchLines(PointBlock block, TextBlock lines, WritePlan plan) =>
        patcher.Patch(block, lines, plan);

    /// <summary>Copies a block's own records, and writes its changed values into them.</summary>
    public void PatchRecords(PointBlock block, byte[] original, RecordLayout layout)
    {
        Span<byte> bytes = Reserve(block, layout);
        original.AsSpan(0, bytes.Length).CopyTo(bytes);
        foreach (ColumnEdit edit in block.Edits)
        {
            if (!block.IsLatest(edit) || !TryWriteVector(block, edit, edit.Channels, layout))
            {
                Array.ForEach(edit.Channels, channel => Store(block, block.View(channel), channel, layout));
            }
        }
    }

    /// <summary>Makes records of a block's own fields, of which some have new types.</summary>
    public void RetypeRecords(PointBlock block, Transfer[] transfers, RecordLayout layout)
    {
        Reserve(block, layout).Clear();
        foreach (Transfer transfer in transfers)
        {
            // The old values go first, so that those which have not changed keep their bytes.
            if (block.Raw is BinaryBlock && block.FindEdit(transfer.From!) is not null)
            {
                block.Raw.View(transfer.From!).CopyTo(layout.View(records, transfer.To), block.Count);
            }

            Write(block, transfer, layout);
        }
    }

    /// <summary>Makes the records of a new file. A field with no transfer is 0.</summary>
    public void BuildRecords(PointBlock block, Transfer[] transfers, RecordLayout layout)
    {
        FillWithDefaults(block, transfers, layout);
        Transfer[] axes = transfers[..3];
        bool startsWithPosition = axes.Select(axis => axis.From).SequenceEqual(block.Schema.Position);
        bool isPositionWritten =
            startsWithPosition && TryWriteVector(block, block.Edits[0], [.. axes.Select(axis => axis.To)], layout);
        foreach (Transfer transfer in transfers.Skip(isPositionWritten ? 3 : 0).Where(each => each.From is not null))
        {
            Write(block, transfer, layout);
        }
    }

    public EncodedBlock AsText(PointBlock block, InputFile input, WritePlan plan, Transfer[] transfers)
    {
        ArraySegment<byte> lines = printer.Print(block, records, plan, transfers, out int count);
        return new EncodedBlock(block, input, lines, count);
    }

    public EncodedBlock AsBinary(PointBlock block, InputFile input, WritePlan plan)
    {
        bool losesPoints = plan.LeavesOutMissingPoints(block) && !Vectors.AreFinite(block.Positions);
        int count = losesPoints ? RemoveMissing(block.Positions, plan.Layout.Stride) : block.Count;
        if (plan.Sink.IsBigEndian)
        {
            plan.Layout.ReverseByteOrder(records, count);
        }

        ArraySegment<byte> bytes = new(records, 0, count * plan.Layout.Stride);
        if (block.Raw is ListBlock lists && plan.Layout.Fields.Any(field => field.LengthType is not null))
        {
            withLists.ResetWrittenCount();
            lists.InsertLists(bytes, plan.Layout.Fields, withLists);
            MemoryMarshal.TryGetArray(withLists.WrittenMemory, out bytes);
        }

        return new EncodedBlock(block, input, bytes, count);
    }

    private Span<byte> Reserve(PointBlock block, RecordLayout layout) =>
        Buffers.Reserve(ref records, checked(block.Count * layout.Stride));

    /// <summary>Makes the first record of the values that all points get, and copies it to the others.</summary>
    private void FillWithDefaults(PointBlock block, Transfer[] transfers, RecordLayout layout)
    {
        Span<byte> bytes = Reserve(block, layout);
        if (bytes.IsEmpty || Array.TrueForAll(transfers, transfer => transfer.From is not null))
        {
            bytes.Clear();
            return;
        }

        bytes[..layout.Stride].Clear();
        foreach (Transfer transfer in transfers.Where(each => each.From is null))
        {
            // Scan numbers wrap round when they exceed LAS's 16 bits.
            Buffers.ReserveAs<double>(ref doubles, length: 1)[0] =
                (transfer.Default + transfer.AddendFor(block)) % (ushort.MaxValue + 1);
            ColumnView.Packed(doubles, ScalarType.Float64).CopyTo(layout.View(records, transfer.To), count: 1);
        }

        for (int filled = layout.Stride; filled < bytes.Length; filled *= 2)
        {
            bytes[..Math.Min(filled, bytes.Length - filled)].CopyTo(bytes[filled..]);
        }
    }

    private bool TryWriteVector(PointBlock block, ColumnEdit edit, Channel[] targets, RecordLayout layout)
    {
        ColumnView Target(int axis) => layout.View(records, targets[axis]);
        return edit.IsVector
            && Triple.Of(Target(0), Target(1), Target(2)) is { } triple
            && triple.TryWrite(edit.Values<Vector3d>(block.Count));
    }

    private void Write(PointBlock block, Transfer transfer, RecordLayout layout)
    {
        if (layout.Fields[transfer.To.Field].Type != ScalarType.Text)
        {
            Store(block, ValuesFor(block, transfer), transfer.To, layout);
        }
    }

    private ColumnView ValuesFor(PointBlock block, Transfer transfer)
    {
        double addend = transfer.AddendFor(block);
        Channel from = transfer.From!;
        ValueMap? map =
            addend == 0 ? transfer.Map : new ValueMap(transfer.Map?.Scale ?? 1, addend + (transfer.Map?.Shift ?? 0));
        if (map is null)
        {
            return block.View(from);
        }

        map.Apply(block.View(from).ToDoubles(block.Count, ref doubles));
        return ColumnView.Packed(doubles, ScalarType.Float64);
    }

    private void Store(PointBlock block, ColumnView values, Channel channel, RecordLayout layout)
    {
        bool isHeld = values.CopyTo(layout.View(records, channel), block.Count);

        // A grid is chosen from the bounds of the finite points, and the others are left out.
        bool isGridCoordinate = layout.Fields[channel.Field].Coding.Grid is not null && channel.Field < 3;
        HasOverflowed |= !isHeld && !isGridCoordinate;
    }

    [MethodImpl(AggressiveOptimization)]
    private int RemoveMissing(ReadOnlySpan<Vector3d> positions, int stride)
    {
        int kept = 0;
        for (int i = 0; i < positions.Length; i++)
        {
            if (!positions[i].IsFinite)
            {
                continue;
            }

            if (kept < i)
            {
                records.AsSpan(i * stride, stride).CopyTo(records.AsSpan(kept * stride));
            }

            kept++;
        }

        return kept;
    }
}
