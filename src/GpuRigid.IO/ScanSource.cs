namespace GpuRigid.IO;

/// <summary>
/// A scan that need not be a file, such as a message in a recording. Derive from this type to pass your own scans to
/// <see cref="ScanRun"/>. Use <see cref="CloudReader.OpenRecords"/> to open raw binary records.
/// </summary>
/// <param name="Name">The scan's name in messages.</param>
public abstract record ScanSource(string Name)
{
    /// <summary>
    /// The time at which the scan was taken, in seconds on the clock of <see cref="Path"/>. Point times are relative to
    /// this stamp, unless they are absolute.
    /// </summary>
    public double Stamp { get; init; }

    /// <summary>
    /// The motion of the scan's sensor, or null if the scan has no poses of its own. Scans should share one instance
    /// where possible.
    /// </summary>
    public SensorPath? SensorPath { get; init; }

    /// <summary>
    /// The memory that an open reader of this scan uses, in bytes. It limits how many scans a merge opens in advance.
    /// </summary>
    public virtual long ReaderMemoryInBytes => 0;

    /// <summary>
    /// Opens a reader on the scan's points. This may be called any number of times, from any thread. The caller
    /// disposes the reader.
    /// </summary>
    public abstract CloudReader Open(CloudOptions? options = null);
}
