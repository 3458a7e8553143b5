using System.Numerics;
using GpuRigid.IO;

namespace GpuRigid.Cli;

/// <summary>A file, or the scans of a recording.</summary>
/// <param name="path">For the legend.</param>
/// <param name="scans">Each is opened by some options, and moved by its pose if it has one.</param>
/// <param name="options">How they are read.</param>
/// <param name="terminal">Hears of the progress, and of anything odd.</param>
internal sealed class CloudToDraw(
    string path,
    (Func<CloudOptions, CloudReader> Open, RigidTransform? Pose)[] scans,
    CloudOptions options,
    Terminal terminal
) : PictureInput(path)
{
    /// <summary>The spherical harmonic of degree 0, by which a Gaussian splat's base colour is scaled.</summary>
    private const float HarmonicOfDegree0 = 0.28209479f;

    private static readonly string[] SplatColours = ["f_dc_0", "f_dc_1", "f_dc_2"];

    private readonly HashSet<CloudMessage> told = [];
    private Vector3[] colours = [];

    protected override void ReadAll(Action<PicturePoints> handle)
    {
        // With a range stated, no file is read just to guess one. The picture goes by the stored values.
        CloudOptions reading = options with
        {
            IntensityRange = new Interval(0, 1),
            Progress = scans.Length == 1 ? terminal.Progress : null,
        };
        foreach ((int index, (Func<CloudOptions, CloudReader> open, RigidTransform? pose)) in scans.Index())
        {
            terminal.Progress.Report((double)index / scans.Length);
            using CloudReader reader = open(reading);
            string? intensity = reader.Description.Describe(FieldMeaning.Intensity)?.Name;
            bool hasSplats =
                !reader.Description.Has(FieldMeaning.Red)
                && SplatColours.All(name =>
                    reader.Fields.Any(field => field is { Count: 1, IsNumeric: true } && field.Name == name)
                );
            reader.ForEach(Draw, terminal.Cancellation);
            terminal.Tell([.. reader.Messages.Where(told.Add)], prefix: $"{Path}: ");

            void Draw(PointBlock block)
            {
                if (pose is { } worldFromScan)
                {
                    block.Transform(worldFromScan);
                }

                handle(
                    new PicturePoints(
                        block.Positions,
                        hasSplats ? ColoursOfSplats(block) : block.Colours,
                        intensity is null ? [] : block.Column<double>(intensity)
                    )
                );
            }
        }
    }

    private Span<Vector3> ColoursOfSplats(PointBlock block)
    {
        Array.Resize(ref colours, Math.Max(colours.Length, block.Count));
        foreach ((int channel, string name) in SplatColours.Index())
        {
            Span<double> coefficients = block.Column<double>(name);
            for (int i = 0; i < coefficients.Length; i++)
            {
                colours[i][channel] = 0.5f + HarmonicOfDegree0 * (float)coefficients[i];
            }
        }

        return colours.AsSpan(0, block.Count);
    }
}
