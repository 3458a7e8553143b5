using System.Text;

namespace GpuRigid.IO;

/// <summary>A coordinate system as LAS stores it: as well-known text, or as GeoTIFF keys.</summary>
internal static class LasCoordinateSystem
{
    /// <summary>Null if the records name none.</summary>
    /// <param name="records">All of a file's.</param>
    /// <param name="prefersWkt">Whether its header says that the text counts, should it have both.</param>
    public static CoordinateSystem? Read(IEnumerable<LasRecord> records, bool prefersWkt)
    {
        OwnRecords own = new([
            .. records
                .Where(record => record.IsCoordinateSystem && record.Content.Length > 0)
                .DistinctBy(record => record.Id),
        ]);
        if (own.All.Length == 0)
        {
            return null;
        }

        string? text = own.Find(LasRecord.WktId) is { } wkt ? LasRecord.Text(wkt).Trim() : null;
        CoordinateSystem? byText = text is null ? null : CoordinateSystem.OfLasText(text, own);
        GeoKeys keys = new(own.Find(LasRecord.GeoKeysId) ?? [], own.Find(LasRecord.GeoKeyTextId) ?? []);
        bool goesByText = byText is not null && (prefersWkt || keys.Code is null || byText.Epsg == keys.Code);
        if (goesByText)
        {
            return byText;
        }

        bool saysNothing = keys.IsEmpty && string.IsNullOrEmpty(text?.Trim('\'', '"'));
        return saysNothing
            ? null
            : CoordinateSystem.OfCodes(
                keys.Code,
                keys.VerticalCode,
                keys.Name,
                keys.Kind,
                keys.Unit,
                keys.HeightUnit,
                own
            );
    }

    /// <summary>
    /// The records of the output's system. They are empty if it has none, and null if LAS cannot hold it.
    /// </summary>
    /// <param name="request">The system, and where to warn.</param>
    /// <param name="format">The output's point format.</param>
    /// <exception cref="CloudFormatException">The user gave a system that other readers would not find.</exception>
    public static LasRecord[]? For(OutputRequest request, int format)
    {
        if (request.CoordinateSystem is not { } system)
        {
            return [];
        }

        bool needsWkt = format >= LasFields.FirstExtendedFormat;
        LasRecord[]? own = (system.LasRecords as OwnRecords)?.All;
        if (own is not null && (!needsWkt || own.Any(record => record.IsWkt)))
        {
            return own;
        }

        // GeoTIFF keys are preferred for the older point formats, because well-known text would require LAS 1.4.
        bool hasKeys =
            system is
            { IsFromCode: true, Epsg: <= short.MaxValue, Kind: not (SystemKind.Unknown or SystemKind.Vertical) };
        if (system.Wkt is { } wkt && (needsWkt || !hasKeys) && Encoding.UTF8.GetByteCount(wkt) < ushort.MaxValue)
        {
            return [LasRecord.OfCoordinateSystem(LasRecord.WktId, [.. Encoding.UTF8.GetBytes(wkt), 0])];
        }

        LasRecord[]? keys = own
            ?? (hasKeys ? [LasRecord.OfCoordinateSystem(LasRecord.GeoKeysId, GeoKeys.For(system))] : null);
        if (needsWkt || keys is null)
        {
            ReportMissingText(request, system, format, isKeptAsKeys: keys is not null);
        }

        return keys;
    }

    private static void ReportMissingText(OutputRequest request, CoordinateSystem system, int format, bool isKeptAsKeys)
    {
        string lack = $"LAS point format {format} needs the well-known text of {system}, which GpuRigid does not have";
        const string WayOut =
            $"Set {OptionNames.CoordinateSystem} from a .prj file, or from a cloud that contains the well-known "
            + "text.";
        if (request.Options.CoordinateSystem is not null)
        {
            throw request.Refusal($"{lack}. {WayOut}");
        }

        if (isKeptAsKeys)
        {
            request.Messages.Warn(
                MessageCode.CoordinateSystem,
                $"{lack}. The coordinate system is kept as GeoTIFF keys, which some readers ignore. {WayOut}"
            );
        }
    }

    /// <summary>The records that a file gave its system in. Two sets with the same bytes are equal.</summary>
    private sealed record OwnRecords(LasRecord[] All)
    {
        public byte[]? Find(int id) => Array.Find(All, record => record.Id == id)?.Content;

        public bool Equals(OwnRecords? other) => other is not null && Bytes().SequenceEqual(other.Bytes());

        public override int GetHashCode() => All.Length;

        private IEnumerable<byte> Bytes() =>
            All.OrderBy(record => record.Id).SelectMany(record => record.Content.AsSpan().TrimEnd((byte)0).ToArray());
    }
}
