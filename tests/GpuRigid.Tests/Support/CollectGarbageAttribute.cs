using System.Reflection;
using System.Runtime.InteropServices;
using Xunit.v3;

[assembly: GpuRigid.Tests.CollectGarbage]

namespace GpuRigid.Tests;

/// <summary>
/// Collects garbage between tests whenever the heap has grown by much. Left to itself, .NET lets the large arrays of
/// finished tests pile up to gigabytes, as long as the machine has free memory.
/// </summary>
[AttributeUsage(AttributeTargets.Assembly)]
internal sealed class CollectGarbageAttribute : BeforeAfterTestAttribute
{
    private const long MostGrowthInBytes = 100 << 20;

    private static long bytesAfterCollecting;

    public override void After(MethodInfo methodUnderTest, IXunitTest test)
    {
        if (GC.GetTotalMemory(forceFullCollection: false) < bytesAfterCollecting + MostGrowthInBytes)
        {
            return;
        }

        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        bytesAfterCollecting = GC.GetTotalMemory(forceFullCollection: false);
        TrimNativeHeap();
    }

    /// <summary>glibc keeps the memory that a Vulkan driver has freed, until it is asked to give it back.</summary>
    private static unsafe void TrimNativeHeap()
    {
        if (NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "malloc_trim", out nint trim))
        {
            ((delegate* unmanaged<nuint, int>)trim)(0);
        }
    }
}
