using ActorPlatform.Grains.Tenancy.Flows;

namespace ActorPlatform.Silo.Tenancy.Flows;

/// <summary>
/// Reads the built-in flows and the operator's. A fault stops the start, naming the file and the field.
/// </summary>
public static class FlowFiles
{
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

    public static Flow Parse(string name, string text) =>
        DataFile.Read<Flow>($"Flow file {name}", text, FlowCheck.Faults);
}
