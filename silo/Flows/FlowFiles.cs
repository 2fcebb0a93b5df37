using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using ActorPlatform.Grains.Flows;

namespace ActorPlatform.Silo.Flows;

/// <summary>
/// Reads the built-in flows and the operator's. A fault stops the start, naming the file and the field.
/// </summary>
public static class FlowFiles
{
    /// <summary>
    /// Unlike a request, a flow file may hold no unknown field: it would be a misspelt rule, silently off.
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

    public static FlowCatalogue Load(string? directory)
    {
        var builtIn = Resources.In("flows").Select(file => Parse(file.Name, file.Text));
        var files = directory is null
            ? []
            : Directory.GetFiles(
                directory,
                "*.json",
                new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive }
            );
        var added = files
            .Where(path => !path.EndsWith(".schema.json", StringComparison.OrdinalIgnoreCase))
            .Order()
            .Select(path => (Path: path, Flow: Parse(path, File.ReadAllText(path))))
            .ToList();
        if (added.GroupBy(file => file.Flow.Id).FirstOrDefault(group => group.Count() > 1) is { } twins)
        {
            throw new StartupException(
                $"Flow files {string.Join(" and ", twins.Select(file => file.Path))}, id: both are {twins.Key}."
            );
        }

        return new([.. added.Select(file => file.Flow).UnionBy(builtIn, flow => flow.Id).OrderBy(flow => flow.Name)]);
    }

    public static Flow Parse(string name, string text)
    {
        if (text.Contains('\uFFFD') || text.Contains('\0'))
        {
            throw new StartupException($"Flow file {name} is not in UTF-8. Save it as UTF-8.");
        }

        Flow flow;
        try
        {
            var json =
                JsonNode.Parse(text, documentOptions: AsPeopleType) as JsonObject
                ?? throw new JsonException("It must hold one JSON object.");
            json.Remove("$schema");
            flow = json.Deserialize<Flow>(Strict)!;
        }
        catch (JsonException fault)
        {
            var place = fault.Path is { } path ? path.TrimStart('$', '.') : $"line {fault.LineNumber + 1}";
            throw new StartupException(
                $"Flow file {name}, {(place is "" or "line " ? "top level" : place)}: {Reason(fault)}"
            );
        }

        return FlowCheck.Faults(flow) is [_, ..] faults
            ? throw new StartupException(
                string.Join(
                    Environment.NewLine,
                    faults.Select(fault => $"Flow file {name}, {fault.Field}: {fault.Message}")
                )
            )
            : flow;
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
