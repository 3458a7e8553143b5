namespace GpuRigid.IO;

/// <summary>The columns that give each pose's time, and the scan and frames that it belongs to.</summary>
internal sealed class LabelColumns
{
    private readonly ByteSource file;
    private readonly TimeColumns? time;
    private readonly int id;
    private readonly int name;
    private readonly int parent;
    private readonly int child;

    public LabelColumns(NamedColumns table, TableRow first)
    {
        file = table.Request.File;
        time = TimeColumns.Find(table, first);
        child = table.All(ColumnRole.ChildFrame).FirstOrDefault(-1);
        name = table.All(ColumnRole.Name).OrderByDescending(column => table.Names[column].Rank).FirstOrDefault(-1);

        // A frame_id column holds either a video's frame number or the name of a robot's frame.
        int frameId = table.All(ColumnRole.ParentFrame).FirstOrDefault(-1);
        bool countsFrames = frameId >= 0 && child < 0 && IsWhole(frameId);
        parent = countsFrames ? -1 : frameId;
        id = table.All(ColumnRole.Id).FirstOrDefault(IsWhole, countsFrames ? frameId : -1);
        if (
            id < 0
            && name >= 0
            && table.Names[name].Rank > 0
            && IsWhole(name)
            && table.Sample.All(row => row[name] < 1e9)
        )
        {
            id = name;
        }

        if (time is null && table.Has(ColumnRole.Time))
        {
            string cell = Token.Quote(first[table.All(ColumnRole.Time)[0]]);
            table.Request.Messages.Warn(
                MessageCode.Poses,
                $"The first time in {file.Path}, {cell}, is neither a number nor a date such as "
                    + "2023-11-14 22:13:20. So none of the file's times is read."
            );
        }

        bool IsWhole(int column) => table.Sample.All(row => double.IsInteger(row[column]));
    }

    /// <summary>A phrase about the time column, to start a description with. Empty if there is no time.</summary>
    public string Description => time is null ? "" : $"{time.Description}, ";

    /// <summary>The columns that must be parsed as numbers.</summary>
    public IEnumerable<int> OfNumbers => (time?.OfNumbers ?? []).Append(id).Where(column => column >= 0);

    /// <summary>Adds a row's labels. Only a lost pose may lack its time or its id.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Add(in TableRow row, bool isLost, PoseRows rows)
    {
        if (time is not null)
        {
            double seconds = time.Read(row);
            rows.Times.Add(
                double.IsFinite(seconds) || isLost
                    ? seconds
                    : throw file.Fault($"{Token.Quote(time.Spelling(row))} is not a time.", row.Line)
            );
        }

        if (id >= 0)
        {
            bool isNumber = double.IsFinite(row.Values[id]);
            if (!isNumber && !isLost)
            {
                throw file.Fault($"{Token.Quote(row[id])} is not an id.", row.Line);
            }

            rows.Ids.Add(isNumber ? (long)row.Values[id] : -1);
        }

        if (name >= 0)
        {
            rows.Names.Add(row.Word(name));
        }

        if (parent >= 0 || child >= 0)
        {
            FramePair frames = new(FrameIn(row, parent), FrameIn(row, child));
            bool isAsBefore = rows.Frames is [.., var before] && before == frames;
            rows.Frames.Add(isAsBefore ? rows.Frames[^1] : frames);
        }
    }

    /// <summary>Strips any leading slash, because ROS 1 treats a frame with and without one as the same.</summary>
    private static string FrameIn(in TableRow row, int column) => column < 0 ? "" : row.Word(column).TrimStart('/');
}
