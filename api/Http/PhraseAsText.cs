using System.Text.Json;
using System.Text.Json.Serialization;

namespace ActorPlatform.Api.Http;

/// <summary>The API gives a phrase as its finished English sentence.</summary>
public sealed class PhraseAsText : JsonConverter<Phrase>
{
    public override Phrase Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.GetString() ?? "";

    public override void Write(Utf8JsonWriter writer, Phrase value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.ToString());
}
