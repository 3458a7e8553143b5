using System.Runtime.InteropServices;
using GpuRigid.Gpu;
using GpuRigid.Vulkan;

namespace GpuRigid.Study;

/// <summary>A shader that moves points from one buffer to another, with its constants.</summary>
internal sealed record Probe(string Name, double[] FloatConstants, int[] Integers, double ThreadsPerPoint = 0.25)
{
    public static Probe[] Copies =>
        [new("CopyFourPoints", [], []), new("CopyOneQuad", [], [], 0.75), new("CopyOnePoint", [], [], 1)];

    public static Probe OnePointPerThread(RigidTransform pose) =>
        new("MatrixOnePoint", PoseLayout.Pack<double>([pose], Representation.Matrix), [], 1);

    /// <summary>The library's own one-pose shader, run as the probes are.</summary>
    public static Probe Reduced(Representation representation, RigidTransform pose) =>
        new($"Uniform{representation}", Constants(representation, pose), []);

    public static Probe Repeated(Representation representation, RigidTransform pose, int times) =>
        new($"Repeated{representation}", Constants(representation, pose), [times]);

    /// <summary>
    /// The textbook sandwich. With <paramref name="fillZeros"/>, the hyper-dual parts that the thesis leaves at zero
    /// get other values, which changes no coordinate of the result.
    /// </summary>
    public static Probe Textbook(Representation representation, RigidTransform pose, bool fillZeros = false)
    {
        double[] numbers = PoseLayout.Pack<double>([pose], representation);
        if (fillZeros)
        {
            double[] spareParts = [0.3, -0.2, 0.5, 0.1, -0.4, 0.6, 0.2, 0.7];
            spareParts.CopyTo(numbers, 4);
        }

        double[] unitAndZero = representation == Representation.Quaternion ? [0, 0, 0, 0, 0] : [0, 0, 0, 1, 0, 0, 0, 0];
        return new Probe($"Textbook{representation}", [.. numbers, .. unitAndZero], []);
    }

    /// <summary>Runs over resident points, and returns the seconds in the shader if the device can tell.</summary>
    public double? Run<TPoint>(VulkanDevice device, DeviceBuffer<TPoint> source, DeviceBuffer<TPoint> destination)
        where TPoint : unmanaged
    {
        bool isDouble = typeof(TPoint) == typeof(Vector3d);
        destination.Elements.MarkWritten();
        return device
            .Runner!.Run(queue => Record(queue, isDouble, source.Elements, destination.Elements))
            ?.TotalSeconds;
    }

    /// <summary>A quaternion form is followed by its scale.</summary>
    private static double[] Constants(Representation representation, RigidTransform pose)
    {
        double[] numbers = PoseLayout.Pack<double>([pose], representation);
        return representation == Representation.Matrix ? numbers : [.. numbers, 1];
    }

    private void Record(IGpuQueue queue, bool isDouble, BufferSlice source, BufferSlice destination)
    {
        ReadOnlySpan<byte> floatConstants = isDouble
            ? MemoryMarshal.AsBytes<double>(FloatConstants)
            : MemoryMarshal.AsBytes<float>(Array.ConvertAll(FloatConstants, real => (float)real));
        for (int start = 0; start < source.Count; start += GpuLimits.DefaultPageLength)
        {
            int count = Math.Min(GpuLimits.DefaultPageLength, source.Count - start);
            queue.Dispatch(
                new Dispatch
                {
                    Shader = ProbeShaders.Named(Name, isDouble),
                    Buffers = [Page(source), Page(destination)],
                    Outputs = 1,
                    FloatConstants = floatConstants,
                    Integers = Integers,
                    Threads = (int)Math.Ceiling(count * ThreadsPerPoint),
                }
            );

            GpuSpan Page(BufferSlice points) => GpuStorage.Of(points.Column)!.Span(points.Column.From(start), count);
        }
    }
}
