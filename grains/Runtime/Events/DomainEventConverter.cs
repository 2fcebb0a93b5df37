using System.Text.Json;
using System.Text.Json.Serialization;

namespace ActorPlatform.Grains.Runtime.Events;

/// <summary>Lets an event travel to a grain on another silo, and arrive as the same record.</summary>
public sealed class DomainEventConverter<T> : JsonConverter<T>
    where T : DomainEvent
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var sent = JsonSerializer.Deserialize<Message>(ref reader, options) ?? throw new JsonException();
        return (T)EventCodec.Read(sent.Type, sent.Data) with
        {
            SubjectId = sent.SubjectId,
            UserId = sent.UserId,
            TenantId = sent.TenantId,
        };
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(
            writer,
            new Message(value.Type, EventCodec.DataOf(value), value.SubjectId, value.UserId, value.TenantId),
            options
        );

    private sealed record Message(
        string Type,
        Dictionary<string, string> Data,
        string? SubjectId,
        string? UserId,
        string? TenantId
    );
}
