using GpuRigid.Vulkan;
using Silk.NET.Vulkan;

namespace GpuRigid.Sample;

/// <summary>
/// Inside an application's own frames, uploads and deskews a new lidar sweep, skins an arm, and draws both from those
/// same buffers. It writes each frame to a folder, as a PPM picture, and needs glslangValidator for its drawing
/// shaders. With --force-staging it takes a discrete GPU's path on any device.
/// </summary>
internal static class Program
{
    private const int Frames = 4;
    private const int FramesInFlight = 2;

    private static void Main(string[] args)
    {
        const string StagingFlag = "--force-staging";
        string folder = Directory
            .CreateDirectory(args.FirstOrDefault(given => given != StagingFlag, "frames"))
            .FullName;
        VulkanOptions options = new() { ForceStaging = args.Contains(StagingFlag) };
        using Engine engine = new();
        using VulkanDevice gpu = VulkanDevice.Attach(
            new VulkanContext
            {
                Api = engine.Vk,
                Instance = engine.Instance,
                PhysicalDevice = engine.PhysicalDevice,
                Device = engine.Device,
                QueueFamily = engine.QueueFamily,
                Queue = engine.Queue,
            },
            options
        );
        gpu.WarmUp();

        Renderer renderer = new(engine);
        Arm arm = new(engine, gpu);
        Lidar lidar = new();
        LiveCloud cloud = new(gpu);
        FrameSlot[] slots = [.. Enumerable.Range(0, FramesInFlight).Select(_ => new FrameSlot(engine, renderer.Pass))];
        VulkanRecorder[] recorders = [.. slots.Select(_ => gpu.CreateRecorder())];

        for (int frame = 0; frame < Frames; frame++)
        {
            lidar.Scan(frame);

            // This waits for the slot's last frame, after which its recorder may begin again.
            FrameSlot slot = slots[frame % FramesInFlight];
            CommandBuffer commands = slot.Begin();

            VulkanRecorder recorder = recorders[frame % FramesInFlight];
            recorder.Begin(commands, earlierStages: PipelineStageFlags.VertexInputBit, earlierWrites: AccessFlags.None);
            cloud.Stream(recorder, lidar);
            arm.Bend(recorder, radians: frame * Math.PI / 6);
            recorder.End(PipelineStageFlags.VertexInputBit, AccessFlags.VertexAttributeReadBit);

            renderer.Draw(commands, slot.Framebuffer, arm, cloud);
            slot.Submit(Path.Combine(folder, $"{frame}.ppm"));
        }

        Array.ForEach(slots, slot => slot.Finish());
        string memory = gpu.SharesMemory ? "shared memory" : "staging";
        Console.WriteLine($"Drew {Frames} frames on {gpu.Name}, with {memory}, into {folder}.");
    }
}
