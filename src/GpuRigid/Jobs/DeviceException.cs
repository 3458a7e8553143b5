namespace GpuRigid;

/// <summary>A device could not do its work.</summary>
/// <param name="message">What failed.</param>
public class DeviceException(string message) : Exception(message);

/// <summary>
/// The requested device is not available on this machine: there is no loader, no driver, or no adapter with that index.
/// </summary>
/// <param name="message">What is missing.</param>
public sealed class DeviceUnavailableException(string message) : DeviceException(message);

/// <summary>The device has too little free memory for an allocation. The device remains usable.</summary>
/// <param name="message">What could not be allocated.</param>
public sealed class DeviceOutOfMemoryException(string message) : DeviceException(message);

/// <summary>The driver was reset or the adapter removed. The device and its buffers can only be disposed.</summary>
/// <param name="message">The operation during which the loss was detected.</param>
public sealed class DeviceLostException(string message) : DeviceException(message);

/// <summary>A result differs from the reference by more than its error bound.</summary>
/// <param name="message">Which result, and by how much.</param>
public sealed class ParityException(string message) : DeviceException(message);
