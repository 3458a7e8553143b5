namespace GpuRigid.IO;

/// <summary>
/// The names of a pose table's columns. They come from the user, from the header, or from the customary layout for that
/// number of columns.
/// </summary>
/// <param name="Names">One for each column, or for the first ones.</param>
/// <param name="Source">Where they are from, for a note.</param>
/// <param name="Line">The header's line number, or 0.</param>
internal sealed record PoseNames(ColumnName[] Names, string Source, int Line = 0)
{
    public const string Kitti = "KITTI's layout";
    public const string Example = "t,x,y,z,qx,qy,qz,qw";

    /// <summary>Advice for a file whose quaternion order cannot be inferred.</summary>
    public const string EitherExample =
        $"{OptionNames.PoseColumns} = {Example} if w is last, "
        + $"or {OptionNames.PoseColumns} = t,x,y,z,qw,qx,qy,qz if it is first";

    /// <summary>Whether the names rest on the count of the columns alone.</summary>
    public bool AreCustomary { get; private init; }

    /// <exception cref="CloudFormatException">
    /// The header cannot be obeyed, or there is none and the columns are ambiguous.
    /// </exception>
    public static PoseNames Find(PoseRequest request, PoseSample sample, SampleLine first)
    {
        TableHeader[] headers = TableHeader.Candidates(sample);
        if (request.Options.Columns is { } given)
        {
            return Given(request, given, first.Filled, headers);
        }

        if (sample.IsGraph)
        {
            return new(ColumnGroups.Expand("_,id,x,y,z,qx,qy,qz,qw"), "g2o's vertices");
        }

        if (sample.IsColmap)
        {
            return new(ColumnGroups.Expand("_,qw,qx,qy,qz,x,y,z,_,name"), "COLMAP's list of images");
        }

        // With spaces as separators, a date and its time of day are two cells under one name.
        bool startsWithDay = first.Names is [var day, var clock, ..] && Dates.IsDate($"{day} {clock}");
        if (startsWithDay && !headers.Any(header => header.Names.Length == first.Filled))
        {
            PoseNames rest = Find(request, headers, first, skipped: 1);
            return rest with { Names = [ColumnName.Parse("date"), .. rest.Names] };
        }

        return Find(request, headers, first, skipped: 0);
    }

    private static PoseNames Find(PoseRequest request, TableHeader[] headers, SampleLine first, int skipped)
    {
        int columns = first.Filled - skipped;
        TableHeader? named = headers
            .SelectMany(header => header.Runs(columns))
            .FirstOrDefault(run => run.Names.HavePose());
        if (named is not null && !HasAlwaysMeantTum(named, columns, request))
        {
            return new PoseNames(named.Names, "its header", named.Line);
        }

        if (Array.Find(headers, header => header.CannotBePassedOver(columns)) is not { } other)
        {
            PoseNames customary = Customary(request, first, skipped);
            WarnOfUnread(Array.Find(headers, header => header.NearlyFits(columns)), customary, request);
            return customary;
        }

        bool hasCustom = request.IsTrial ? columns == 8 && other.Names.HavePosition() : columns is 8 or 12 or 13 or 16;
        if (hasCustom && Customary(request, first, skipped) is var usual && other.AgreesWith(usual.Names))
        {
            WarnOfUnread(other, usual, request);
            return usual;
        }

        throw Unfit(other, columns, request.File);
    }

    /// <summary>With q1 to q4 in TUM's places, TUM's order is the likelier, and gets a warning.</summary>
    private static bool HasAlwaysMeantTum(TableHeader header, int columns, PoseRequest request) =>
        columns == 8
        && request.Options.QuaternionOrder is null
        && header.Names.Have(ColumnRole.NumberedQuaternion)
        && header.AgreesWith(ColumnGroups.Expand(Example));

    private static void WarnOfUnread(TableHeader? header, PoseNames customary, PoseRequest request)
    {
        if (header is not null)
        {
            request.Messages.Warn(
                MessageCode.Poses,
                $"The header of {request.File.Path} does not name all the parts of a pose, so the columns are "
                    + $"read according to {customary.Source}. If that is wrong, name the columns "
                    + $"({OptionNames.PoseColumns})."
            );
        }
    }

    private static CloudFormatException Unfit(TableHeader header, int columns, ByteSource file)
    {
        string fault =
            header.Names.Length == columns
                ? "do not name a position and a rotation"
                : $"number {header.Names.Length}, but the rows have {columns} values";
        ColumnName[] first = [.. header.Names.Take(columns)];
        IEnumerable<string> known = first.Select(name => name.Role == ColumnRole.Other ? "_" : name.AsTyped);
        string advice =
            first.HavePose() || (first.Length == columns && first.HaveLevelPose() && first.Length > 3)
                ? $"If these names are correct, use {OptionNames.PoseColumns} = {string.Join(',', known)}."
                : $"Name them yourself ({OptionNames.PoseColumns}), with _ for each column to skip. {Start()}";
        return file.Fault(
            $"the header's columns, {FieldNames.List(header.Names.Select(name => name.Text))}, {fault}. {advice}",
            header.Line
        );

        string Start() =>
            first.Count(name => name.IsOfPose) > 3
                ? $"The names that were recognised are {string.Join(',', known)}."
                : $"For example, use {EitherExample}.";
    }

