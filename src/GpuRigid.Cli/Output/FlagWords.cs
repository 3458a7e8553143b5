namespace GpuRigid.Cli;

/// <summary>The library's messages name its options. The tool shows the flags that set them.</summary>
internal static class FlagWords
{
    /// <summary>The longer of two names that start alike comes first.</summary>
    private static readonly (string Option, string Flag)[] Flags =
    [
        ("CloudOptions.Columns", "--columns"),
        ("CloudOptions.CoordinateSystem", "--crs"),
        ("CloudOptions.Decimals", "--decimals"),
        ("CloudOptions.Encoding = Binary", "--encoding binary"),
        ("CloudOptions.Encoding", "--encoding"),
        ("CloudOptions.KeepZeros", "--keep-zeros"),
        ("CloudOptions.LasScale", "--las-scale"),
        ("CloudOptions.MaxRange", "--max-range"),
        ("CloudOptions.MinRange", "--min-range"),
        ("CloudOptions.VoxelSize", "--voxel"),
        ("MapOptions.Body", "--body"),
        ("MapOptions.Mount", "--mount"),
        ("MapOptions.PoseTopic", "--trajectory"),
        ("MapOptions.Topic", "--topic"),
        ("MapOptions.Trajectory", "--trajectory"),
        ("MapOptions.World", "--world"),
        ("CloudOptions.Precision = AlwaysFloat", "--precision float"),
        ("CloudOptions.Precision", "--precision"),
        ("CloudOptions.TimeUnit", "--time-unit"),
        ("CloudOptions.Viewpoint = Keep", "--viewpoint keep"),
        ("CloudOptions.Viewpoint", "--viewpoint"),
        ("DeskewOptions.OutOfRange", "--outside"),
        ("DeskewOptions.ScanTime =", "--scan-time"),
        ("DeskewOptions.ScanTime", "--scan-time"),
        ("DeskewOptions.Spin", "--spin and --period"),
        ("DeskewOptions.TimeField", "--time-field"),
        ("PoseCoverage.MaxGap", "--max-gap"),
        ("PoseCoverage.SkipsUncoveredScans", "--outside skip"),
        ("PoseFileOptions.Axes = Enu", "--pose-axes enu"),
        ("PoseFileOptions.Axes = Ned", "--pose-axes ned"),
        ("PoseFileOptions.Axes", "--pose-axes"),
        ("PoseFileOptions.IsWorldToSensor", "--invert-poses"),
        ("PoseFileOptions.QuaternionOrder = Wxyz", "--quaternion-order wxyz"),
        ("PoseFileOptions.QuaternionOrder = Xyzw", "--quaternion-order xyzw"),
        ("PoseFileOptions.QuaternionOrder", "--quaternion-order"),
        ("PoseFileOptions.Columns", "--pose-columns"),
        ("PoseFileOptions.TimesPath", "--times"),
        ("ScanPairingOptions.NameTime = SecondsAndNanoseconds", "--name-time s.ns"),
        ("ScanPairingOptions.NameTime = Seconds", "--name-time s"),
        ("ScanPairingOptions.NameTime", "--name-time"),
        ("ScanPairing.Index", "--pair index"),
        ("ScanPairing.Time", "--pair time"),
        ("ScanPairing", "--pair"),
        ("AffineTransform.FromScale", "--scale"),
    ];

    public static string In(string message)
    {
        foreach ((string option, string flag) in Flags)
        {
            message = message
                .Replace($"{option} = ", $"{flag} ", StringComparison.Ordinal)
                .Replace(option, flag, StringComparison.Ordinal);
        }

        return message;
    }
}
