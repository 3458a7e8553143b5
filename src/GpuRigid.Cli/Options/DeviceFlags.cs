using GpuRigid.Study;
using GpuRigid.Vulkan;

namespace GpuRigid.Cli;

/// <summary>--via, --device and --verify.</summary>
internal sealed class DeviceFlags
{
    private const string Spellings = "auto, cpu, vulkan, vulkan:N, d3d12, d3d12:N or reference";
    private const string AnyRepresentation =
        "The representation to compute with: matrix, quaternion, dual-quaternion or hyper-dual-quaternion.";

    private static readonly string[] Kinds = ["auto", "cpu", "vulkan", "d3d12", "reference"];

    private readonly Option<string> device;
    private readonly Choice<Representation> via;
    private readonly Option<bool> verify;

    public DeviceFlags(ToolCommand command, Workload workload = Workload.Uniform, string viaHelp = AnyRepresentation)
    {
        OptionGroup group = command.Group(OptionTopic.Devices);
        device = DeclareDevice(group, "The default, auto, is the CPU.");
        via = group.Choice<Representation>("--via", viaHelp, valueName: "REPRESENTATION");
        via.OfferOnly(representation => workload.Objection(representation) is null);
        verify = group.Switch(
            "--verify",
            "Check every point against the reference, and write nothing if one is outside its error bound."
        );
    }

    public static Option<string> DeclareDevice(OptionGroup group, string defaultHelp)
    {
        Option<string> option = group.Flag<string>(
            "--device",
            "DEVICE",
            $"The device to compute on: {Spellings}. {defaultHelp}"
        );
        option.CompletionSources.Add(Kinds);
        return option;
    }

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

    /// <summary>The blocks of a file are already shared among threads, so the device uses only one.</summary>
    public DeviceSession Start(ParseResult parsed) =>
        new(via.Read(parsed), Open(parsed.GetValue(device) ?? "auto", threads: 1), parsed.GetValue(verify));

    /// <summary>Most builds lack Direct3D, so its absence gets no note.</summary>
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
            _ => throw new UsageException(
                $"--device does not take '{name}'.{Spelling.Suggestion(name, Kinds)} Give {Spellings}."
            ),
        };

    private static NamedDevice OpenGpu(string api, int? index) =>
        new(
            api,
            api == "vulkan" ? VulkanDevice.Open(new VulkanOptions { AdapterIndex = index }) : Direct3D.Open(index)
        );
}
