namespace GpuRigid.Gpu;

internal static class Alignment
{
    public static long Down(long offset, long alignment) => offset / alignment * alignment;

    public static long Up(long offset, long alignment) => Down(offset + alignment - 1, alignment);
}
