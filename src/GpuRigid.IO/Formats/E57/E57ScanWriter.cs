using System.Xml.Linq;

namespace GpuRigid.IO;

/// <summary>Identifies a scan of the output. A new scan starts whenever this changes.</summary>
/// <param name="Input">The file that its points come from, if any.</param>
/// <param name="Index">Which of that file's scans they are.</param>
/// <param name="Frame">The pose that it is stored with.</param>
internal sealed record ScanOrigin(CloudDescription? Input, int Index, RigidTransform Frame);

/// <summary>Writes one scan's points, and describes it with the bounds that they turn out to have.</summary>
internal sealed class E57ScanWriter(
    PageWriter pages,
    RecordLayout layout,
    E57Field[] prototype,
    ScanOrigin origin,
    string guid
)
{
    private const int StateField = 3;
    private const byte NoReturn = 2;

    private readonly PacketWriter packets = new(pages, layout, prototype);
    private readonly ValueRange[] indices = Array.ConvertAll(E57WrittenScan.IndexStems, _ => ValueRange.Empty);
    private Bounds bounds;
    private long count;
    private byte[] buffer = [];

    public ScanOrigin Origin => origin;

    /// <summary>The GPS time from which its times count, if that is known and its input has no such detail.</summary>
    public double? StartTime { get; init; }

    public void Write(EncodedBlock points)
    {
        byte[] records = points.Bytes.Array!;
        Span<Vector3d> stored = Buffers.ReserveAs<Vector3d>(ref buffer, points.Count);
        for (int axis = 0; axis < 3; axis++)
        {
            layout.View(records, new Channel(axis)).CopyTo(ColumnView.Axis(buffer, axis), points.Count);
        }

        MarkMissing(points.Block.Positions, stored, records);
        bounds = bounds.Union(Bounds.Of(stored));
        foreach ((int kind, string stem) in E57WrittenScan.IndexStems.Index())
        {
            if (IndexOf($"{stem}Index") is >= 0 and var field)
            {
                ValueRange range = ValueRange.Of(
                    layout.View(records, new Channel(field)).ToDoubles(points.Count, ref buffer)
                );
                indices[kind] = indices[kind].With(range);
            }
        }

        packets.Write(points.Bytes);
        count += points.Count;
    }

    public E57WrittenScan Finish()
    {
        packets.Finish();
        return new E57WrittenScan(guid, Name(), [.. Details()], origin.Frame, bounds, indices, packets.Offset, count);
    }

    private IEnumerable<XElement> Details()
    {
        if (StartTime is { } start)
        {
            return
            [
                E57Xml.Structure(
                    "acquisitionStart",
                    E57Xml.Float("dateTimeValue", start),
                    E57Xml.Integer("isAtomicClockReferenced", 1)
                ),
            ];
        }

        // Copy the elements, so that they do not keep the rest of the input's XML alive.
        return origin.Input?.Details is E57Source source
            ? source.Stations[origin.Index].Details.Select(detail => new XElement(detail))
            : [];
    }

    private int IndexOf(string name) => Array.FindIndex(prototype, field => field.Name == E57Xml.Standard + name);

    /// <summary>A missing return is stored as zeros with a state, and has no part in the bounds.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void MarkMissing(ReadOnlySpan<Vector3d> positions, Span<Vector3d> stored, byte[] records)
    {
        int stateAt = layout.OffsetOf(StateField);
        for (int i = 0; i < positions.Length; i++)
        {
            if (!positions[i].IsFinite)
            {
                records.AsSpan(i * layout.Stride, stateAt).Clear();
                records[i * layout.Stride + stateAt] = NoReturn;
                stored[i] = positions[i];
            }
        }
    }

    private string Name()
    {
        if (origin.Input is not { } source)
        {
            return "Points";
        }

        string own = source.Scans.Count > 0 ? source.Scans[origin.Index].Name : "";
        if (own.Length > 0)
        {
            return own;
        }

        string file =
            source.Details is PointLayout
                ? Path.GetFileName(source.Name)
                : Path.GetFileNameWithoutExtension(source.Name);
        return source.Scans is [_, _, ..] or [{ Number: > 1 }] ? $"{file} {source.Scans[origin.Index].Number}" : file;
    }
}
