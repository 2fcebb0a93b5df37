using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace ActorPlatform.Silo.Hosting;

/// <summary>
/// Reads a JSON file that an operator can write. A fault stops the start, naming the file and the field.
/// </summary>
public static class DataFile
{
    /// <summary>
    /// Unlike a request, a file may hold no unknown field: it would be a misspelt rule, silently off.
    /// </summary>
    public static readonly JsonSerializerOptions Strict = new(Json.Options)
    {
        PropertyNameCaseInsensitive = false,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private static readonly JsonDocumentOptions AsPeopleType = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowDuplicateProperties = false,
    };

    public static T Read<T>(string name, string text, Func<T, IReadOnlyList<FieldError>> check)
    {
        if (text.Contains('\uFFFD') || text.Contains('\0'))
        {
            throw new StartupException($"{name} is not in UTF-8. Save it as UTF-8.");
        }

        T read;
        try
        {
            var json =
                JsonNode.Parse(text, documentOptions: AsPeopleType) as JsonObject
                ?? throw new JsonException("It must hold one JSON object.");
            json.Remove("$schema");
            read = json.Deserialize<T>(Strict)!;
        }
        catch (JsonException fault)
        {
            var place = fault.Path is { } path ? path.TrimStart('$', '.') : $"line {fault.LineNumber + 1}";
            throw new StartupException($"{name}, {(place is "" or "line " ? "top level" : place)}: {Reason(fault)}");
        }

        return check(read) is [_, ..] faults
            ? throw new StartupException(
                string.Join(Environment.NewLine, faults.Select(fault => $"{name}, {fault.Field}: {fault.Message}"))
            )
            : read;
    }

    private static string Reason(JsonException fault) =>
        fault.Message switch
        {
            var message when message.Contains("could not be mapped") => "there is no such field.",
            var message when message.Contains("could not be converted") || message.Contains("doesn't allow") =>
                "the value is of the wrong type.",
            var message when message.Contains("missing required") =>
                $"missing {message[(message.LastIndexOf(':') + 2)..]}",
            var message => message.Split(" LineNumber:")[0],
        };
}
