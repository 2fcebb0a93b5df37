namespace ActorPlatform.Silo.Storage;

/// <summary>Reads of committed rows, in the SQL that SQLite and PostgreSQL share.</summary>
public sealed class SqlQueries(Database database) : IQueries
{
    private const int MaxSearchWords = 8;

    public async Task<T?> Find<T>(string id)
        where T : Entity, IKind =>
        Ids.IsWellFormed(id)
        && Ids.KindOf(id) == T.Kind
        && await database.Query<string>("SELECT CAST(state AS text) FROM entities WHERE id = @id", new { id })
            is [var state]
            ? Json.Read<T>(state)
            : null;

    public async Task<string?> OwnerOf(string claim) =>
        (
            await database.Query<string>("SELECT owner_id FROM claims WHERE name = @claim", new { claim })
        ).SingleOrDefault();

    public async Task<Dictionary<string, string>> OwnersOf(IReadOnlyList<string> claims) =>
        (
            await database.Query<(string, string)>(
                $"SELECT name, owner_id FROM claims WHERE name {database.IsAmong("@names")}",
                new { names = Json.Write(claims) },
                Restraint.ByIndex
            )
        ).ToDictionary();

    public async Task<long> Backlog(int limit) =>
        (
            await database.Query<long>(
                "SELECT count(*) FROM (SELECT 1 FROM outbox ORDER BY part, seq LIMIT @limit) " + "waiting",
                new { limit },
                Restraint.ByIndex
            )
        ).Single();

    public async Task<IReadOnlyList<T>> FindAll<T>(IEnumerable<string> ids)
        where T : Entity, IKind
    {
        var wanted = ids.Where(id => Ids.IsWellFormed(id) && Ids.KindOf(id) == T.Kind).ToList();
        var sql = $"SELECT CAST(state AS text) FROM entities WHERE id {database.IsAmong("@ids")} ORDER BY id";
        return wanted is []
            ? []
            : (await database.Query<string>(sql, new { ids = Json.Write(wanted) }, Restraint.ByIndex)).ConvertAll(
                Json.Read<T>
            );
    }

    public Task<int> Count<T>(Query query)
        where T : Entity, IKind => Matching<T>(query).Select.Count(database);

    public async Task<Page<T>> List<T>(Query query)
        where T : Entity, IKind
    {
        var (select, order) = Matching<T>(query);
        return (await select.Page(database, "e.state", order, query.Window)).Select(Json.Read<T>);
    }

    private static (Select Select, Select.Order Order) Matching<T>(Query query)
        where T : Entity, IKind
    {
        var shared = query.Reach.Shared ? Tag.SharedWith(query.Reach.TenantId!) : null;

        // The first exact tag leads, because its index is already in order of creation. Kinds and field names are
        // written into the text, which is what lets the planner choose their partial indexes.
        var lead = shared ?? query.Tag;
        var select = new Select(
            lead is null ? "entities e" : "tags t JOIN entities e ON e.id = t.entity_id",
            Restraint.Of(query.Reach)
        )
            .Where(lead is null ? $"e.kind = '{T.Kind}'" : $"t.kind = '{T.Kind}' AND e.kind = '{T.Kind}'")
            .Where("t.tag =", lead)
            .Where("e.tenant_id =", query.Reach.Shared ? null : query.Reach.TenantId)
            .Between("e.created_at", query.Created);
        foreach (var (field, values) in query.Fields)
        {
            select.Where($"e.state ->> '{field}' IN {select.Values(values)}");
        }

        foreach (var tag in query.Tags.Append(shared is null ? null : query.Tag).OfType<string>())
        {
            select.Where(
                $"EXISTS (SELECT 1 FROM tags WHERE kind = '{T.Kind}' AND tag = {select.Value(tag)} "
                    + "AND created_at = e.created_at AND entity_id = e.id)"
            );
        }

        if (query.Without is { } absent)
        {
            select.Where($"e.state ->> '{absent}' IS NULL");
        }

        // A search without a single letter or digit matches nothing, rather than everything.
        foreach (
            var word in query.Search is null ? [] : Tag.Words(query.Search).Take(MaxSearchWords).DefaultIfEmpty("none:")
        )
        {
            select.Where(
                Tagged<T>(
                    $"tag >= {select.Value(word)} AND tag < {select.Value(word + char.ConvertFromUtf32(0x10FFFF))}"
                )
            );
        }

        Select.Order order = (query.OrderField, lead) switch
        {
            ({ } field, _) => new($"e.state ->> '{field}'", "e.id", query.Descending),
            (_, null) => new("e.created_at", "e.id", query.Descending),
            _ => new("t.created_at", "t.entity_id", query.Descending),
        };
        return (select, order);
    }

