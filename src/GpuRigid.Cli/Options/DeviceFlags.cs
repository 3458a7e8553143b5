using GpuRigid.Study;
using GpuRigid.Vulkan;

namespace GpuRigid.Cli;

/// <summary>--via, --device and --verify.</summary>
internal sealed class DeviceFlags(ToolCommand command, string viaHelp)
{
    public const string Spellings = "auto, cpu, vulkan, vulkan:N, d3d12, d3d12:N or reference";

    private readonly Choice<Representation> via = command.Choice<Representation>("--via", "R", viaHelp);
    private readonly Option<string> device = command.Flag<string>(
        "--device",
        "D",
        $"The device to compute on: {Spellings}."
    );
    private readonly Option<bool> verify = command.Switch("--verify", "Check every point against the reference.");

    public static NamedDevice Open(string name, int? threads)
    {
        NamedDevice named = OpenByName(name, threads);
        named.Device.AdviceWithoutDoubles =
            "Use --device cpu, or --device vulkan:N for another adapter: 'gpurigid devices' shows which have doubles.";
        return named;
    }

    /// <summary>The CPU and every adapter, of Vulkan and of Direct3D.</summary>
    public static string[] Present(Terminal terminal)
    {
        string[] direct3D = Direct3DAdapters();
        try
        {
            return ["cpu", .. VulkanDevice.ListAdapters().Select(adapter => $"vulkan:{adapter.Index}"), .. direct3D];
        }
        catch (DeviceUnavailableException error)
        {
            string consequence = direct3D.Length == 0 ? "Running on the CPU alone." : "Running without Vulkan.";
            terminal.Note($"{consequence} {error.Message}");
            return ["cpu", .. direct3D];
        }
    }

    /// <summary>Files are shared among threads a block at a time, so each call takes one.</summary>
    public DeviceSession Start(ParseResult parsed) =>
        new(via.Read(parsed), Open(parsed.GetValue(device) ?? "auto", threads: 1), parsed.GetValue(verify));

    /// <summary>Most builds have none, which is worth no note.</summary>
    private static string[] Direct3DAdapters()
    {
        try
        {
            return [.. Direct3D.Adapters().Select(adapter => $"d3d12:{adapter.Index}")];
        }
        catch (DeviceUnavailableException)
        {
            return [];
        }
    }

    private static NamedDevice OpenByName(string name, int? threads) =>
        name.Split(':') switch
        {
            // A file's points start and end in host memory, and the CPU moves them faster than any bus carries them.
            ["auto" or "cpu"] => new("cpu", new CpuDevice(threads)),
            ["reference"] => new(name, new ReferenceDevice()),
            ["vulkan" or "d3d12"] => OpenGpu(name, index: null),
            [var api and ("vulkan" or "d3d12"), var number] when int.TryParse(number, out int index) => OpenGpu(
                api,
                index
            ),
            _ => throw new UsageException($"--device takes {Spellings}; not '{name}'."),
        };

    private static NamedDevice OpenGpu(string api, int? index) =>
        new(
            api,
            api == "vulkan" ? VulkanDevice.Open(new VulkanOptions { AdapterIndex = index }) : Direct3D.Open(index)
        );
}
