using System.Diagnostics;
using System.Text.Json;

namespace GpuRigid.Study;

/// <summary>
/// Makes Mesa's AMD driver compile for GPUs that are not installed. An environment variable selects the GPU family, and
/// the driver aborts on a family that it does not know. So each family is compiled in a separate process.
/// </summary>
internal static class AbsentGpus
{
    /// <summary>What the child process prints.</summary>
    public static string ReportAsJson(IEnumerable<Gpu.Shader>? shaders = null) =>
        JsonSerializer.Serialize(DriverStatistics.Collect(0, shaders), StudyJson.Default.ShaderReport);

    /// <summary>Starts <paramref name="command"/>, which must print <see cref="ReportAsJson"/>.</summary>
    public static ShaderReport Compile(string family, string[] command)
    {
        string[] drivers =
        [
            .. ((string[])["/usr/share/vulkan/icd.d", "/etc/vulkan/icd.d"])
                .Where(Directory.Exists)
                .SelectMany(folder => Directory.GetFiles(folder, "radeon_icd*.json")),
        ];
        if (drivers.Length == 0)
        {
            return new(family, "", "Mesa's AMD driver is not installed. Debian has it in mesa-vulkan-drivers.", []);
        }

        using Process child = Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment =
                {
                    ["RADV_FORCE_FAMILY"] = family,
                    ["VK_ICD_FILENAMES"] = string.Join(':', drivers),
                    ["VK_DRIVER_FILES"] = string.Join(':', drivers),
                    ["NODEVICE_SELECT"] = "1",
                },
            }
        )!;
        Task<string> output = child.StandardOutput.ReadToEndAsync();
        Task<string> error = child.StandardError.ReadToEndAsync();
        if (!child.WaitForExit(TimeSpan.FromMinutes(2)))
        {
            child.Kill();
            return new(family, "", "Mesa's AMD compiler did not finish in two minutes.", []);
        }

        if (child.ExitCode != 0)
        {
            return new(
                family,
                "",
                "Mesa's AMD driver would not compile for this GPU (version 26 dropped RADV_FORCE_FAMILY): "
                    + $"{error.Result.Trim().Split('\n')[0]}",
                []
            );
        }

        // A driver that ignores the variable compiles for an installed GPU instead, which may be of another family.
        string json = output.Result[output.Result.IndexOf('{', StringComparison.Ordinal)..];
        ShaderReport report = JsonSerializer.Deserialize(json, StudyJson.Default.ShaderReport)!;
        string[] names = family == "gfx1100" ? [family, "navi31"] : [family];
        if (!names.Any(name => report.Target.Contains(name, StringComparison.OrdinalIgnoreCase)))
        {
            return new(family, report.Driver, $"Mesa's AMD driver compiled for {report.Target} instead.", []);
        }

        return report with
        {
            Target = family,
        };
    }
}
