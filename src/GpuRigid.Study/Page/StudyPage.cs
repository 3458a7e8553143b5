namespace GpuRigid.Study;

/// <summary>
/// The study as one self-contained page: the verdict, then the evidence for it, and the raw tables last.
/// </summary>
internal sealed class StudyPage
{
    private const string Question = "Should GPUs specialise in quaternions?";

    private readonly Html html = new();
    private readonly Findings findings;
    private readonly Verdict verdict;
    private readonly EvidenceTables tables;

    public StudyPage(Findings findings)
    {
        this.findings = findings;
        verdict = new Verdict(findings);
        tables = new EvidenceTables(findings);

        Head();
        Opening();
        html.Contents();
        Games();
        Map();
        ModelErrors();
        Premise();
        HyperDuals();
        OtherQuestions();
        Timings();
        Quality();
        RawData();
        html.Markup($"<script id=\"frames\" type=\"application/json\">{Animation.ToJson()}</script>");
        html.Markup($"<script>{Resource("animation.js")}</script>\n</html>");
    }

    public string Text => html.ToString();

    public IReadOnlyDictionary<string, string> Charts => html.Charts;

    private static string Resource(string name)
    {
        using StreamReader reader = new(typeof(StudyPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private void Head() =>
        html.Markup(
            $"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Question}</title>
            <style>{Resource("style.css")}</style>
            """
        );

    private void Tell(Answer answer)
    {
        html.Heading(answer.Question);
        html.Paragraph(answer.Text, answer.Tags);
    }

    private void Opening()
    {
        html.Title(Question);
        Headline headline = new(findings);
        Array.ForEach(headline.Paragraphs, paragraph => html.Paragraph(paragraph));
        html.Picture("map", VerdictPicture.Of(headline), Tag.Modelled);
        foreach (
            (Answer answer, TimedDevice gpu) in verdict.OnOwnGpus.Zip(
                findings.Devices.Where(each => each.IsHardwareGpu)
            )
        )
        {
            Tell(answer);
            html.Paragraph(
                "Each kernel was timed against its twin: "
                    + "a shader with the same loads and stores and no arithmetic."
            );
            html.Table(new TwinRace(gpu).Table());
        }

        if (!findings.HasOwnModel)
        {
            html.Paragraph(
                "An earlier release wrote these results. Their timings are shown as they are. "
                    + "The predictions are recomputed from this release's kernels, "
                    + "with NVIDIA's machine code for every GPU."
            );
        }

        html.Paragraph(
            "The questions are those left open by B. "
                + "Arends, Quaternions voor proper rigid body transformations in computer graphics (2013)."
        );
    }

    private void Games()
    {
        html.Section("Games");
        html.Paragraph(
            "A game animates a character by skinning: each vertex follows a blend of four bones. "
                + $"Here a vertex takes {Catalogue.VertexBytes} bytes, with a packed normal, tangent and weights, "
                + "and its result stays on the chip, as a vertex shader's does. "
                + "Fetching its bones is counted on the GPUs whose nearest cache has been measured."
        );
        html.Table(new MapReading(findings).Games());
        html.Table(new Advice(findings).Skinning());
    }

    private void Map()
    {
        html.Section("Three ways to spend the same multipliers");
        html.Paragraph(
            "A lane is the part of a GPU that does one multiply-add in each clock cycle. "
                + $"The model gives each lane {GainMap.Multipliers} multipliers in place of one: "
                + "as an instruction that multiplies two quaternions, as one that multiplies a matrix and a vector, "
                + "or as more ordinary (plain) lanes. "
                + "Each figure compares the best kernel today with the best on that hardware, "
                + "among kernels that give the same result. "
                + "A kernel takes as long as its memory accesses or its instructions, whichever are slower. "
                + "Tensor cores are left out."
        );
        html.Table(new MapReading(findings).Gainers());
        html.Paragraph(
            "An item is a vertex, a point, a product of two poses, a pair of points under one pose, "
                + $"or one state of a chain of {Scenario.ChainJoints} joints."
        );
        html.Table(tables.Instructions());
        foreach (ShaderReport report in findings.Main.MachineCode.Where(report => report.Missing is not null))
        {
            html.Paragraph(
                $"There is no machine code for {GpuSpec.NameOf(report.Target)}, "
                    + $"so NVIDIA's code is used instead. {report.Missing}"
            );
        }

        html.Table(tables.Gpus());
        Array.ForEach(findings.Regimes.Gpus, gpu => html.Link($"Specification of the {gpu.Name}", gpu.Source));
    }

    private void ModelErrors()
    {
        html.Section("How wrong the model is");
        html.Paragraph(
            "Others have timed a stream of numbers on real GPUs, with more and more arithmetic on each. "
                + "They published four files, and the study uses every measurement of the first card in each. "
                + "The model is given only each GPU's specification. None of those runs moves a point."
        );
        html.Table(tables.ModelErrors());
        html.Grid([SpeedCharts.Published(findings.Regimes)]);
        html.Table(new MapReading(findings).Sensitivity());
        foreach (PublishedCheck check in findings.Regimes.Published.DistinctBy(check => check.Source))
        {
            html.Link($"The measurements of the {check.Gpu}", check.Source);
        }
    }

    private void Premise()
    {
        html.Section("The premise");
        Tell(verdict.Premise);
        html.Paragraph(
            "In 2013 the premise was partly true: older GPUs had an instruction for the dot product of four numbers. "
                + "Today's tensor cores multiply large tiles at low precision, and a shader must ask for them by name."
        );
    }

    private void HyperDuals()
    {
        html.Section("What hyper-dual quaternions are good for");
        Tell(verdict.Velocities);
        html.Table(tables.Velocities());
        Chart differences = QualityCharts.Differences(findings.Main.Quality);
        html.Grid(
            findings.Main.Regimes is { } regimes ? [differences, QualityCharts.DownAChain(regimes)] : [differences]
        );
        Tell(verdict.Zeros);
    }

    private void OtherQuestions()
    {
        html.Section("What to use");
        html.Table(new Advice(findings).Speeds());
        Tell(verdict.Sums);
        html.Table(RawTables.Sums(findings.Main.Quality));
    }

    private void Timings()
    {
        html.Section("Timings");
        html.Paragraph(
            "Each kernel is checked against the reference, and then the representations are timed in turn. "
                + "Markers are medians, and bars run from the 10th to the 90th percentile. "
                + "On a Vulkan device the points stay in its memory, and its own clock does the timing. "
                + "That leaves out the host's search of a trajectory's keyframes."
        );
        Array.ForEach(findings.Devices, Timings);
    }

    private void Timings(TimedDevice device)
    {
        Results run = device.Run;
        bool isSoftware = device.Info.Evidence == Evidence.MeasuredOnSoftwareDevice;
        html.Heading(isSoftware ? $"{device.Name}: a software device, whose timings are not a GPU's" : device.Name);
        html.Paragraph(
            Invariant($"{device.Info.Adapter} ({device.Info.Driver}), on {run.Date:yyyy-MM-dd}, ")
                + $"with {run.Machine.Cores} cores of {run.Machine.Processor} under {run.Machine.System}."
                + (
                    run.Quick
                        ? " It was a quick run, so its timings are rough, "
                            + "and the batches of these charts fit in caches."
                        : ""
                )
        );
        if (isSoftware)
        {
            TwinRace race = new(device);
            html.Paragraph(race.Summary, device.Tag);
            html.FoldedTable(race.Table());
        }

        html.Grid([SpeedCharts.Sizes(device), SpeedCharts.Tables(device), SpeedCharts.Repeats(device)]);
    }

    private void Quality()
    {
        html.Section("Accuracy and shape");
        html.Table(tables.Rounding());
        html.Grid(QualityCharts.Shapes(findings.Main.Quality));
        html.Table(RawTables.Paths(findings.Main.Quality));
        html.Heading("The thesis's animation, with a cloud");
        html.Paragraph(
            "The same rotation and translation, computed in four ways. "
                + "Every frame was computed by the library's kernels. "
                + "SLERP joins five keyframes, so its translation follows straight segments."
        );
        html.Markup("<div id=\"panes\"></div><button id=\"pause\" type=\"button\">Pause</button>");
    }

    private void RawData()
    {
        html.Section("The raw tables");
        html.Heading("Operations, machine code and the model");
        html.Paragraph(
            "The thesis counts the cost of building the transform for every point. "
                + "A point cloud pays that cost only once."
        );
        Array.ForEach(
            [tables.Thesis(), RawTables.Split(findings.Main), .. RawTables.OfModel(findings)],
            html.FoldedTable
        );
        foreach (TimedDevice device in findings.Devices)
        {
            html.Heading(device.Name);
            Array.ForEach([.. RawTables.OfDevice(device)], html.FoldedTable);
        }
    }
}
