namespace GpuRigid.IO;

/// <summary>Chooses between floats and doubles for coordinates, and reports the rounding.</summary>
/// <param name="request">The points, and what the user asked for.</param>
/// <param name="prefersFloat">Whether the format's usual readers take nothing else, as with PCD and .bin.</param>
internal sealed class CoordinateTypes(OutputRequest request, bool prefersFloat = false)
{
    /// <summary>For readers that accept only floats, rounding by less than this (a millimetre) is accepted.</summary>
    public const double TolerableRounding = 0.001;

    private readonly PointStatistics statistics = request.Statistics;

    /// <summary>
    /// True if floats would round coordinates in degrees. That matters, because a millionth of a degree is 11 cm.
    /// </summary>
    private bool AreDegrees => request.CoordinateSystem is { IsGeographic: true } && statistics.FloatRounding > 0;

    private bool FloatsLoseWhatTheyHeld => statistics.OutgrowsFloat || statistics.HasDigitsPastFloat;

    /// <summary>The type for a new file.</summary>
    public ScalarType ForNewFile()
    {
        bool wereFloats = request
            .Quantities.Where(each => each.IsPosition)
            .All(axis => ScalarType.Float32.Includes(axis.Type));
        ScalarType type = Asked() ?? (FloatsWillDo(wereFloats) ? ScalarType.Float32 : ScalarType.Float64);
        Explain(type, wereFloats);
        return type;
    }

    /// <summary>A file's own fields, with those widened that no longer hold their values.</summary>
    public Field[] Retype(Schema schema)
    {
        Field[] fields = [.. schema.Fields];
        foreach (VectorField vector in schema.Geometry.Vectors.Prepend(new(schema.Position, VectorRole.Point)))
        {
            bool hasOverflowed = vector.Channels.Any(channel =>
                statistics.OverflowedFields.Contains(fields[channel.Field].Name)
            );
            foreach (Channel channel in hasOverflowed ? vector.Channels : [])
            {
                fields[channel.Field] = fields[channel.Field] with { Type = ScalarType.Float64 };
            }
        }

        for (int i = 0; i < fields.Length; i++)
        {
            if (statistics.OverflowedFields.Contains(fields[i].Name))
            {
                fields[i] = fields[i] with { Type = ScalarType.Float64 };
            }
        }

        Field[] overflowed =
        [
            .. schema.Fields.Where(
                (field, i) => field.Type != fields[i].Type && !(schema.IsPosition(i) && Asked() is not null)
            ),
        ];
        if (overflowed.Length > 0)
        {
            request.Messages.Warn(
                MessageCode.Widened,
                $"The type of {FieldNames.List(overflowed)} is widened to double, because {overflowed[0].Type} "
                    + "cannot hold the results."
            );
        }

        RetypePositions(schema, fields);
        return fields;
    }

    private void RetypePositions(Schema schema, Field[] fields)
    {
        foreach (int index in schema.Position.Select(channel => channel.Field))
        {
            bool wasFloat = fields[index].Type == ScalarType.Float32;
            bool widens = wasFloat && !FloatsWillDo(wereFloats: true);
            ScalarType type = Asked() ?? (widens ? ScalarType.Float64 : fields[index].Type);
            if (wasFloat || type != fields[index].Type)
            {
                Explain(type, schema.HasFloatPositions || Asked() is null);
            }

            fields[index] = fields[index] with { Type = type };
        }
    }

    private ScalarType? Asked()
    {
        if (
            request.Options.Precision == CoordinatePrecision.AlwaysFloat
            && statistics.After.MaxAbsCoordinate > float.MaxValue
        )
        {
            throw request.Refusal(
                Invariant($"the coordinates reach {statistics.After.MaxAbsCoordinate:G7}, which is too large ")
                    + "for a float. Write them as doubles."
            );
        }

        return request.Options.Precision switch
        {
            CoordinatePrecision.AlwaysFloat => ScalarType.Float32,
            CoordinatePrecision.AlwaysDouble => ScalarType.Float64,
            _ => null,
        };
    }

    private bool FloatsWillDo(bool wereFloats)
    {
        bool losesNothing = wereFloats && !FloatsLoseWhatTheyHeld;
        bool losesLittle = statistics.FloatRounding < TolerableRounding && !statistics.UnderflowsFloat && !AreDegrees;
        return losesNothing || (prefersFloat && losesLittle);
    }

    private void Explain(ScalarType type, bool wereFloats)
    {
        if (type == ScalarType.Float32)
        {
            ExplainFloats(wereFloats);
            return;
        }

        bool wasAsked = Asked() is not null;
        string size = AreDegrees
            ? "x and y are degrees"
            : Invariant($"they reach {statistics.After.MaxAbsCoordinate:G7}");
        string cost = Invariant($"floats would round them by up to {statistics.FloatRounding:G2} ({size})");
        if (prefersFloat && wasAsked)
        {
            request.Messages.Note(MessageCode.Widened, "PCL and Open3D read a PCD file of doubles as zeros.");
        }
        else if (prefersFloat)
        {
            request.Messages.Warn(
                MessageCode.Widened,
                $"The coordinates are {(wereFloats ? "widened to double" : "written as doubles")}, because "
                    + $"{cost}. PCL and Open3D read a PCD file of doubles as zeros; if you need those libraries, use "
                    + $"{OptionNames.FloatPrecision}."
            );
        }
        else if (wereFloats && !wasAsked)
        {
            request.Messages.Warn(
                MessageCode.Widened,
                $"The coordinates are widened to double, because {cost}. To keep floats, use "
                    + $"{OptionNames.FloatPrecision}."
            );
        }
    }

    private void ExplainFloats(bool wereFloats)
    {
        string rounding = Invariant(
            $"Storing the coordinates as floats rounds them by up to {statistics.FloatRounding:G2}."
        );
        bool hasMoved = statistics.After != statistics.Before;
        bool isCoarse = statistics.FloatRounding >= TolerableRounding && hasMoved;
        bool losesDigits = statistics.FloatRounding > 0 && (!wereFloats || FloatsLoseWhatTheyHeld);
        bool blursTheCloud =
            losesDigits
            && statistics.After.Count > 1
            && statistics.FloatRounding > 1e-3 * Math.Max(statistics.After.Size.X, statistics.After.Size.Y);
        bool isPastInputPrecision = losesDigits && !hasMoved && statistics.FloatRounding > request.InputPrecision;
        bool wasAsked = Asked() is not null && statistics.FloatRounding > 0;
        bool isWarning = wasAsked || isCoarse || blursTheCloud || isPastInputPrecision;
        if (isWarning || losesDigits)
        {
            request.Messages.Add(MessageCode.Rounded, isWarning, rounding);
        }
    }
}
