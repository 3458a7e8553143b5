namespace GpuRigid.IO;

/// <summary>An open file that can be written anew with its own header and fields, and all else that it holds.</summary>
internal interface IPatchable
{
    CloudFormat Format { get; }

    bool CanBePatchedInto(CloudFormat format) => format == Format;

    /// <summary>Lays out the new version. Null if that cannot hold what is asked for.</summary>
    CloudSink? CreatePatch(OutputRequest request, CloudFormat format);
}
