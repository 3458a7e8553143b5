using System.Xml.Linq;

namespace GpuRigid.IO;

/// <summary>
/// Moves an E57 file by changing its XML: the poses of its scans and images, and their bounds and GUIDs.
/// </summary>
internal sealed class E57PoseMove
{
    /// <summary>
    /// In files up to this size, all points are read to get exact bounds. In larger files, that would take longer than
    /// the copy.
    /// </summary>
    private const int LargestMeasuredFile = 32 << 20;

    private readonly PoseMove move;
    private readonly E57Source source;
    private readonly AffineTransform matrix;
    private readonly MovedScan[] scans;
    private readonly bool readsAllPoints;

    private E57PoseMove(PoseMove move, E57Source source)
    {
        this.move = move;
        this.source = source;
        matrix = move.Poses[0];
        scans = [.. source.Stations.Select(station => new MovedScan(station, matrix))];
        readsAllPoints = source.Bytes.Length <= LargestMeasuredFile || !ScanMover.IsExactlyRigid(matrix);
    }

    /// <summary>Null if poses cannot express what is asked for.</summary>
    public static CloudResult? TryRun(PoseMove move)
    {
        bool isOneRigidMove = move.Poses is [{ IsRigid: true }];
        bool leavesPointsAlone = move.Options is { KeepZeros: false, Precision: CoordinatePrecision.Auto, Scan: null };
        if (!isOneRigidMove || !leavesPointsAlone)
        {
            return null;
        }

        using CloudReader reader = move.Open(0);
        E57PoseMove edit = new(move, (E57Source)reader.Source);
        bool moves = move.Poses[0] != AffineTransform.Identity;
        if (moves && !edit.TryChangeXml(reader))
        {
            return null;
        }

        edit.Relabel();
        Stream output = move.Output.Restart();
        edit.Write(new PageWriter(output), hasNewXml: moves || move.Options.CoordinateSystem is not null);
        output.Flush();
        return move.Result(reader.Source.Format, reader.PointCount!.Value);
    }

    private void Relabel()
    {
        CoordinateSystem? stated = move.Options.CoordinateSystem;
        if (source.Description.CoordinateSystem is { } own)
        {
            CoordinateSystemWarnings.Add(own, MoveSummary.Of(matrix), isKept: stated is null, move.Messages);
        }

        if (stated is null)
        {
            return;
        }

        source.Document.Root.Child("coordinateMetadata")?.Remove();
        if (stated != CoordinateSystem.None)
        {
            source.Document.Root.Set(
                E57Xml.Text("coordinateMetadata", E57Format.TextOfStated(stated, move.Output.Name))
            );
        }
    }

    private bool TryChangeXml(CloudReader reader)
    {
        Measure(reader);
        double deviation = scans.Select(scan => scan.LargestDeviation).Append(0).Max();
        if (!(deviation < CoordinateTypes.TolerableRounding))
        {
            return false;
        }

        if (!ScanMover.IsExactlyRigid(matrix))
        {
            move.Messages.Note(
                MessageCode.NotRigid,
                "The matrix is not exactly a rotation. Each scan gets the nearest rigid pose, "
                    + Invariant($"which puts its points within {deviation:G2} of where the matrix would put them.")
            );
        }

        try
        {
            ChangeXml();
        }
        catch (InvalidDataException error)
        {
            throw source.Bytes.Fault($"{error.Message}.");
        }

        return true;
    }

    /// <summary>A scan's first points are enough to tell which frame its bounds are in.</summary>
    private void Measure(CloudReader reader)
    {
        if (readsAllPoints)
        {
            reader.ForEach(block => scans[block.Raw.Scan].Add(block.Positions), move.Cancellation);
            return;
        }

        while (reader.Read(move.Cancellation) is { } block)
        {
            scans[block.Raw.Scan].Add(block.Positions);
            if (block.OriginalBounds.Count > 0)
            {
                source.SkipRestOfScan();
            }
        }
    }

    private void ChangeXml()
    {
        XElement root = source.Document.Root;
        Array.ForEach(E57Document.RequiredElements(), root.Set);
        if (root.Child("images2D") is null)
        {
            // The standard allows images2D to be omitted, but some readers require it.
            root.Set(E57Xml.List("images2D", []));
        }

        Dictionary<string, string> newGuids = [];
        foreach (MovedScan scan in scans)
        {
            XElement element = scan.Station.Element;
            XElement guid = E57Xml.NewGuid();
            newGuids.TryAdd(scan.Station.Guid ?? guid.Value, guid.Value);
            element.Set(guid);
            element.Set(E57Xml.Pose(scan.Pose.Rotation, scan.Pose.Translation));
            if (scan.NewBounds(areAllMeasured: readsAllPoints) is { } bounds)
            {
                element.Set(E57Xml.CartesianBounds(bounds));
            }
        }

        foreach (XElement image in root.Children("images2D"))
        {
            ChangeImage(image, newGuids);
        }
    }

