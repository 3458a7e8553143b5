using System.Runtime.InteropServices;

namespace GpuRigid.IO;

/// <summary>A GeoTIFF key directory: after a header of four numbers, each key's id, place, count and value.</summary>
internal sealed class GeoKeys
{
    private const int ModelType = 1024;
    private const int RasterType = 1025;
    private const int Citation = 1026;
    private const int GeographicType = 2048;
    private const int GeographicCitation = 2049;
    private const int ProjectedType = 3072;
    private const int ProjectedCitation = 3073;
    private const int LinearUnits = 3076;
    private const int VerticalType = 4096;
    private const int VerticalUnits = 4099;
    private const int UserDefined = 32767;

    /// <summary>By the value of <see cref="ModelType"/>.</summary>
    private static readonly SystemKind[] Models =
    [
        SystemKind.Unknown,
        SystemKind.Projected,
        SystemKind.Geographic,
        SystemKind.Geocentric,
    ];

    private readonly Dictionary<int, int> values = [];
    private readonly Dictionary<int, string> texts = [];

    /// <param name="directory">The keys.</param>
    /// <param name="text">The strings that they point into.</param>
    public GeoKeys(byte[] directory, byte[] text)
    {
        foreach (ushort[] key in MemoryMarshal.Cast<byte, ushort>(directory).ToArray().Chunk(4).Skip(1))
        {
            if (key is [> 0 and var id, 0, _, var value])
            {
                values[id] = value;
            }
            else if (
                key is [var textId, LasRecord.GeoKeyTextId, var length, var start]
                && start + length <= text.Length
            )
            {
                texts[textId] = Token.Printable(LasRecord.Text(text.AsSpan(start, length)).Split('|')[0].Trim());
            }
        }
    }

    public bool IsEmpty => values.Count == 0;

    public SystemKind Kind =>
        values.ContainsKey(ProjectedType)
            ? SystemKind.Projected
            : Models.ElementAtOrDefault(values.GetValueOrDefault(ModelType));

    /// <summary>
    /// The EPSG code. A projection that is defined by its parameters has none, even if its datum has one.
    /// </summary>
    public int? Code => CodeOf(Kind == SystemKind.Projected ? ProjectedType : GeographicType);

    /// <summary>
    /// The EPSG code of the heights. Older files put ellipsoid and datum codes here, which are ignored.
    /// </summary>
    public int? VerticalCode =>
        CodeOf(VerticalType) is { } code && EpsgKinds.Of(code).Kind == SystemKind.Vertical ? code : null;

    public string? Name =>
        new[] { ProjectedCitation, Citation, GeographicCitation }
            .Select(texts.GetValueOrDefault)
            .FirstOrDefault(name => name is { Length: > 0 });

    public LengthUnit? Unit => UnitOf(LinearUnits);

    public LengthUnit? HeightUnit => UnitOf(VerticalUnits);

    /// <summary>The directory of a system that has a code.</summary>
    public static byte[] For(CoordinateSystem system)
    {
        const int PixelIsArea = 1;
        List<(int Id, int Value)> keys =
        [
            (ModelType, Array.IndexOf(Models, system.Kind)),
            (RasterType, PixelIsArea),
            (system.Kind == SystemKind.Projected ? ProjectedType : GeographicType, system.Epsg!.Value),
        ];
        if (system.VerticalEpsg is { } heights)
        {
            keys.Add((VerticalType, heights));
        }

        int[] header = [1, 1, 0, keys.Count];
        IEnumerable<int> numbers = header.Concat(keys.SelectMany(key => (int[])[key.Id, 0, 1, key.Value]));
        return MemoryMarshal.AsBytes<ushort>([.. numbers.Select(number => (ushort)number)]).ToArray();
    }

    private LengthUnit? UnitOf(int key) =>
        values.GetValueOrDefault(key) switch
        {
            9001 => LengthUnit.Metre,
            9002 => LengthUnit.Foot,
            9003 => LengthUnit.UsSurveyFoot,
            _ => null,
        };

    private int? CodeOf(int key) => values.GetValueOrDefault(key) is > 0 and < UserDefined and var code ? code : null;
}