    private static PoseNames Given(PoseRequest request, IReadOnlyList<string> given, int columns, TableHeader[] headers)
    {
        ColumnName[] names = ColumnGroups.Expand(given);
        if (names.Length > columns)
        {
            throw request.File.Fault(
                $"{OptionNames.PoseColumns} names {names.Length} columns, but the rows have {columns}."
            );
        }

        if (Array.Find(headers, header => header.Names.Length == columns) is { } own)
        {
            names =
            [
                .. names.Zip(own.Names, (name, stated) => WithUnitOf(WithDirectionOf(name, stated), stated, request)),
            ];
        }

        string source =
            names.Length == columns
                ? OptionNames.PoseColumns
                : $"{OptionNames.PoseColumns}, for the first {names.Length} of {columns}";
        return new PoseNames(names, source);

        // Renaming an easting to x does not change the fact that it points east.
        static ColumnName WithDirectionOf(ColumnName name, ColumnName own) =>
            name.Role == own.Role && name.Compass == Compass.Unstated && own.Compass == Compass.EastNorthOrUp
                ? name with
                {
                    Compass = own.Compass,
                }
                : name;
    }

    /// <summary>
    /// An angle or a time keeps the unit that the header gives it. A length is not converted, since the user may intend
    /// that.
    /// </summary>
    private static ColumnName WithUnitOf(ColumnName name, ColumnName own, PoseRequest request)
    {
        if (name.Unit.Length > 0)
        {
            return name;
        }

        if (name.Role <= ColumnRole.Z && own.Metres is not (null or 1))
        {
            request.Messages.Warn(
                MessageCode.Poses,
                $"The header of {request.File.Path} has lengths in {own.Unit}, but they are not converted. To "
                    + $"convert them to metres, add the unit to their names, as in x_{own.Unit}."
            );
        }

        bool isAngle = name.Role is >= ColumnRole.Roll and <= ColumnRole.OfNamedForm && own.Radians is not null;
        bool isTime = name.Role == ColumnRole.Time && own.TimeUnit is not null;
        return isAngle || isTime ? name.WithUnit(own.Unit) : name;
    }

    private static PoseNames Customary(PoseRequest request, SampleLine first, int skipped)
    {
        const string Unordered = "x,y,z,q0,q1,q2,q3";
        int columns = first.Filled - skipped;
        bool startsWithTime = first[0] is not null || skipped > 0 || Dates.IsDate(first.Names[0]);
        string lead = startsWithTime ? "t" : "name";
        bool isOrderGiven = request.Options.QuaternionOrder is not null;
        bool isInNanoseconds = Math.Abs(first[0] ?? 0) > 1e14;
        bool endsLike4x4 = Enumerable
            .Range(first.Filled - 4, 4)
            .Select(cell => cell < 0 ? null : first[cell])
            .SequenceEqual([0, 0, 0, 1]);
        (string names, string source) = columns switch
        {
            7 when isOrderGiven => (Unordered, "the usual layout for seven columns"),
            8 when isOrderGiven => ($"{lead},{Unordered}", "the usual layout for eight columns"),
            7 => throw Ambiguous(),
            8 when isInNanoseconds => throw Ambiguous(),
            8 => (lead + Example[1..], "TUM's layout"),
            9 when request.Use == PoseUse.One => ("3x3", "the usual layout for nine numbers"),
            12 => ("3x4", Kitti),
            13 => ($"{lead},3x4", "the usual layout for 13 columns"),
            16 => ("4x4", "the usual layout for 16 columns"),
            17 when endsLike4x4 => ($"{lead},4x4", "the usual layout for 17 columns that end in 0 0 0 1"),
            17 => (isOrderGiven ? $"t_ns,{Unordered}" : "t_ns,x,y,z,qw,qx,qy,qz", "EuRoC's layout"),
            _ => throw request.File.Fault(
                $"the rows have {columns} values and no header. The layouts that need no header have 8 values "
                    + "(TUM), 12 (KITTI), 13 (a time and a 3x4 matrix), 16 (a 4x4 matrix) or 17 (EuRoC). If these "
                    + "are poses, name the columns; for example, "
                    + $"{(columns is 6 ? $"{OptionNames.PoseColumns} = x,y,z,roll,pitch,yaw" : EitherExample)}."
            ),
        };
        return new PoseNames(ColumnGroups.Expand(names), source) { AreCustomary = true };

        CloudFormatException Ambiguous() =>
            request.File.Fault(
                $"no header names the {columns} columns, so qw may be first or last. Use "
                    + $"{QuaternionColumns.EitherOrder}, or name the columns ({OptionNames.PoseColumns})."
            );
    }
}
