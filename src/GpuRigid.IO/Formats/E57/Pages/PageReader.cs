namespace GpuRigid.IO;

/// <summary>Reads an E57 file's logical bytes, and checks each page that they come from.</summary>
/// <param name="file">The file.</param>
/// <param name="pages">How many it has.</param>
internal sealed class PageReader(ByteSource file, long pages)
{
    private byte[] batch = [];
    private long firstInBatch;
    private int pagesInBatch;

    /// <summary>The logical length.</summary>
    public long Length => pages * Page.Payload;

    /// <exception cref="CloudFormatException">They run past the end of the file, or a page is damaged.</exception>
    public void Read(long position, Span<byte> target)
    {
        if (position < 0 || position > Length - target.Length)
        {
            throw file.Truncated();
        }

        while (!target.IsEmpty)
        {
            (long page, long offset) = Math.DivRem(position, Page.Payload);
            if (page < firstInBatch || page >= firstInBatch + pagesInBatch)
            {
                ReadPages(page, (offset + target.Length + Page.Payload - 1) / Page.Payload);
            }

            int length = Math.Min(target.Length, Page.Payload - (int)offset);
            batch.AsSpan((int)((page - firstInBatch) * Page.Size + offset), length).CopyTo(target);
            target = target[length..];
            position += length;
        }
    }

    /// <summary>
    /// Copies the first <paramref name="count"/> pages. One batch is written while the next is read and checked.
    /// </summary>
    public void CopyPages(long count, PageWriter output, Action<double> onProgress)
    {
        PageReader[] readers = [new(file, pages), new(file, pages)];
        Task writing = Task.CompletedTask;
        try
        {
            for (long first = 0; first < count; first += Page.InBatch)
            {
                onProgress((double)first / count);
                ReadOnlyMemory<byte> next = readers[first / Page.InBatch % 2].ReadPages(first, count - first);
                writing.GetAwaiter().GetResult();
                writing = Task.Run(() => output.WritePages(next.Span));
            }
        }
        finally
        {
            writing.GetAwaiter().GetResult();
        }
    }

    /// <summary>
    /// Reads up to <paramref name="most"/> whole pages, with their checksums. The result is valid until the next call.
    /// </summary>
    public ReadOnlyMemory<byte> ReadPages(long first, long most)
    {
        int count = (int)Math.Min(most, Page.InBatch);
        Span<byte> bytes = Buffers.Reserve(ref batch, count * Page.Size);
        pagesInBatch = 0;
        file.Seek(first * Page.Size);
        file.ReadExactly(bytes);
        for (int page = 0; page < count; page++)
        {
            if (!Page.IsSound(bytes.Slice(page * Page.Size, Page.Size)))
            {
                throw file.Fault(
                    $"the page at byte {(first + page) * Page.Size} does not match its checksum, "
                        + "so the file is damaged."
                );
            }
        }

        firstInBatch = first;
        pagesInBatch = count;
        return batch.AsMemory(0, bytes.Length);
    }
}
