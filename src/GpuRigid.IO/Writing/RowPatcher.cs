using System.Runtime.Intrinsics;

namespace GpuRigid.IO;

/// <summary>Writes lines of text as they were read, reprinting only the numbers that have changed.</summary>
internal sealed class RowPatcher
{
    private readonly List<Patched> pool = [];
    private byte[] encoded = [];
    private byte[] text = [];
    private int length;
    private int copied;

    public ArraySegment<byte> Patch(PointBlock block, TextBlock lines, WritePlan plan)
    {
        Patched[] columns = LoadColumns(block, plan);
        text = lines.Bytes;
        length = 0;
        copied = 0;
        Buffers.Reserve(
            ref encoded,
            lines.Length + block.Count * columns.Length * NumberPrinter.Longest + block.Count + Vector256<byte>.Count
        );

        // Among other files' points, a block's comments and count lines would be out of place.
        bool keepsOtherLines = plan.Request.IsWhole;
        for (int row = 0; row < block.Count; row++)
        {
            copied = keepsOtherLines ? copied : lines.Line(row).Start;
            PatchRow(lines, row, columns);
            if (!keepsOtherLines)
            {
                EndLine();
            }
        }

        if (keepsOtherLines)
        {
            CopyUpTo(lines.Length);
        }

        return new(encoded, 0, length);
    }

    private Patched[] LoadColumns(PointBlock block, WritePlan plan)
    {
        Channel[] channels =
        [
            .. block
                .Edits.SelectMany(edit => edit.Channels)
                .Distinct()
                .OrderBy(channel => (channel.Field, channel.Component)),
        ];
        while (pool.Count < channels.Length)
        {
            pool.Add(new Patched());
        }

        foreach ((Channel channel, Patched column) in channels.Zip(pool))
        {
            NumberPrinter printer = TextColumn.PrinterFor(plan, channel, block, channel);
            bool isNarrowed =
                plan.Request.Options.Precision == CoordinatePrecision.AlwaysFloat
                && block.Schema.Position.Contains(channel);
            column.Channel = channel;
            column.IsAllNew = printer.Decimals is not null || isNarrowed;
            column.Old.Load(block.Raw.View(channel), block.Count, printer);
            column.New.Load(block.View(channel), block.Count, printer);
            column.New.LimitDigits(block, channel);
        }

        return [.. pool.Take(channels.Length)];
    }

    [MethodImpl(AggressiveOptimization)]
    private void PatchRow(TextBlock lines, int row, Patched[] columns)
    {
        foreach (Patched column in columns)
        {
            if (!column.IsAllNew && column.New.IsUnchanged(row, column.Old))
            {
                continue;
            }

            Token cell = lines.Cell(row, column.Channel);
            CopyUpTo(cell.Start);
            length += column.New.Print(row, encoded.AsSpan(length), cell.IsQuoted(text));
            copied = cell.End;
        }

        CopyUpTo(lines.Line(row).End);
    }

    /// <summary>The lines of a merge come from many files, and all have to end in a line feed.</summary>
    [MethodImpl(AggressiveInlining)]
    private void EndLine()
    {
        if (encoded[length - 1] != '\n')
        {
            length -= encoded[length - 1] == '\r' ? 1 : 0;
            encoded[length++] = (byte)'\n';
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void CopyUpTo(int end)
    {
        // What lies between two numbers is usually short, and one vector of it needs no call and no branch on its
        // length.
        if (end - copied <= Vector256<byte>.Count && copied + Vector256<byte>.Count <= text.Length)
        {
            Vector256.Create(text, copied).CopyTo(encoded, length);
        }
        else
        {
            text.AsSpan(copied, end - copied).CopyTo(encoded.AsSpan(length));
        }

        length += end - copied;
        copied = end;
    }

    private sealed class Patched
    {
        public Channel Channel { get; set; } = new(Field: 0);

        /// <summary>Whether the user has asked for another spelling of every number.</summary>
        public bool IsAllNew { get; set; }

        public TextColumn Old { get; } = new();

        public TextColumn New { get; } = new();
    }
}