    private void ChangeImage(XElement image, Dictionary<string, string> newGuids)
    {
        if (E57Images.Move(image, matrix))
        {
            image.Set(E57Xml.NewGuid());
        }

        string? scanGuid = E57Source.ScanGuidOf(image);
        if (scanGuid is not null && newGuids.TryGetValue(scanGuid, out string? guid))
        {
            image.Set(E57Xml.Text("associatedData3DGuid", guid));
            image.Set(E57Xml.NewGuid());
        }
    }

    private void Write(PageWriter output, bool hasNewXml)
    {
        E57Document document = source.Document;
        long kept = hasNewXml && IsXmlLast(document) ? document.XmlStart : document.Pages.Length;
        document.Pages.CopyPages(kept / Page.Payload, output, share =>
        {
            move.Cancellation.ThrowIfCancellationRequested();
            move.Options.Progress?.Report(share);
        });

        byte[] rest = new byte[kept - output.Position];
        document.Pages.Read(output.Position, rest);
        output.Write(rest);
        if (hasNewXml)
        {
            E57Document.Finish(output, document.Root.Save, isIndented: false, move.Output.Name);
        }
    }

    private static bool IsXmlLast(E57Document document) =>
        document
            .Root.Descendants()
            .Attributes("fileOffset")
            .All(offset => long.TryParse(offset.Value, out long at) && Page.ToLogical(at) < document.XmlStart);

    /// <summary>A scan's new pose, and the bounds of the points that have been seen.</summary>
    private sealed class MovedScan(E57Scan station, AffineTransform matrix)
    {
        private readonly AffineTransform total = matrix * station.Pose;
        private Bounds own;
        private Bounds before;
        private Bounds after;

        public E57Scan Station => station;

        public RigidTransform Pose { get; private set; } =
            new(
                matrix.NearestRigid().Rotation * station.Pose.Rotation,
                matrix.TransformPoint(station.Pose.Translation)
            );

        /// <summary>How far the pose leaves a point from where the matrix would put it.</summary>
        public double LargestDeviation =>
            own.Count == 0
                ? 0
                : own.Corners.Max(corner => (total.TransformPoint(corner) - Pose.TransformPoint(corner)).Length);

        public void Add(ReadOnlySpan<Vector3d> points)
        {
            bool areFirst = own.Count == 0;
            own = own.Union(Bounds.Of(points));
            if (areFirst && own.Count > 0 && !ScanMover.IsExactlyRigid(matrix))
            {
                // The pose and the matrix should agree among the points, which may be far from the scan's origin.
                Vector3d middle = own.Min / 2 + own.Max / 2;
                Pose = new RigidTransform(Pose.Rotation, total.TransformPoint(middle) - Pose.Rotation.Rotate(middle));
            }

            before = before.Union(Bounds.OfMoved(points, station.Pose));
            after = after.Union(Bounds.OfMoved(points, Pose));
        }

        /// <summary>
        /// Returns the scan's new bounds, or null to keep the old ones. Bounds should be in the scan's own frame, where
        /// a move does not change them. Some writers store them in the file's frame, and those must be transformed.
        /// </summary>
        public Bounds? NewBounds(bool areAllMeasured)
        {
            if (station.ClaimedBounds is not { } old || own.Count == 0 || Holds(old, own))
            {
                return null;
            }

            if (!Holds(old, before) && areAllMeasured)
            {
                return own;
            }

            Bounds moved = areAllMeasured ? after : Bounds.OfMoved(old.Corners, matrix).Union(after);
            return Vectors.AreFinite([moved.Min, moved.Max]) && (areAllMeasured || old.Size.IsFinite) ? moved : null;
        }

        /// <summary>True if one box contains the other, allowing for bounds that were rounded to floats.</summary>
        private static bool Holds(Bounds outer, Bounds inner) =>
            Math.Min((inner.Min - outer.Min).Least(), (outer.Max - inner.Max).Least())
            >= -1e-3 - 1e-6 * inner.MaxAbsCoordinate;
    }
}
