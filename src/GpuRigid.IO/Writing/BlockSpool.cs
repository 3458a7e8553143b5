namespace GpuRigid.IO;

/// <summary>Blocks that wait in a temporary file, just as they were handed over.</summary>
internal sealed class BlockSpool : IDisposable
{
    private readonly FileStream file;
    private readonly BinaryWriter writer;
    private readonly List<CloudDescription> inputs = [];
    private long blocks;

    public BlockSpool(string folder)
    {
        file = PendingOutput.CreateTemporary(folder);
        writer = new BinaryWriter(new BufferedStream(file));
    }

    public long Points { get; private set; }

    public void Add(PointBlock block)
    {
        int input = inputs.FindLastIndex(each => each == block.Input || AreMadeAlike(each, block.Input));
        if (input < 0)
        {
            input = inputs.Count;
            inputs.Add(block.Input);
        }

        writer.Write(input);
        block.Save(writer);
        Points += block.Count;
        blocks++;
    }

    public void Replay(Action<PointBlock> write, CancellationToken cancellation)
    {
        writer.Flush();
        file.Position = 0;
        BinaryReader reader = new(new BufferedStream(file));
        PointBlock? block = null;
        for (long done = 0; done < blocks; done++)
        {
            cancellation.ThrowIfCancellationRequested();
            CloudDescription input = inputs[reader.ReadInt32()];
            if (block?.Input != input)
            {
                block = PointBlock.CreateFor(input);
            }

            block.Restore(reader);
            write(block);
        }
    }

    /// <summary>The writer is not disposed, since after a full disk it would try its last write again.</summary>
    public void Dispose() => file.Dispose();

    private static bool AreMadeAlike(CloudDescription a, CloudDescription b) =>
        !a.IsFile && !b.IsFile && a.Schema.Fields.SequenceEqual(b.Schema.Fields);
}
