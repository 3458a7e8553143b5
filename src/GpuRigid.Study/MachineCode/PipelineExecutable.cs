using System.Runtime.InteropServices;
using GpuRigid.Vulkan;
using Silk.NET.Vulkan;
using Listing = Silk.NET.Vulkan.PipelineExecutableInternalRepresentationKHR;
using Statistic = Silk.NET.Vulkan.PipelineExecutableStatisticKHR;

namespace GpuRigid.Study;

/// <summary>What VK_KHR_pipeline_executable_properties tells of a compute pipeline's one executable.</summary>
internal sealed unsafe class PipelineExecutable(VulkanBackend backend, Pipeline pipeline)
{
    private const string GetStatistics = "vkGetPipelineExecutableStatisticsKHR";
    private const string GetListings = "vkGetPipelineExecutableInternalRepresentationsKHR";

    private readonly PipelineExecutableInfoKHR executable = new(pipeline: pipeline);

    public int SubgroupSize()
    {
        PipelineExecutablePropertiesKHR[] properties = [new(StructureType.PipelineExecutablePropertiesKhr)];
        Query("vkGetPipelineExecutablePropertiesKHR", new PipelineInfoKHR(pipeline: pipeline), properties);
        return (int)properties[0].SubgroupSize;
    }

    public Dictionary<string, double> Statistics()
    {
        Statistic[] statistics = RoomFor(GetStatistics, new Statistic(StructureType.PipelineExecutableStatisticKhr));
        Query(GetStatistics, executable, statistics);
        return statistics
            .Select(statistic => (Name: VulkanAdapter.Text(statistic.Name), Value: ValueOf(statistic)))
            .Where(each => double.IsFinite(each.Value))
            .Where(each => !each.Name.Contains("hash", StringComparison.OrdinalIgnoreCase))
            .DistinctBy(each => each.Name)
            .ToDictionary();
    }

    /// <summary>The shader at each stage of its compilation, as far as the driver gives that as text.</summary>
    public string[] Listings()
    {
        Listing[] listings = RoomFor(
            GetListings,
            new Listing(StructureType.PipelineExecutableInternalRepresentationKhr)
        );

        // The first call gives their sizes, and the second their text.
        Query(GetListings, executable, listings);
        AlignedBlock[] texts = Array.ConvertAll(listings, listing => new AlignedBlock((long)listing.DataSize + 1));
        for (int index = 0; index < listings.Length; index++)
        {
            listings[index].PData = texts[index].Pointer;
        }

        Query(GetListings, executable, listings);
        return [.. texts.Where((_, index) => listings[index].IsText).Select(TextOf)];

        static string TextOf(AlignedBlock text) => Marshal.PtrToStringUTF8((nint)text.Pointer)!;
    }

    private static double ValueOf(Statistic statistic) =>
        statistic.Format switch
        {
            PipelineExecutableStatisticFormatKHR.Float64Khr => statistic.Value.F64,
            PipelineExecutableStatisticFormatKHR.Bool32Khr => statistic.Value.B32,
            _ => statistic.Value.I64,
        };

    private T[] RoomFor<T>(string function, T blank)
        where T : unmanaged => [.. Enumerable.Repeat(blank, Query(function, executable, Array.Empty<T>()))];

    /// <summary>Fills the array of answers. If the array is empty, returns how many answers there are.</summary>
    private int Query<TSubject, T>(string function, TSubject subject, T[] answers)
        where TSubject : unmanaged
        where T : unmanaged
    {
        var call = (delegate* unmanaged<Device, void*, uint*, void*, Result>)backend.Instance.Function(function);
        uint count = (uint)answers.Length;
        fixed (T* first = answers)
        {
            backend.Instance.Check(call(backend.Device, &subject, &count, first), function);
        }

        return (int)count;
    }
}