    public async Task<Page<AuditEvent>> Events(EventQuery query)
    {
        var filter = query.Filter;
        var select = new Select("events", Restraint.Of(query.Reach))
            .Where("tenant_id =", query.Reach.TenantId)
            .Where("tenant_id =", filter.OrgId)
            .Where("type =", filter.Type)
            .Where("user_id =", filter.UserId)
            .Where("subject_id =", filter.SubjectId)
            .Between("at", query.Period);
        if (filter.Filter?.ToLowerInvariant() is { } text)
        {
            const string Searched =
                "type || ' ' || replace(type, '_', ' ') || ' ' || id || ' ' || subject_id || ' ' || "
                + "coalesce(user_id, '')"
                + " || ' ' || coalesce(tenant_id, '') || ' ' || (body ->> 'requestId') || ' ' || (body ->> 'data')";
            var escaped = text.Replace("!", "!!").Replace("%", "!%").Replace("_", "!_");
            select.Where($"lower({Searched}) LIKE {select.Value($"%{escaped}%")} ESCAPE '!'");
        }

        var page = await select.Page(database, "body", new("seq", "id", Descending: true, Numeric: true), query.Window);
        return page.Select(Json.Read<AuditEvent>);
    }

    public async Task<IReadOnlyList<Count>> Counts(string tenantId, string fromDay)
    {
        var rows = await database.Query<(string Day, string Name, long Amount)>(
            """
            SELECT day, name, CAST(sum(amount) AS bigint) FROM counters
            WHERE tenant_id = @tenantId AND (day = '' OR day >= @fromDay) GROUP BY day, name
            """,
            new { tenantId, fromDay },
            new(tenantId)
        );
        return rows.ConvertAll(row => new Count(tenantId, row.Day, row.Name, row.Amount));
    }

    public async Task<IReadOnlyList<Count>> Totals(IEnumerable<string> ids)
    {
        var rows = await database.Query<(string Id, string Name, long Amount)>(
            $"""
            SELECT tenant_id, name, CAST(sum(amount) AS bigint) FROM counters
            WHERE tenant_id {database.IsAmong("@ids")} AND day = '' GROUP BY tenant_id, name
            """,
            new { ids = Json.Write(ids) }
        );
        return rows.ConvertAll(row => new Count(row.Id, "", row.Name, row.Amount));
    }

    public Task<Page<string>> Due(string kind, DateTime now, Window window) =>
        new Select("entities")
            .Where("kind =", kind)
            .Where("due_at <=", Stamp.Of(now))
            .Page(database, "id", new("due_at", "id"), window);

    public async Task<IReadOnlyList<string>> Unhandled(IEnumerable<string> eventIds) =>
        await database.Query<string>(
            $"SELECT event_id FROM outbox WHERE event_id {database.IsAmong("@ids")}",
            new { ids = Json.Write(eventIds) },
            Restraint.ByIndex
        );

    private static string Tagged<T>(string condition)
        where T : IKind => $"e.id IN (SELECT entity_id FROM tags WHERE kind = '{T.Kind}' AND {condition})";
}
