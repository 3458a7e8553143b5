using System.Buffers;
using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>
/// Binary PLY vertices with list properties. Decoding sets the lists aside, leaving fixed-size records.
/// </summary>
internal sealed class ListBlock(RecordLayout layout, bool isBigEndian) : BinaryBlock(layout, isBigEndian)
{
    private readonly List<Range> lists = [];
    private byte[] scalars = [];

    protected override byte[] FileOrderRecords => scalars;

    public override void Load(ByteSource source, long most)
    {
        Clear();
        for (Count = 0; Count < most && Length < TargetSize; Count++)
        {
            foreach (Field field in Layout.Fields)
            {
                Span<byte> bytes = BinaryProperty.Take(source, field, IsBigEndian);
                bytes.CopyTo(Append(bytes.Length));
            }
        }
    }

    public override void Decode()
    {
        Span<byte> unfilled = Buffers.Reserve(ref scalars, Count * Layout.Stride);
        lists.Clear();
        int at = 0;
        for (int point = 0; point < Count; point++)
        {
            foreach (Field field in Layout.Fields)
            {
                int size = (int)BinaryProperty.SizeOf(Bytes.AsSpan(at), field, IsBigEndian);
                if (field.LengthType is null)
                {
                    Bytes.AsSpan(at, size).CopyTo(unfilled);
                    unfilled = unfilled[size..];
                }
                else
                {
                    lists.Add(at..(at + size));
                }

                at += size;
            }
        }

        base.Decode();
    }

    /// <summary>Puts this block's lists back among the other fields of new records.</summary>
    public void InsertLists(ReadOnlySpan<byte> records, Field[] fields, ArrayBufferWriter<byte> joined)
    {
        int list = 0;
        for (int point = 0; point < Count; point++)
        {
            foreach (Field field in fields)
            {
                joined.Write(field.LengthType is null ? records[..field.Size] : Bytes.AsSpan(lists[list++]));
                records = records[field.Size..];
            }
        }
    }

    protected override void KeepDecoded(KeptRuns runs)
    {
        base.KeepDecoded(runs);
        Span<Range> all = CollectionsMarshal.AsSpan(lists);
        runs.Copy(all, all, Layout.Fields.Count(field => field.LengthType is not null));
    }
}
