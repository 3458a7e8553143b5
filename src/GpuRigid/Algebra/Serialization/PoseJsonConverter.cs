using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace GpuRigid;

/// <summary>
/// Converts poses to and from JSON for <c>System.Text.Json</c>, exactly and without reflection. The pose types already
/// name this converter in an attribute, so you do not need to register it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PoseJsonConverter : JsonConverterFactory
{
    private static readonly JsonConverter[] Converters =
    [
        new Converter<RigidTransform>(reader => reader.Rigid(""), writer => writer.Write),
        new Converter<SimilarityTransform>(reader => reader.Similarity(""), writer => writer.Write),
        new Converter<AffineTransform>(reader => reader.Affine(""), writer => writer.Write),
        new Converter<RigidMotion>(reader => reader.Motion(""), writer => writer.Write),
        new Converter<EulerAngles>(reader => reader.Euler(""), writer => writer.Write),
        new Converter<Pose>(reader => reader.Pose(), writer => writer.Write),
    ];

    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => For(typeToConvert) is not null;

    /// <inheritdoc/>
    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        For(typeToConvert);

    private static JsonConverter? For(Type type) => Array.Find(Converters, converter => converter.Type == type);

    private sealed class Converter<T>(Func<JsonComponents, T> read, Func<JsonComponentWriter, Action<T>> writerOf)
        : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            using JsonDocument document = JsonDocument.ParseValue(ref reader);
            try
            {
                return read(new JsonComponents(document.RootElement, options));
            }
            catch (ArgumentException error)
            {
                throw new JsonException(error.Message, error);
            }
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            writerOf(new JsonComponentWriter(writer, options))(value);
            writer.WriteEndObject();
        }
    }
}
