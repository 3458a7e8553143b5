namespace GpuRigid.IO;

/// <summary>Where and how a PLY file's other elements are written.</summary>
/// <param name="Output">The new file.</param>
/// <param name="Encoding">Its encoding.</param>
/// <param name="Pose">How the vertices have moved.</param>
/// <param name="Cancellation">Stops a long copy.</param>
internal sealed record PlyTarget(
    Stream Output,
    PlyEncoding Encoding,
    AffineTransform Pose,
    CancellationToken Cancellation
);

/// <summary>
/// Checks and copies a PLY element other than the vertices. Its normals rotate with them, and under a reflection faces
/// are wound the other way.
/// </summary>
internal sealed class PlyElementCopy
{
    private readonly ByteSource source;
    private readonly PlyEncoding encoding;
    private readonly PlyElement element;
    private readonly PlyTarget target;
    private readonly Field[] properties;
    private readonly VectorField[] vectors = [];
    private readonly int[] normalLists = [];
    private readonly bool rewinds;

    public PlyElementCopy(ByteSource source, PlyEncoding encoding, PlyElement element, PlyTarget target)
    {
        this.source = source;
        this.encoding = encoding;
        this.element = element;
        this.target = target;
        properties = [.. element.Properties];
        rewinds = element.Name == "face" && target.Pose.Linear.Determinant < 0;
        bool rotates = target.Pose.Linear != Matrix3d.Identity;
        if (target.Pose != AffineTransform.Identity)
        {
            vectors =
            [
                .. new Geometry(source.Path, properties).Vectors.Where(vector =>
                    rotates || vector.Role == VectorRole.Point
                ),
            ];
            normalLists =
            [
                .. Enumerable.Range(0, properties.Length).Where(index => rotates && IsListOfNormals(properties[index])),
            ];
        }
    }

    /// <summary>Notes what an element holds that looks like geometry, and does not move.</summary>
    public static void AddWarnings(string path, PlyElement element, OutputRequest request)
    {
        Geometry geometry = new(path, [.. element.Properties]);
        bool hasPlaces = geometry.HasPosition || geometry.Unknown.Length > 0;
        bool hasWinding = element.Name == "tristrips" && request.Pose.Linear.Determinant < 0;
        if (hasPlaces || hasWinding)
        {
            string what = hasPlaces ? "coordinates" : "winding";
            request.Messages.Note(
                MessageCode.OtherGeometry,
                $"The {Token.Quote(element.Name)} element keeps its {what}; only vertices and normals are moved."
            );
        }
    }

    public void Run()
    {
        int leastSize = encoding.IsText ? 1 : properties.Sum(property => (property.LengthType ?? property.Type).Size());
        source.Expect(element.Count, leastSize, $"{Token.Quote(element.Name)} elements");
        bool changes = rewinds || vectors.Length > 0 || normalLists.Length > 0 || target.Encoding != encoding;
        if (changes || encoding.IsText)
        {
            RewriteRecords();
        }
        else if (element.HasLists)
        {
            CopyRecords();
        }
        else
        {
            source.CopyTo(target.Output, element.Count * leastSize, target.Cancellation);
        }
    }

    private static bool IsListOfNormals(Field property) =>
        property.LengthType is not null
        && !property.Type.IsInteger()
        && VectorNames.RoleOf(FieldNames.Key(property.Name)) == VectorRole.Normal;

    /// <summary>How many values of a list belong to each corner of a face; 0 if it is to stay as it is.</summary>
    private static int PerCorner(Field list) =>
        list switch
        {
            { LengthType: null } => 0,
            { Name: "vertex_indices" or "vertex_index" } => 1,
            { Name: "texcoord" } => 2,
            _ => IsListOfNormals(list) ? 3 : 0,
        };

    private void CopyRecords()
    {
        for (long record = 0; record < element.Count; record++)
        {
            target.Cancellation.ThrowIfCancellationRequested();
            foreach (Field property in properties)
            {
                target.Output.Write(BinaryProperty.Take(source, property, encoding.IsBigEndian));
            }
        }
    }

    private void RewriteRecords()
    {
        PlyRecord record = new(source, encoding, properties);
        int[] perCorner = rewinds ? Array.ConvertAll(properties, PerCorner) : [];
        long done = 0;
        while (done < element.Count)
        {
            target.Cancellation.ThrowIfCancellationRequested();
            record.Read();
            if (record.HasCells)
            {
                MoveVectors(record);
                Rewind(record, perCorner);
                done++;
            }

            record.Write(target.Output, target.Encoding);
        }
    }

    private void MoveVectors(PlyRecord record)
    {
        foreach ((Channel[] axes, VectorRole? role) in vectors)
        {
            Move(
                record,
                [
                    record.CellsOf(axes[0].Field).First,
                    record.CellsOf(axes[1].Field).First,
                    record.CellsOf(axes[2].Field).First,
                ],
                role
            );
        }

        foreach (int list in normalLists)
        {
            (int first, int count) = record.CellsOf(list);
            for (int cell = first; cell + 3 <= first + count; cell += 3)
            {
                Move(record, [cell, cell + 1, cell + 2], VectorRole.Normal);
            }
        }
    }

    private void Move(PlyRecord record, ReadOnlySpan<int> cells, VectorRole? role)
    {
        Vector3d vector = new(record[cells[0]], record[cells[1]], record[cells[2]]);
        if (!vector.IsFinite || (vector == default && role != VectorRole.Point))
        {
            return;
        }

        Vector3d moved = role switch
        {
            VectorRole.Point => target.Pose.TransformPoint(vector),
            VectorRole.Normal => target.Pose.TransformNormal(vector),
            _ => BlockMover.WithLengthOf(vector, target.Pose.TransformDirection(vector)),
        };
        RoundingError error = new(Translation: 0, MixesAxes: true);
        for (int axis = 0; axis < 3; axis++)
        {
            record[cells[axis]] = Math.Abs(moved[axis]) <= error.Of(moved, axis) ? 0 : moved[axis];
        }
    }

    private static void Rewind(PlyRecord record, int[] perCorner)
    {
        for (int property = 0; property < perCorner.Length; property++)
        {
            (int first, int count) = record.CellsOf(property);
            if (perCorner[property] > 0 && count % perCorner[property] == 0)
            {
                record.Reverse(first, count, perCorner[property]);
            }
        }
    }
}
