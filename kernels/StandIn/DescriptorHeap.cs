namespace ComputeSharp;

/// <summary>ID3D12DescriptorHandleAllocator.cs.</summary>
internal sealed class DescriptorHeap
{
    private const int Capacity = 4096;

    private readonly Lock gate = new();
    private int inUse;
    private bool isCorrupt;

    /// <summary>The most descriptors that have been in use at once.</summary>
    public int Peak { get; set; }

    /// <summary>A full heap throws with no message of its own.</summary>
    public void Rent()
    {
        lock (gate)
        {
            if (inUse == Capacity)
            {
                throw new InvalidOperationException();
            }

            inUse++;
            Peak = Math.Max(Peak, inUse);
        }
    }

    /// <summary>It takes back whatever it is given, and lends that out again.</summary>
    public void Return(bool wasRented)
    {
        lock (gate)
        {
            inUse--;
            isCorrupt |= !wasRented;
        }
    }

    /// <summary>Throws where ComputeSharp would end the process, with an access violation.</summary>
    public void CheckSound()
    {
        if (isCorrupt)
        {
            throw new InvalidProgramException("The heap was given a descriptor that had never been rented.");
        }
    }
}
