using System.Text.Json;
using GpuRigid.Study;
using GpuRigid.Vulkan;

namespace GpuRigid.Cli;

/// <summary>The devices of this machine, and why any kind is missing.</summary>
internal sealed class DeviceSummary : ISummary
{
    private readonly List<Present> present = [];
    private readonly List<Missing> missing = [];

    public DeviceSummary()
    {
        foreach (string kind in (string[])["cpu", "vulkan", "d3d12", "reference"])
        {
            try
            {
                present.AddRange(DevicesOf(kind));
            }
            catch (DeviceUnavailableException error)
            {
                missing.Add(new Missing(kind, error.Message));
            }
        }
    }

    public IEnumerable<(string Label, string Value)> Facts()
    {
        foreach (Present device in present)
        {
            string precision = device.HasDoubles ? "float and double" : "float only";
            string caveat = device.IsSoftware ? "; a software device, not a GPU" : "";
            yield return (device.Id, $"{device.Name}; {precision}{caveat}");

            foreach (Detail detail in device.Details)
            {
                yield return ("", $"  {detail.Key}: {detail.Text}{detail.Number:N0}");
            }
        }

        foreach (Missing device in missing)
        {
            yield return (device.Kind, $"unavailable. {device.Reason}");
        }
    }

    public void Write(Utf8JsonWriter writer)
    {
        writer.WriteStartArray("devices");
        present.ForEach(device => Write(device, writer));
        writer.WriteEndArray();

        writer.WriteStartObject("unavailable");
        missing.ForEach(device => writer.WriteString(device.Kind, device.Reason));
        writer.WriteEndObject();
    }

    private static IEnumerable<Present> DevicesOf(string kind) =>
        kind switch
        {
            "vulkan" => VulkanDevice.ListAdapters().Select(Describe),
            "d3d12" => Direct3D.Adapters().Select(Describe),
            _ => [Describe(kind)],
        };

    private static Present Describe(string kind)
    {
        using TransformDevice device = DeviceFlags.Open(kind, threads: null).Device;
        Detail[] details = device is CpuDevice cpu
            ? [new("vectorBits", cpu.VectorBits), new("threads", cpu.Threads)]
            : [];
        return new Present(kind, Id: kind, device.Name, device.IsSoftware, device.SupportsDouble, details);
    }

    private static Present Describe(VulkanAdapter adapter)
    {
        Detail[] details =
        [
            new("kind", Text: adapter.Kind.Spelled()),
            new("driver", Text: adapter.Driver),
            new("apiVersion", Text: $"{adapter.ApiVersion}"),
            new("memoryBytes", adapter.MemoryBytes),
            new("maxBindingBytes", adapter.MaxBindingBytes),
            new("maxGroups", adapter.MaxGroups),
            new("maxThreadsPerGroup", adapter.MaxThreadsPerGroup),
        ];
        bool isSoftware = adapter.Kind == AdapterKind.Software;
        return new Present(
            "vulkan",
            $"vulkan:{adapter.Index}",
            adapter.Name,
            isSoftware,
            adapter.SupportsDouble,
            details
        );
    }

    private static Present Describe(Direct3D.Adapter adapter)
    {
        Detail[] details =
        [
            new("dedicatedMemoryBytes", adapter.DedicatedMemoryBytes),
            new("sharedMemoryBytes", adapter.SharedMemoryBytes),
        ];
        return new Present(
            "d3d12",
            $"d3d12:{adapter.Index}",
            adapter.Name,
            adapter.IsSoftware,
            HasDoubles: false,
            details
        );
    }

    private static void Write(Present device, Utf8JsonWriter writer)
    {
        writer.WriteStartObject();
        writer.WriteString("device", device.Kind);
        writer.WriteString("id", device.Id);
        writer.WriteString("adapter", device.Name);
        writer.WriteBoolean("software", device.IsSoftware);
        writer.WriteBoolean("doubles", device.HasDoubles);
        foreach (Detail detail in device.Details)
        {
            if (detail.Number is { } number)
            {
                writer.WriteNumber(detail.Key, number);
            }
            else
            {
                writer.WriteString(detail.Key, detail.Text);
            }
        }

        writer.WriteEndObject();
    }

    private sealed record Present(
        string Kind,
        string Id,
        string Name,
        bool IsSoftware,
        bool HasDoubles,
        Detail[] Details
    );

    private sealed record Missing(string Kind, string Reason);

    /// <summary>A number, or else a text.</summary>
    private sealed record Detail(string Key, long? Number = null, string? Text = null);
}
