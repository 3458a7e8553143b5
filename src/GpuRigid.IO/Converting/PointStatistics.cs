namespace GpuRigid.IO;

/// <summary>
/// Statistics of the points' positions and of how they were moved, from which the output's types and grid are chosen.
/// </summary>
internal sealed class PointStatistics
{
    /// <summary>How many there are, finite or not.</summary>
    public long Points { get; private set; }

    /// <summary>The bounds of the points as read.</summary>
    public Bounds Before { get; private set; }

    /// <summary>The bounds of the points as they will be written.</summary>
    public Bounds After { get; private set; }

    public MoveSummary Move { get; private set; } = MoveSummary.None;

    /// <summary>The smallest scale factor that was applied along each axis.</summary>
    public Vector3d Stretch { get; private set; } = new(1, 1, 1);

    /// <summary>
    /// The most by which floats would round a coordinate. It is not measured for an output with a grid.
    /// </summary>
    public double FloatRounding { get; private set; }

    public bool HasDigitsPastFloat { get; private set; }

    public GridStatistics Grids { get; private set; }

    /// <summary>The names of the inputs' fields whose types do not hold some value.</summary>
    public HashSet<string> OverflowedFields { get; } = [];

    /// <summary>The names of the fields that were taken out of their records, and may have been changed.</summary>
    public HashSet<string> Edited { get; } = [];

    public bool UnderflowsFloat => ScaledMaxAbs is > 0 and < 1e-30 && ScaledMaxAbs < Before.MaxAbsCoordinate / 2;

    public bool OutgrowsFloat => Floats.AreOutgrown(ScaledMaxAbs, After.MaxAbsCoordinate) || UnderflowsFloat;

    /// <summary>Their largest coordinate as read, times the scale of their move.</summary>
    private double ScaledMaxAbs { get; set; }

    public static PointStatistics Of(PointBlock block, StatisticsNeeds needs)
    {
        if (block.Count == 0)
        {
            return new PointStatistics();
        }

        PointStatistics statistics = new()
        {
            Points = block.Count,
            Before = block.OriginalBounds,
            After = Bounds.Of(block.Positions),
            Move = MoveSummary.Of(block.MovedBy),
            Stretch = block.Stretch,
            FloatRounding = needs.FloatRounding ? Floats.LargestRounding(block.Positions) : 0,
            HasDigitsPastFloat = block.Raw.HasDigitsPastFloat,
            Grids = GridStatistics.Of(block, needs.Decimals(block)),
        };

        // Points that an application created count as floats only if floats still hold them exactly.
        bool areNewFloats = !block.Input.IsFile && statistics.FloatRounding == 0;
        statistics.ScaledMaxAbs = areNewFloats
            ? statistics.After.MaxAbsCoordinate
            : block.OriginalBounds.MaxAbsCoordinate * block.Stretch.Greatest();
        statistics.AddEdits(block, needs);
        if (needs.DeclaredTypes && block.Raw is TextBlock)
        {
            statistics.AddOverflows(block, block.Schema.Quantities.All.Select(quantity => quantity.Channel));
        }

        return statistics;
    }

    public void Add(PointStatistics other)
    {
        if (other.Points == 0)
        {
            return;
        }

        Move = Points == 0 ? other.Move : Move.With(other.Move);
        Grids = Points == 0 ? other.Grids : Grids.With(other.Grids);
        Points += other.Points;
        Before = Before.Union(other.Before);
        After = After.Union(other.After);
        ScaledMaxAbs = Math.Max(ScaledMaxAbs, other.ScaledMaxAbs);
        Stretch = Vector3d.Min(Stretch, other.Stretch);
        FloatRounding = Math.Max(FloatRounding, other.FloatRounding);
        HasDigitsPastFloat |= other.HasDigitsPastFloat;
        OverflowedFields.UnionWith(other.OverflowedFields);
        Edited.UnionWith(other.Edited);
    }

    private void AddEdits(PointBlock block, StatisticsNeeds needs)
    {
        Field[] fields = block.Schema.Fields;

        // A LAS file's coordinates cannot overflow, because its grid is chosen again to suit the points.
        bool hasGrid = fields[block.Schema.Position[0].Field].Coding.Grid is not null;
        AddOverflows(block, hasGrid ? [] : block.Schema.Position);
        foreach (ColumnEdit edit in block.Edits.Skip(1))
        {
            string[] names = Array.ConvertAll(edit.Channels, channel => fields[channel.Field].Name);
            Edited.UnionWith(names);
            AddOverflows(block, edit.Channels);

            // Another position field, such as the sensor's, can outgrow its floats just as the point's position can.
            bool isMovedFarOut =
                edit.RoundingError is { Translation: > 2048 }
                && fields[edit.Channels[0].Field].Type == ScalarType.Float32;
            if (
                isMovedFarOut
                && !needs.KeepsFloats
                && Floats.LargestRounding(edit.Values<Vector3d>(block.Count)) >= CoordinateTypes.TolerableRounding
            )
            {
                OverflowedFields.UnionWith(names);
            }
        }
    }

    private void AddOverflows(PointBlock block, IEnumerable<Channel> channels)
    {
        foreach (Channel channel in channels.Where(channel => channel.Byte is null))
        {
            Field field = block.Schema.Fields[channel.Field];
            if (field.Type.IsInteger() && !field.CanStore(block.RangeOf(channel), channel.Component))
            {
                OverflowedFields.Add(field.Name);
            }
        }
    }
}

/// <summary>The statistics that cost time, and that only some outputs need.</summary>
/// <param name="FloatRounding">Whether to find how much floats would round.</param>
/// <param name="Decimals">Whether to find the grid, or the decimals, that a block's coordinates lie on.</param>
/// <param name="DeclaredTypes">
/// Whether to check that the numbers in text fit the types that its header declares.
/// </param>
/// <param name="KeepsFloats">Whether floats stay floats, whatever they lose.</param>
internal sealed record StatisticsNeeds(
    bool FloatRounding,
    Func<PointBlock, bool> Decimals,
    bool DeclaredTypes,
    bool KeepsFloats
);
