using System.Text.Json;
using System.Text.Json.Nodes;

namespace ActorPlatform.Drafts;

/// <summary>Converts between the nested JSON of the API and form values named with dots.</summary>
public static class FormJson
{
    public static JsonObject Nest(IReadOnlyDictionary<string, string> values)
    {
        var root = new JsonObject();
        foreach (var (name, value) in values)
        {
            var path = name.Split('.');
            var parent = path[..^1].Aggregate(root, (node, key) => (node[key] ??= new JsonObject()).AsObject());
            parent[path[^1]] = value;
        }

        return root;
    }

    /// <summary>A null empties its field, or its whole group of fields.</summary>
    public static Result<Dictionary<string, string>> Flatten(JsonElement json)
    {
        var values = new Dictionary<string, string>();
        try
        {
            foreach (var (name, value) in Leaves(json, ""))
            {
                var text = value.ValueKind is JsonValueKind.String or JsonValueKind.Null
                    ? value.GetString()
                    : value.GetRawText();
                if (
                    value.ValueKind is JsonValueKind.Array or JsonValueKind.True or JsonValueKind.False
                    || !values.TryAdd(name, text ?? "")
                )
                {
                    return Refusal.Invalid(name, "Give one text or number for this field.");
                }
            }

            return values;
        }
        catch (InvalidOperationException)
        {
            return new Refusal(
                RefusalKind.Invalid,
                "malformed_request",
                "The body must be a JSON object of valid Unicode text."
            );
        }
    }

    public static string ValueOf(this JsonObject json, string name) =>
        (string?)name.Split('.').Aggregate((JsonNode?)json, (node, key) => node?[key]) ?? "";

    private static IEnumerable<(string Name, JsonElement Value)> Leaves(JsonElement json, string prefix) =>
        json.EnumerateObject()
            .SelectMany(field =>
                field.Value.ValueKind == JsonValueKind.Object
                    ? Leaves(field.Value, $"{prefix}{field.Name}.")
                    : [(prefix + field.Name, field.Value)]
            );
}
