using System.Runtime.InteropServices;
using GpuRigid.Gpu;

namespace GpuRigid.Study;

/// <summary>
/// Runs a shader on words that are all on the GPU already. Its buffers are its inputs, a table, and its results. The
/// inputs repeat after <see cref="Period"/> items, so that the reference has little to do and every result is checked.
/// </summary>
internal sealed class ResidentBatch(TransformDevice device, Kernel kernel)
{
    public const int Period = 1021;

    /// <summary>Each holds one period.</summary>
    public required int[][] Inputs { get; init; }

    public required int[] Table { get; init; }

    public required int WordsInResult { get; init; }

    /// <summary>Whether a result is right, given its place in the period.</summary>
    public required Func<int, ReadOnlySpan<int>, bool> IsRight { get; init; }

    public int[] Integers { get; init; } = [];

    public static int[] Words<T>(ReadOnlySpan<T> values)
        where T : unmanaged => [.. MemoryMarshal.Cast<T, int>(values)];

    public static GpuSpan Whole(BufferSlice slice) => GpuStorage.Of(slice.Column)!.Span(slice.Column, slice.Count);

    /// <exception cref="ParityException">A result is wrong.</exception>
    public Entrant Enter(int count)
    {
        const int PageLength = GpuLimits.DefaultPageLength;
        DeviceBuffer<byte> table = Upload(Table);
        Page[] pages = Samples.Array((count + PageLength - 1) / PageLength, page =>
            NewPage(Math.Min(PageLength, count - page * PageLength))
        );
        PreparedCall call = new(
            on => on.Runner!.Run(queue => Array.ForEach(pages, page => Record(queue, page, table))),
            [table, .. pages.SelectMany(page => page.Inputs.Append(page.Results))]
        );
        call.Run(device);
        Array.ForEach(pages, Check);
        return new Entrant(device, call, count);
    }

    private DeviceBuffer<byte> Upload(int[] words)
    {
        DeviceBuffer<byte> buffer = device.AllocateRecords(words.Length, sizeof(int));
        buffer.Write(MemoryMarshal.AsBytes<int>(words));
        return buffer;
    }

    private Page NewPage(int count)
    {
        DeviceBuffer<byte> results = device.AllocateRecords(count * WordsInResult, sizeof(int));
        results.Elements.MarkWritten();
        return new Page(count, Array.ConvertAll(Inputs, Repeated), results);

        DeviceBuffer<byte> Repeated(int[] period) =>
            Upload(Samples.Array(count * (period.Length / Period), word => period[word % period.Length]));
    }

    private void Record(IGpuQueue queue, Page page, DeviceBuffer<byte> table) =>
        queue.Dispatch(
            new Dispatch
            {
                Shader = ProbeShaders.Named(kernel.ShaderName(), kernel.Double),
                Buffers = [.. page.Inputs.Append(table).Append(page.Results).Select(buffer => Whole(buffer.Elements))],
                Outputs = 1,
                Integers = Integers,
                Threads = page.Count / kernel.ItemsPerThread(),
            }
        );

    private void Check(Page page)
    {
        int[] words = Words<byte>(page.Results.ToArray());
        for (int item = 0; item < page.Count; item++)
        {
            if (!IsRight(item % Period, words.AsSpan(item * WordsInResult, WordsInResult)))
            {
                throw new ParityException(
                    $"{device.Name} exceeded the error bound in the study's {kernel.ShaderName()}."
                );
            }
        }
    }

    private sealed record Page(int Count, DeviceBuffer<byte>[] Inputs, DeviceBuffer<byte> Results);
}
