using System.Xml.Linq;

namespace GpuRigid.IO;

/// <summary>An E57 file: any number of scans, each with a pose and fields of its own.</summary>
internal sealed class E57Source : CloudSource
{
    private readonly int scansBefore;
    private readonly ILookup<string?, XElement> images;
    private PacketReader? packets;
    private int scan;
    private long loadedOfScan;

    public E57Source(CloudFormat format, ByteSource bytes, CloudOptions options)
        : base(format, bytes, options)
    {
        Document = new E57Document(bytes);
        if (Document.Root.Name.LocalName != "e57Root")
        {
            throw bytes.Fault("its XML has no <e57Root> element.");
        }

        E57Scan[] all = [.. Document.Root.Children("data3D").Select(ReadScan)];
        Range chosen = ChooseScans(all.Length);
        Stations = all[chosen];
        scansBefore = chosen.Start.Value;
        images = Document.Root.Children("images2D").ToLookup(ScanGuidOf);
        HashSet<string?> guids =
        [
            .. all.Where(station => station is { Points: > 0, Guid: not null }).Select(station => station.Guid),
        ];
        ImagesWithoutScan = [.. images.Where(group => !guids.Contains(group.Key)).SelectMany(group => group)];
        PointCount = Stations.Sum(station => station.Points);
        try
        {
            Columns = new E57Columns(Stations, appliesPoses: !options.KeepsScanFrames, Messages);
        }
        catch (InvalidDataException error)
        {
            throw bytes.Fault($"{error.Message}.");
        }

        Schema = new Schema(Path, Columns.Fields);
    }

    public E57Document Document { get; }

    public E57Scan[] Stations { get; }

    public E57Columns Columns { get; }

    public XElement[] ImagesWithoutScan { get; }

    public override Schema Schema { get; }

    public override long? PointCount { get; }

    public override double Progress => PointCount == 0 ? 1 : (double)Loaded / PointCount!.Value;

    public static string? ScanGuidOf(XElement image) => image.Child("associatedData3DGuid")?.Value.Trim();

    public IEnumerable<XElement> ImagesOf(string? scanGuid) => scanGuid is null ? [] : images[scanGuid];

    public CloudFormatException Fault(int index, string reason) =>
        Bytes.Fault($"scan {scansBefore + index + 1} cannot be read: {reason}.");

    /// <summary>Makes the next block the first of the next scan.</summary>
    public void SkipRestOfScan()
    {
        Loaded += Stations[scan].Points - loadedOfScan;
        loadedOfScan = Stations[scan].Points;
    }

    protected override CloudDescription Describe()
    {
        CloudScan[] scans =
        [
            .. Stations.Select(
                (station, index) =>
                    new CloudScan(scansBefore + index + 1, station.Name, station.Points, station.Pose)
                    {
                        StartTime = station.StartTime,
                    }
            ),
        ];
        bool hasTimeStamps = Schema.Quantities.Find(FieldMeaning.Time)?.Name == "timeStamp";
        bool hasStarts = hasTimeStamps && scans.Any(each => each.StartTime is not null);
        string? system = Document.Root.Child("coordinateMetadata")?.Value;
        return new(Path, "E57", Schema)
        {
            Scans = scans,
            HeaderBounds = ClaimedBounds(),
            CoordinateSystem = string.IsNullOrWhiteSpace(system) ? null : CoordinateSystem.OfText(system),
            Unit = LengthUnit.Metre,
            Clock = hasStarts ? PointClock.GpsStandard : PointClock.Unknown,
            StatedUnits = new(Columns.ColourRange, Columns.IntensityRange, hasTimeStamps ? TimeUnit.Seconds : null),
            StoredCoordinate = Columns.StoredCoordinate,
            Metadata = [.. CloudDescription.PosesOf(scans), .. OtherContents()],
            Details = this,
        };
    }

    protected override RawBlock CreateRawBlock() => new E57Block(this);

    protected override bool LoadNext(RawBlock block)
    {
        if (Loaded == PointCount)
        {
            return false;
        }

        while (loadedOfScan == Stations[scan].Points)
        {
            GoToScan(scan + 1);
        }

        var points = (E57Block)block;
        int wholeBytes = Math.Max(8, points.Capacity & ~7);
        try
        {
            packets ??= new PacketReader(Document.Pages, Stations[scan]);
            points.Load(packets, scan, (int)Math.Min(wholeBytes, Stations[scan].Points - loadedOfScan));
        }
        catch (InvalidDataException error)
        {
            throw Fault(scan, error.Message);
        }

        loadedOfScan += block.Count;
        Loaded += block.Count;
        return true;
    }

    protected override void GoToFirstPoint(Bookmark start) => GoToScan(0);

    private string[] OtherContents()
    {
        bool hasImages = ImagesWithoutScan.Length > 0 || Stations.Any(station => ImagesOf(station.Guid).Any());
        IEnumerable<XElement> described = Stations.Select(station => station.Element).Prepend(Document.Root);
        bool hasExtensions = described
            .Elements()
            .Any(element => element.Name.Namespace != Document.Root.Name.Namespace);
        IEnumerable<E57Field> strings = Stations
            .SelectMany(station => station.Fields)
            .Where(each => each.Stored == ScalarType.Text);
        return
        [
            .. hasImages ? (string[])[E57Images.Description] : [],
            .. hasExtensions ? (string[])["the XML elements of E57 extensions"] : [],
            .. strings.Select(each => each.Name.LocalName).Distinct(),
        ];
    }

    /// <summary>
    /// The bounds of all the scans' own boxes, each placed by its pose. Null unless every scan has a usable box.
    /// </summary>
    private Bounds? ClaimedBounds()
    {
        try
        {
            Bounds?[] boxes =
            [
                .. Stations
                    .Where(station => station.Points > 0)
                    .Select(station =>
                        station.ClaimedBounds is { Size.IsFinite: true } box
                            ? Bounds.Of([.. box.Corners.Select(station.Pose.TransformPoint)])
                            : (Bounds?)null
                    ),
            ];
            return boxes is [] || boxes.Contains(null)
                ? null
                : boxes.Aggregate(default(Bounds), (all, box) => all.Union(box!.Value));
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private void GoToScan(int index)
    {
        scan = index;
        loadedOfScan = 0;
        packets = null;
    }

    private E57Scan ReadScan(XElement element, int index)
    {
        try
        {
            E57Scan station = new(element);
            if (station.Points > 0)
            {
                PacketReader.ReadSectionHeader(Document.Pages, station);
            }

            return station;
        }
        catch (InvalidDataException error)
        {
            throw Fault(index, error.Message);
        }
    }
}
