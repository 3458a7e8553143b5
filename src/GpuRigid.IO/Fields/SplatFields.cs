namespace GpuRigid.IO;

/// <summary>The fields of a Gaussian splat besides its centre.</summary>
/// <param name="Rotation">w, x, y and z, of any length.</param>
/// <param name="LogScales">The logarithms of its radii.</param>
/// <param name="Harmonics">The spherical harmonics past degree 0: all of red, then green, then blue.</param>
internal sealed record SplatFields(Channel[] Rotation, Channel[] LogScales, Channel[] Harmonics)
{
    public const string HarmonicPrefix = "f_rest_";

    /// <summary>The logarithm of a millionth: the third radius of a flat splat among solid ones.</summary>
    public const double LogScaleOfFlat = -13.815510557964274;

    /// <summary>Lengths that are not logarithms: the size of Mip-Splatting's smoothing filter.</summary>
    public Channel[] Lengths { get; private init; } = [];

    public int HarmonicsPerColour => Harmonics.Length / 3;

    /// <exception cref="CloudFormatException">There are splats, of a kind that cannot be rotated.</exception>
    public static SplatFields? Find(string path, Field[] fields)
    {
        SplatFields splats = new(Numbered(fields, "rot_"), Numbered(fields, "scale_"), Numbered(fields, HarmonicPrefix))
        {
            Lengths =
            [
                .. Enumerable
                    .Range(0, fields.Length)
                    .Where(index => IsLength(fields[index]))
                    .Select(index => new Channel(index)),
            ],
        };
        bool hasShapes = splats.Rotation.Length == 4 && splats.LogScales.Length > 0;
        if (!hasShapes && splats.Harmonics.Length == 0)
        {
            return null;
        }

        Channel[] all = [.. splats.Rotation, .. splats.LogScales, .. splats.Harmonics];
        bool areReals = all.All(channel => fields[channel.Field].IsScalar && !fields[channel.Field].Type.IsInteger());
        bool areComplete = splats.Rotation.Length is 0 or 4 && splats.Harmonics.Length is 0 or 9 or 24 or 45;
        if (!areReals || !areComplete)
        {
            throw new CloudFormatException(
                path,
                $"its Gaussian splats have {splats.Rotation.Length} rot fields and {splats.Harmonics.Length} "
                    + "f_rest fields. Splats can be rotated only if they have 4 rot fields and 0, 9, 24 or 45 f_rest "
                    + "fields, all of them floating-point."
            );
        }

        return splats;
    }

    private static bool IsLength(Field field) =>
        FieldNames.Key(field.Name) == "filter3d" && field.IsScalar && !field.Type.IsInteger();

    private static Channel[] Numbered(Field[] fields, string prefix) =>
        [
            .. Enumerable
                .Range(0, fields.Length)
                .Select(number => $"{prefix}{number}")
                .Select(name => Array.FindIndex(fields, field => field.Name == name))
                .TakeWhile(index => index >= 0)
                .Select(index => new Channel(index)),
        ];
}
