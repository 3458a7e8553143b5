namespace GpuRigid.IO;

/// <summary>Where one of a scan's fields goes in a record.</summary>
/// <param name="Field">Its index in the scan's prototype.</param>
/// <param name="Target">The place.</param>
/// <param name="Map">The change of unit, if there is one.</param>
internal sealed record E57Column(int Field, Channel Target, ValueMap? Map);

/// <summary>A common set of fields for all the scans of a file, which may each have different fields.</summary>
internal sealed class E57Columns
{
    private readonly E57Scan[] scans;
    private readonly Messages messages;
    private readonly List<Field> fields;
    private readonly List<string> inSomeScans = [];
    private readonly List<E57Column>[] byScan;

    /// <param name="scans">All the scans that are read.</param>
    /// <param name="appliesPoses">Whether points are read in the common frame.</param>
    /// <param name="messages">Receives notes about scaled and zero-filled fields.</param>
    public E57Columns(E57Scan[] scans, bool appliesPoses, Messages messages)
    {
        this.scans = scans;
        this.messages = messages;
        byScan = [.. scans.Select(_ => new List<E57Column>())];
        fields = [.. Enumerable.Range(0, 3).Select(axis => Coordinate(axis, appliesPoses))];
        IEnumerable<Member> members =
            from scan in scans.Index()
            where scan.Item.Points > 0
            from field in scan.Item.Fields.Index()
            where field.Item.Stored != ScalarType.Text && !scan.Item.IsPositional(field.Item)
            select new Member(scan.Index, field.Index, field.Item);

        // A scan may have one name in two namespaces. The second gets a number.
        IEnumerable<(string Name, Member Member)> named = members
            .GroupBy(member => (member.Scan, member.Field.Name.LocalName))
            .SelectMany(twins =>
                twins
                    .OrderBy(member => member.Field.Name.Namespace != scans[member.Scan].Element.Name.Namespace)
                    .Select(
                        (member, earlier) =>
                            (earlier == 0 ? twins.Key.LocalName : $"{twins.Key.LocalName}_{earlier + 1}", member)
                    )
            );
        foreach (IGrouping<string, Member> same in named.GroupBy(each => each.Name, each => each.Member))
        {
            Add(same.Key, [.. same.DistinctBy(member => member.Scan)]);
        }

        if (inSomeScans.Count > 0)
        {
            messages.Note(
                MessageCode.Filled,
                $"Only some of the scans have {FieldNames.List(inSomeScans)}. These fields are set to zero in "
                    + "the other scans."
            );
        }
    }

    public Field[] Fields => [.. fields];

    /// <summary>What the scans state, once they are scaled to one range.</summary>
    public Interval? ColourRange { get; private set; }

    /// <inheritdoc cref="ColourRange"/>
    public Interval? IntensityRange { get; private set; }

    /// <summary>How the first scan stores a coordinate, whatever its pose then makes of it.</summary>
    public Field? StoredCoordinate =>
        Array.Find(scans, scan => scan.Points > 0) is { } first && first.Fields[first.Position[0]] is var stored
            ? new Field("x", stored.ValueType) { FormerGrid = stored.Grid }
            : null;

    /// <summary>All of a scan's fields but its position.</summary>
    public IReadOnlyList<E57Column> Of(int scan) => byScan[scan];

    /// <summary>
    /// The field for one coordinate. It keeps a float type or a grid only if all scans share it and no pose changes the
    /// values.
    /// </summary>
    private Field Coordinate(int axis, bool appliesPoses)
    {
        E57Scan[] filled = Array.FindAll(scans, scan => scan.Points > 0);
        bool areAsStored =
            filled.Length > 0
            && filled.All(scan => !scan.IsSpherical && (!appliesPoses || scan.Pose == RigidTransform.Identity));
        E57Field[] stored = areAsStored ? [.. filled.Select(scan => scan.Fields[scan.Position[axis]])] : [];
        bool areFloats = areAsStored && stored.All(field => field.Stored == ScalarType.Float32);
        Grid? grid = stored.Select(field => field.Grid).Distinct().ToArray() is [{ IsUsable: true } only] ? only : null;
        return new Field($"{"xyz"[axis]}", areFloats ? ScalarType.Float32 : ScalarType.Float64) { FormerGrid = grid };
    }

    private void Add(string name, Member[] members)
    {
        if (fields.Count >= E57Scan.MostFields)
        {
            throw new InvalidDataException($"its scans have more than {E57Scan.MostFields} fields in total");
        }

        Interval? common = CommonInterval(name, members);
        ScalarType type = members.Select(member => member.Field.ValueType).Aggregate(ScalarTypes.Common);
        if (common is not null)
        {
            type = common == Interval.Unit ? ScalarType.Float32 : ScalarType.UInt16;
            messages.Note(
                MessageCode.Units,
                $"Each scan's {(name == "intensity" ? "intensities" : "colours")} are scaled from its own limits to "
                    + $"the range {common}."
            );
        }

        foreach (Member member in members)
        {
            ValueMap? map = common is { } target
                ? ValueMap.Between(LimitsOf(member) ?? Interval.Unit, target, type.IsInteger())
                : null;
            byScan[member.Scan].Add(new E57Column(member.Index, new Channel(fields.Count), map));
        }

        if (members.Length < scans.Count(scan => scan.Points > 0))
        {
            inSomeScans.Add(name);
        }

        fields.Add(new Field(name, type));
        if (name == "intensity")
        {
            IntensityRange = common ?? LimitsOfAll(members);
        }
        else if (name == "colorRed")
        {
            ColourRange = common ?? LimitsOfAll(members);
        }
    }

    private Interval? LimitsOfAll(Member[] members)
    {
        Interval[] limits = [.. members.Select(LimitsOf).OfType<Interval>()];
        return limits.Length == 0 ? null : new Interval(limits.Min(each => each.Low), limits.Max(each => each.High));
    }

    /// <summary>
    /// The interval that a colour or an intensity is scaled to, or null if its values will be understood as they are.
    /// </summary>
    private Interval? CommonInterval(string name, Member[] members)
    {
        if (name is "colorRed" or "colorGreen" or "colorBlue")
        {
            Interval?[] limits = [.. members.Select(LimitsOf).Distinct()];
            bool isUsual =
                limits is [var only] && (only is null || only == Interval.EightBits || only == Interval.SixteenBits);
            return isUsual ? null : Interval.SixteenBits;
        }

        // Some writers use the observed extremes as the intensity limits, so limits are applied only if the scans
        // disagree.
        bool scansDisagree =
            name == "intensity"
            && members.Select(LimitsOf).OfType<Interval>().Select(UsualInterval).Distinct().Count() > 1;
        return scansDisagree ? Interval.Unit : null;

        static Interval UsualInterval(Interval limits) =>
            FieldUnits.InferIntensityRange(ValueRange.Of([limits.Low, limits.High]), mayBeFractions: true);
    }

    private Interval? LimitsOf(Member member)
    {
        string name = member.Field.Name.LocalName;
        Interval? given = scans[member.Scan]
            .Element.Child(name == "intensity" ? "intensityLimits" : "colorLimits")
            .Limits(name);
        bool hasOwn = member.Field is { Stored: ScalarType.Int64, Bits: > 0 and <= 32, Grid: null };
        return given ?? (hasOwn ? new Interval(member.Field.Minimum, member.Field.Maximum) : null);
    }

    private sealed record Member(int Scan, int Index, E57Field Field);
}
