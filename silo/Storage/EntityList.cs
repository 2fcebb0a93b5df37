namespace ActorPlatform.Silo.Storage;

/// <summary>Turns a list's query into SQL that an index can answer.</summary>
public sealed class EntityList(Database database, string kind, Query query)
{
    private const int MaxSearchWords = 8;

    // Up to this many rows with a word are found through its tag. With more, a page fills sooner by reading in order.
    private const int FewMatches = 2_000;

    private readonly string? shared = query.Reach.Shared ? Tag.SharedWith(query.Reach.TenantId!) : null;

    /// <summary>The first exact tag leads, because its index is already in order of creation.</summary>
    private string? Lead => shared ?? query.Tag;

    public async Task<int> Count() => await (await Matching()).Count();

    public async Task<Page<string>> Page()
    {
        Select.Order order = (query.OrderField, Lead) switch
        {
            ({ } field, _) => new($"e.state ->> '{field}'", "e.id", query.Descending),
            (_, null) => new("e.created_at", "e.id", query.Descending),
            _ => new("t.created_at", "t.entity_id", query.Descending),
        };
        return await (await Matching()).Page("e.state", order, query.Window);
    }

    /// <summary>Kinds and field names are in the text, which is what lets the planner use partial indexes.</summary>
    private async Task<Select> Matching()
    {
        var from = Lead is null ? "entities e" : "tags t JOIN entities e ON e.id = t.entity_id";
        var select = new Select(database, from, query.Reach)
            .Where(Lead is null ? $"e.kind = '{kind}'" : $"t.kind = '{kind}' AND e.kind = '{kind}'")
            .Where("t.tag =", Lead)
            .Where("e.tenant_id =", query.Reach.Shared ? null : query.Reach.TenantId)
            .Between("e.created_at", query.Created);
        foreach (var (field, values) in query.Fields)
        {
            select.Where($"e.state ->> '{field}' IN {select.Values(values)}");
        }

        foreach (var tag in query.Tags.Append(shared is null ? null : query.Tag).OfType<string>())
        {
            select.Where(
                $"EXISTS (SELECT 1 FROM tags WHERE kind = '{kind}' AND tag = {select.Value(tag)} "
                    + "AND created_at = e.created_at AND entity_id = e.id)"
            );
        }

        if (query.Without is { } absent)
        {
            select.Where($"e.state ->> '{absent}' IS NULL");
        }

        return query.Search is null ? select : await Searching(select, query.Search);
    }

    private async Task<Select> Searching(Select select, string search)
    {
        var words = Tag.Words(search).Take(MaxSearchWords).ToList();

        // A word has only letters and digits, so LIKE finds no wildcard in it.
        words.ForEach(word => select.Where("e.words LIKE", $"%{Tag.Spaced(word)}%"));
        foreach (var word in words.OrderByDescending(word => word.Length))
        {
            var tags = new Select(database, "tags", Reach.Everything);
            if (await tags.Where(StartingWith(tags, word)).Count(upTo: FewMatches) < FewMatches)
            {
                return select.Where($"e.id IN (SELECT entity_id FROM tags WHERE {StartingWith(select, word)})");
            }
        }

        // A search without a single letter or digit matches nothing, rather than everything.
        return words is [] ? select.Where("1 = 0") : select;
    }

    private string StartingWith(Select select, string word) =>
        $"kind = '{kind}' AND tag >= {select.Value(word)} AND tag < {select.Value(word + "\U0010FFFF")}";
}
