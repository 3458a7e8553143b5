namespace GpuRigid.IO;

/// <summary>
/// How messages name the options. A program that shows them to its users can put its own names in their place.
/// </summary>
internal static class OptionNames
{
    public const string Columns = "CloudOptions.Columns";
    public const string CoordinateSystem = "CloudOptions.CoordinateSystem";
    public const string Decimals = "CloudOptions.Decimals";
    public const string Encoding = "CloudOptions.Encoding";
    public const string KeepZeros = "CloudOptions.KeepZeros";
    public const string LasScale = "CloudOptions.LasScale";
    public const string MinRange = "CloudOptions.MinRange";
    public const string MaxRange = "CloudOptions.MaxRange";
    public const string VoxelSize = "CloudOptions.VoxelSize";
    public const string Precision = "CloudOptions.Precision";
    public const string FloatPrecision = $"{Precision} = AlwaysFloat";
    public const string TimeUnit = "CloudOptions.TimeUnit";
    public const string Viewpoint = "CloudOptions.Viewpoint";
    public const string OutOfRange = "DeskewOptions.OutOfRange";
    public const string ScanTime = "DeskewOptions.ScanTime";
    public const string Spin = "DeskewOptions.Spin";
    public const string TimeField = "DeskewOptions.TimeField";
    public const string PoseColumns = "PoseFileOptions.Columns";
    public const string PoseAxes = "PoseFileOptions.Axes";
    public const string QuaternionOrder = "PoseFileOptions.QuaternionOrder";
    public const string WorldToSensor = "PoseFileOptions.IsWorldToSensor";
    public const string NameTime = "ScanPairingOptions.NameTime";
    public const string MaxGap = "PoseCoverage.MaxGap";
    public const string SkipScans = "PoseCoverage.SkipsUncoveredScans";
    public const string PoseTimes = "PoseFileOptions.TimesPath";
    public const string Pairing = "ScanPairing";
    public const string PairingByIndex = $"{Pairing}.Index";
    public const string PairingByTime = $"{Pairing}.Time";
    public const string Scaling = "AffineTransform.FromScale";
}
