using GpuRigid.Gpu;

namespace GpuRigid.ComputeSharp;

/// <summary>The constants of the generated shaders that copy between a buffer of records and one of floats.</summary>
internal static class RecordCopy
{
    public const int Integers = 6;

    public static void WriteIntegers(GpuSpan records, GpuSpan floats, bool writesRecords, Span<int> target)
    {
        ReadOnlySpan<int> integers =
        [
            writesRecords ? 1 : 0,
            InWords(records.ElementSize),
            InWords(records.Offset),
            InWords(records.Stride),
            InWords(floats.Offset),
            InWords(floats.Stride),
        ];
        integers.CopyTo(target);
    }

    private static int InWords(long bytes) => (int)(bytes / ElementTypes.WordSize);
}
