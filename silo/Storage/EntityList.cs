namespace ActorPlatform.Silo.Storage;

/// <summary>
/// Turns a list's query into SQL that an index can answer. Kinds and field names are in the text, which lets the
/// planner use partial indexes.
/// </summary>
public sealed class EntityList(Database database, string kind, Query query)
{
    private const int MaxSearchWords = 8;

    // Up to this many rows with a word are found through its tags. With more, a page fills sooner by reading in order.
    private const int FewMatches = 2_000;

    private readonly List<string> words = [.. Tag.Words(query.Search).Take(MaxSearchWords)];
    private readonly string? owner = query.Reach.Shared ? null : query.Reach.TenantId;

    private readonly List<string> tags =
    [
        .. new[] { query.Reach.Shared ? Tag.SharedWith(query.Reach.TenantId!) : null, query.Tag }.OfType<string>(),
    ];

    /// <summary>The first exact tag leads, because its index is already in order of creation.</summary>
    private string? Lead => tags.FirstOrDefault();

    public async Task<int> Count() => await Matching(await RareWord()).Count();

    public async Task<Page<string>> Page()
    {
        var word = await RareWord();
        Select.Order order = (query.OrderField, word ?? Lead) switch
        {
            ({ } field, _) => new($"e.state ->> '{field}'", "e.id", query.Descending),
            (_, null) => new("e.created_at", "e.id", query.Descending),
            _ => new("t.created_at", "t.entity_id", query.Descending),
        };
        return await Matching(word).Page("e.state", order, query.Window);
    }

    private Select Matching(string? rareWord)
    {
        var select = (rareWord is null ? InOrder() : With(rareWord))
            .Where($"e.kind = '{kind}'")
            .Where("e.tenant_id =", owner)
            .Between("e.created_at", query.Created);
        foreach (var (field, values) in query.Fields)
        {
            select.Where($"e.state ->> '{field}' IN {select.Values(values)}");
        }

        foreach (var tag in tags.Skip(rareWord is null ? 1 : 0).Concat(query.Tags))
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

        // A word has only letters and digits, so LIKE finds no wildcard in it.
        words.ForEach(word => select.Where("e.words LIKE", $"%{Tag.Spaced(word)}%"));

        // A search without a single letter or digit matches nothing, rather than everything.
        return query.Search is not null && words is [] ? select.Where("1 = 0") : select;
    }

    private Select InOrder()
    {
        if (Lead is null)
        {
            return new(database, "entities e", query.Reach);
        }

        // Only a filter or another order can make a different index the better start.
        var join = query is { Fields: [], OrderField: null }
            ? database.ThenEachEntity
            : "JOIN entities e ON e.id = t.entity_id";
        return new Select(database, $"tags t {join}", query.Reach).Where($"t.kind = '{kind}'").Where("t.tag =", Lead);
    }

    /// <summary>The tags alone are sorted, so that no more entities are read than fill the page.</summary>
    private Select With(string word)
    {
        var (select, direction) = (new Select(database, "", query.Reach), query.Descending ? "DESC" : "ASC");
        select.From =
            $"(SELECT DISTINCT created_at, entity_id FROM tags WHERE {StartingWith(select, word)} "
            + $"ORDER BY created_at {direction}, entity_id {direction}) t {database.ThenEachEntity}";
        return select;
    }

    /// <summary>A word of the search that few rows have: fewer, too, than the list has without the search.</summary>
    private async Task<string?> RareWord()
    {
        var most = words is [] ? 0 : await Unsearched();
        foreach (var word in words.OrderByDescending(word => word.Length))
        {
            var found = Index("tags");
            if (await found.Where(StartingWith(found, word)).Count(upTo: most) < most)
            {
                return word;
            }
        }

        return null;
    }

    private async Task<int> Unsearched() =>
        Lead is not null ? await Index("tags").Where("tag =", Lead).Count(upTo: FewMatches)
        : owner is not null ? await Index("entities").Where("tenant_id =", owner).Count(upTo: FewMatches)
        : FewMatches;

    /// <summary>For counts that only choose the way to the rows, and are shown to nobody.</summary>
    private Select Index(string table) => new Select(database, table, Reach.Everything).Where($"kind = '{kind}'");

    private string StartingWith(Select select, string word) =>
        $"kind = '{kind}' AND tag >= {select.Value(word)} AND tag < {select.Value(word + "\U0010FFFF")}";
}
