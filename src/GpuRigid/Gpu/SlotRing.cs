namespace GpuRigid.Gpu;

/// <summary>
/// Slots that are used in rotation. While one slot's commands run, the host fills the next slot and empties the
/// previous one.
/// </summary>
internal sealed class SlotRing(GpuRunner runner, IGpuBackend backend, int length, SlotRing? tableUploads) : IDisposable
{
    private readonly List<GpuSlot> slots = [];
    private int taken;
    private TimeSpan? timeInShaders = TimeSpan.Zero;

    /// <summary>Returns an idle slot, waiting for one if necessary.</summary>
    public GpuSlot Next()
    {
        int index = taken % length;
        if (index == slots.Count)
        {
            slots.Add(new GpuSlot(runner, backend.CreateQueue(runner, index), tableUploads));
        }

        if (taken >= length)
        {
            timeInShaders += slots[index].Finish();
        }

        taken++;
        return slots[index];
    }

    /// <summary>Waits for all the slots that were taken. Returns their time in shaders.</summary>
    public TimeSpan? Finish()
    {
        TimeSpan? total = timeInShaders;
        for (int turn = Math.Max(0, taken - length); turn < taken; turn++)
        {
            total += slots[turn % length].Finish();
        }

        Restart();
        return total;
    }

    /// <summary>Leaves nothing running, and nothing to deliver. The ring can be used again.</summary>
    public void Dispose()
    {
        slots.ForEach(slot => slot.Dispose());
        slots.Clear();
        Restart();
    }

    private void Restart()
    {
        taken = 0;
        timeInShaders = TimeSpan.Zero;
    }
}
