using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ActorPlatform.Common;

/// <summary>Enumerated values are written in UPPER_SNAKE_CASE and read in any case.</summary>
public static class EnumText
{
    private static readonly ConcurrentDictionary<Enum, string> Texts = new();

    public static string Text(this Enum value) =>
        Texts.GetOrAdd(value, _ => JsonNamingPolicy.SnakeCaseUpper.ConvertName(value.ToString()));

    public static IEnumerable<string> Choices(Type type) => Enum.GetValues(type).Cast<Enum>().Select(Text);

    public static T? Parse<T>(string? text)
        where T : struct, Enum => Names<T>.Values.TryGetValue(text?.Trim() ?? "", out var value) ? value : null;

    public static Phrase Expected(IEnumerable<string> choices) =>
        Phrase.Of("Choose one of: {0}.", string.Join(", ", choices));

    public sealed class Converter : JsonConverterFactory
    {
        public override bool CanConvert(Type typeToConvert) => typeToConvert.IsEnum;

        public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
            (JsonConverter?)Activator.CreateInstance(typeof(Names<>).MakeGenericType(typeToConvert));
    }

    /// <summary>A JSON value outside its enumeration. Unlike other JSON errors, its message suits the caller.</summary>
    public sealed class UnknownValueException(string message) : JsonException(message);

    private sealed class Names<T> : JsonConverter<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<string, T> Values = Enum.GetValues<T>()
            .ToDictionary(value => value.Text(), StringComparer.OrdinalIgnoreCase);

        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Parse<T>(reader.TokenType == JsonTokenType.String ? reader.GetString() : null)
            ?? throw new UnknownValueException(Expected(Values.Keys).ToString());

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Text());
    }
}
