namespace GpuRigid.IO;

/// <summary>Warns about each option that has no effect, since the user probably expected one.</summary>
internal static class UnusedOptions
{
    /// <param name="options">What the user asked for.</param>
    /// <param name="format">The output's format.</param>
    /// <param name="sink">Null if only the poses of scans are changed.</param>
    /// <param name="messages">Receives the warnings.</param>
    public static void Report(CloudOptions options, CloudFormat format, CloudSink? sink, Messages messages)
    {
        bool statesSystem = options.CoordinateSystem is { } system && system != CoordinateSystem.None;
        WarnIf(options.Encoding is not null && !format.HasEncodings, OptionNames.Encoding, "PLY and PCD output");
        WarnIf(options.LasScale is not null && !format.HasGrid, OptionNames.LasScale, "LAS and LAZ output");
        WarnIf(
            options.Precision != CoordinatePrecision.Auto && format.HasGrid,
            OptionNames.Precision,
            "formats that store floating-point coordinates"
        );
        WarnIf(
            options.Decimals is not null && sink?.Dialect is null,
            OptionNames.Decimals,
            "text clouds, and ASCII PLY and PCD"
        );
        WarnIf(
            options.Viewpoint is not null && sink?.HasViewpoint != true,
            OptionNames.Viewpoint,
            "moving one PCD file into another"
        );
        WarnIf(statesSystem && !format.HasCoordinateSystem, OptionNames.CoordinateSystem, "LAS, LAZ and E57 output");

        void WarnIf(bool isUnused, string option, string scope)
        {
            if (isUnused)
            {
                messages.Warn(MessageCode.UnusedOption, $"{option} has no effect: it applies only to {scope}.");
            }
        }
    }
}
