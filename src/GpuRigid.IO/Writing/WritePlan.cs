namespace GpuRigid.IO;

/// <summary>One way to write some points: as a patch of the original file, or as a conversion into a new one.</summary>
internal abstract class WritePlan(OutputRequest request, CloudFormat format, CloudSink sink)
{
    public OutputRequest Request => request;

    public CloudSink Sink => sink;

    public RecordLayout Layout { get; } = new(sink.Fields);

    /// <summary>What the output leaves out, besides <see cref="OutputRequest.Dropped"/>.</summary>
    protected virtual IEnumerable<string> Dropped => [];

    /// <summary>Whether it has to know some of an input's values before it can take that input.</summary>
    public virtual bool NeedsValuesOf(InputFile input) => false;

    /// <summary>Prepares to write an input's blocks. Returns false if this plan cannot write them.</summary>
    public abstract bool Admit(InputFile input);

    /// <summary>Any number of threads may call it at once, each with an encoder of its own.</summary>
    public abstract EncodedBlock Encode(PointBlock block, InputFile input, BlockEncoder encoder);

    /// <summary>Whether the points that another plan has written are just as this one would write them.</summary>
    public virtual bool WritesLike(WritePlan used) =>
        Sink.Fields.SequenceEqual(used.Sink.Fields) && Equals(Sink.Settings, used.Sink.Settings);

    /// <summary>
    /// True if missing returns are dropped. They only fill places in a scan's grid, so a format without one does not
    /// need them.
    /// </summary>
    public bool LeavesOutMissingPoints(PointBlock block)
    {
        bool changesFormat = block.Input.Access is { } access && access.Family != format.Family;
        return format.HasGrid || (changesFormat && !format.KeepsMissingPointsOf(block.Input));
    }

    /// <summary>Says what was chosen, filled in and dropped.</summary>
    public virtual void Report(Messages messages)
    {
        messages.Add(request.Messages);
        if (request.Inputs.UseColumns || sink.UsesColumns)
        {
            messages.Withdraw(CloudReader.UnusedColumns);
        }

        UnusedOptions.Report(request.Options, format, sink, messages);
        ReportDecimals(messages);
        ReportCoordinateSystem(messages);
        bool losesSystem =
            request is { Inputs.Labels.CoordinateSystem: not null, Options.CoordinateSystem: null }
            && !sink.HasCoordinateSystem;
        string[] dropped =
        [
            .. request.Dropped.Concat(Dropped).Concat(losesSystem ? ["the coordinate system"] : []).Distinct(),
        ];
        if (dropped.Length > 0)
        {
            messages.Warn(
                MessageCode.Dropped,
                $"The output cannot store the following, so they are dropped: {FieldNames.List(dropped)}."
            );
        }
    }

    private void ReportCoordinateSystem(Messages messages)
    {
        CoordinateSystem? system = request.Inputs.Labels.CoordinateSystem;
        bool isSystemStated = request.Options.CoordinateSystem is not null;
        if (system is not null && request.Statistics.Points > 0)
        {
            CoordinateSystemWarnings.Add(
                system,
                request.Move,
                isKept: sink.HasCoordinateSystem && !isSystemStated,
                messages
            );
        }

        bool relabelsUnit = sink.HasCoordinateSystem && !request.Move.ChangesUnit;
        if (
            relabelsUnit
            && request is { Options.CoordinateSystem.Unit: { } stated, Inputs.Labels.Unit: { } own }
            && !own.HasLength(stated.Metres)
        )
        {
            messages.Warn(
                MessageCode.CoordinateSystem,
                $"The points are in {own.Plural}, but their new coordinate system is in {stated.Plural}. The "
                    + "points are not scaled."
            );
        }
    }

    private void ReportDecimals(Messages messages)
    {
        if (request.Options.Decimals is not { } decimals || sink.Dialect is null)
        {
            return;
        }

        double rounding = Grid.TimesPowerOfTen(0.5, -decimals);
        bool isPastInputPrecision = !request.HasMoved && rounding > request.InputPrecision;
        messages.Add(
            MessageCode.Rounded,
            isPastInputPrecision,
            Invariant($"With {decimals} decimals, the coordinates are rounded by up to {rounding:G1}.")
        );
    }
}
