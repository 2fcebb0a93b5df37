using System.Text.Json;
using System.Text.RegularExpressions;

namespace ActorPlatform.Silo.CooperativeBanks.Compliance;

/// <summary>Reads the built-in catalogue or the operator's, whichever is newer. A fault stops the start.</summary>
public static class CatalogueFile
{
    private const int MaxItems = 500;

    public static Catalogue Load(string? path)
    {
        var builtIn = Parse("catalogue.json", Resources.In("compliance").Single().Text);
        return path is not null && Parse(path, File.ReadAllText(path)) is var own && own.Version >= builtIn.Version
            ? own
            : builtIn;
    }

    public static Catalogue Parse(string name, string text)
    {
        var read = DataFile.Read<Catalogue>($"Catalogue {name}", text, Faults);
        var circulars = read.Circulars.ToDictionary(circular => circular.Key);
        CatalogueItem Linked(CatalogueItem item) =>
            item with
            {
                Sources = [.. item.Sources.Select(source => circulars[source.Circular!].Cite(source.Paragraphs))],
            };
        return read with
        {
            Notice = Catalogue.NoticeFor(read.AsOf),
            Directions =
            [
                .. read.Directions.Select(direction => direction with { Items = [.. direction.Items.Select(Linked)] }),
            ],
        };
    }

    private static IReadOnlyList<FieldError> Faults(Catalogue catalogue)
    {
        if (JsonSerializer.Serialize(catalogue, Json.Options) is var json && Regex.IsMatch(json, @"[\[,]null[,\]]"))
        {
            return [new("top level", "a list holds null")];
        }

        var input = new Input();
        var keys = catalogue.Circulars.Select(circular => circular.Key).ToList();
        var limits = catalogue.Tiers.Select(band => band.UpToCrore).ToList();
        input.Check(
            limits is [> 0, { } second, { } third, null] && limits[0] < second && second < third,
            "tiers",
            "must be four, with rising limits and none on the last"
        );
        input.Check(catalogue.Items.Count() <= MaxItems, "directions", $"may hold {MaxItems} items");
        foreach (
            var repeated in keys.Concat(catalogue.Directions.Select(direction => direction.Code))
                .Concat(catalogue.Items.Select(item => item.Code))
                .CountBy(key => key)
                .Where(key => key.Value > 1)
        )
        {
            input.Fail(repeated.Key, "is given twice");
        }

        foreach (var circular in catalogue.Circulars)
        {
            input.Check(circular.ReplacedBy.All(keys.Contains), circular.Key, "is replaced by an unknown circular");
            input.Check(
                circular.Url?.StartsWith("https://", StringComparison.Ordinal) ?? circular.ReplacedBy.Count > 0,
                circular.Key,
                "needs an https url"
            );
        }

        foreach (var direction in catalogue.Directions)
        {
            foreach (var item in direction.Items)
            {
                input.Check(
                    Regex.IsMatch(item.Code, @"^MD-[A-Z]{2,8}-[0-9]{3}\z") && item.Direction == direction.Code,
                    item.Code,
                    "must be its direction's code and three digits, as in MD-CAP-001"
                );
                input.Text($"{item.Code}.title", item.Title);
                input.Message($"{item.Code}.description", item.Description);
                input.Check(item.ByTier is null or { Count: 4 }, $"{item.Code}.byTier", "needs a text for each tier");
                input.Check(
                    item.Sources.Count > 0 && item.Sources.All(source => keys.Contains(source.Circular!)),
                    $"{item.Code}.sources",
                    "must name circulars of this file"
                );
            }
        }

        return input.Refusal?.Errors ?? [];
    }
}
