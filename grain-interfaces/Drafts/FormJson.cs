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

    /// <summary>A null empties its field. A list has no place in a form, and is refused.</summary>
    public static Result<Dictionary<string, string>> Flatten(JsonObject json)
    {
        var values = new Dictionary<string, string>();
        foreach (var (name, node) in Leaves(json, ""))
        {
            if (node is JsonArray)
            {
                return Refusal.Invalid(name, "Give one value, not a list.");
            }

            values[name] = node?.GetValueKind() == JsonValueKind.String ? (string)node! : node?.ToJsonString() ?? "";
        }

        return values;
    }

    public static string ValueOf(this JsonObject json, string name) =>
        (string?)name.Split('.').Aggregate((JsonNode?)json, (node, key) => node?[key]) ?? "";

    private static IEnumerable<(string Name, JsonNode? Node)> Leaves(JsonObject json, string prefix) =>
        json.SelectMany(pair => pair.Value is JsonObject inner
            ? Leaves(inner, $"{prefix}{pair.Key}.")
            : [(prefix + pair.Key, pair.Value)]);
}
