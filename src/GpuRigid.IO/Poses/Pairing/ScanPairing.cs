namespace GpuRigid.IO;

/// <summary>How a scan's file is matched with its pose.</summary>
public enum ScanPairing
{
    /// <summary>By position in the lists: the first scan gets the first pose, and so on.</summary>
    Order,

    /// <summary>
    /// By the last whole number in the file's name. That number is the pose's id if the poses have ids, and otherwise
    /// the pose's row, counted from 0.
    /// </summary>
    Index,

    /// <summary>
    /// By time: the number in the file's name is a time, and the poses are interpolated at that time.
    /// </summary>
    Time,
}
