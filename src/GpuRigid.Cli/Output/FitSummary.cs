using System.Text.Json;
using GpuRigid.IO;

namespace GpuRigid.Cli;

internal sealed class FitSummary(PoseFit fit, IReadOnlyList<ControlPair> pairs, PoseForms forms) : ISummary
{
    public IEnumerable<(string Label, string Value)> Facts() =>
        [
            .. forms.Facts(),
            ("scale", $"{fit.Transform.Scale}"),
            ("rms", $"{fit.Rms:G4}"),
            .. pairs.Zip(fit.Residuals, (pair, residual) => ($"residual of {pair.Name}", $"{residual:G4}")),
        ];

    public void Write(Utf8JsonWriter writer)
    {
        forms.Write(writer);
        writer.WriteNumber("scale", fit.Transform.Scale);
        writer.WriteNumber("rms", fit.Rms);
        writer.WriteNumbers("residuals", [.. fit.Residuals]);
    }
}
