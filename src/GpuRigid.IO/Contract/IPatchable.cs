namespace GpuRigid.IO;

/// <summary>An input that can be rewritten with its own header, fields and other contents kept.</summary>
internal interface IPatchable
{
    CloudFormat Format { get; }

    bool CanBePatchedInto(CloudFormat format) => format == Format;

    /// <summary>Lays out the rewritten file. Returns null if the original's layout cannot hold the result.</summary>
    CloudSink? CreatePatch(OutputRequest request, CloudFormat format);
}
