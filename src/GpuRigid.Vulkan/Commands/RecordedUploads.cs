using GpuRigid.Gpu;

namespace GpuRigid.Vulkan;

/// <summary>Copies values into a frame's staging memory, and records their way from there into a buffer.</summary>
internal sealed unsafe class RecordedUploads(Recording recording, VulkanCommands commands, StagingArena staging)
{
    public void Record(Transfer upload)
    {
        int start = 0;
        while (start < upload.Count)
        {
            Column resident = upload.Resident.From(start);
            int count = GpuChunks.TransferLength(resident, upload.Count - start, recording.Runner.Limits);
            GpuSpan target = recording.Use(resident, count);
            GpuSpan staged = Stage(upload.Host.From(start), count);
            if (target.AllowsTransfers)
            {
                commands.Copy(staged.Buffer, staged.Offset, target.Buffer, target.Offset, target.Bytes);
            }
            else
            {
                recording.CopyByShader(staged, target, continuesCall: start > 0);
            }

            start += count;
        }
    }

    private GpuSpan Stage(Column values, int count)
    {
        GpuSpan staged = staging.Take(count, values.Size);
        values.CopyTo(Column.Packed(staged.Buffer.Mapped + staged.Offset, values.Size), count);
        staged.Buffer.Flush(staged.Offset, staged.Bytes);
        return staged;
    }
}
