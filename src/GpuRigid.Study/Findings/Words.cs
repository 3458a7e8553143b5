namespace GpuRigid.Study;

/// <summary>How the study names things and prints numbers.</summary>
internal static class Words
{
    public static string Name(this Representation form) =>
        form switch
        {
            Representation.Matrix => "matrix",
            Representation.Quaternion => "quaternion",
            Representation.DualQuaternion => "dual quaternion",
            _ => "hyper-dual quaternion",
        };

    public static string Name(this Work work) =>
        work switch
        {
            Work.GameSkinning => "game skinning",
            Work.Skinning => "point skinning",
            Work.OnePose => "one pose",
            Work.Table => "table of poses",
            Work.Velocities => "points' velocities",
            Work.Sandwich => "thesis's sandwich",
            Work.ManyPoses => "many poses",
            Work.Chain => "kinematic chain",
            _ => work.Spelled(),
        };

    public static string Name(this Contest contest) =>
        contest switch
        {
            { Work: Work.Deskewing, Form: Representation.Quaternion } => "deskewing along a line",
            { Work: Work.Deskewing } => "deskewing along a screw",
            { Form: { } form } => $"{contest.Work.Name()} by {form.Name()}",
            _ => contest.Work.Name(),
        };

    public static string Name(this Workload workload) =>
        Enum.GetValues<Work>().First(work => work.InLibrary() == workload).Name();

    public static string Name(this Regime regime) =>
        regime switch
        {
            Regime.FloatFromMemory => "float, from memory",
            Regime.FloatFromCache => "float, from cache",
            _ => "double, from memory",
        };

    public static string Form(this Kernel kernel) =>
        kernel.Converted ? "quaternion, converted once" : kernel.Representation.Name();

    public static string Name(this Kernel kernel) =>
        $"{kernel.Work.Name()} by {kernel.Form()}, in {Precision(kernel.Double)}";

    public static string Precision(bool isDouble) => isDouble ? "double" : "float";

    /// <summary>Without its maker's brand: RX 6900 XT.</summary>
    public static string Short(string gpu) => gpu[(gpu.IndexOf(' ', StringComparison.Ordinal) + 1)..];

    public static string Capitalised(this string text) => char.ToUpperInvariant(text[0]) + text[1..];

    public static string Percent(double share) => Invariant($"{100 * share:F0}%");

    /// <summary>Formats with three significant digits, or with all the digits of a larger whole number.</summary>
    public static string Number(double value) => value >= 100 ? Invariant($"{value:N0}") : Invariant($"{value:G3}");

    public static string Factor(double ratio) => ratio >= 9.95 ? Invariant($"{ratio:F0}") : Invariant($"{ratio:F1}");

    public static string Factors(IEnumerable<double> ratios) =>
        string.Join(" to ", ((double[])[ratios.Min(), ratios.Max()]).Select(Factor).Distinct());

    public static string Small(double value) => Invariant($"{value:0.0e0}");

    public static string Millions(double rate) => Number(rate / 1e6);

    /// <summary>In millions, with the tenth and ninetieth percentiles.</summary>
    public static string Millions(Rate rate) => $"{Millions(rate.Median)} ({Millions(rate.Low)}–{Millions(rate.High)})";

    public static string List(IEnumerable<string> items) =>
        items.Distinct().ToArray() switch
        {
            [] => "none",
            [var only] => only,
            [.. var first, var last] => $"{string.Join(", ", first)} and {last}",
        };

    public static string Operations(OperationCount count)
    {
        (int Count, string Kind)[] parts =
        [
            (count.Mul, "mul"),
            (count.Add, "add"),
            (count.Neg, "neg"),
            (count.Trig, "sin/cos"),
            (count.Exp, "exp"),
            (count.Log, "log"),
            (count.Div, "div"),
        ];
        IEnumerable<string> used = parts.Where(part => part.Count > 0).Select(part => $"{part.Count}\u00A0{part.Kind}");
        return string.Join(", ", used.DefaultIfEmpty("none"));
    }
}
