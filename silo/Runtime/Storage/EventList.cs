namespace ActorPlatform.Silo.Runtime.Storage;

/// <summary>Reads a page of the audit trail, newest first.</summary>
public sealed class EventList(Database database, EventQuery query)
{
    /// <summary>
    /// No index serves free text, so one page looks at this many events and leaves the rest to the next.
    /// </summary>
    public const int MaxSearched = 10_000;

    private const string Searched = """
        lower(type || ' ' || replace(type, '_', ' ') || ' ' || id || ' ' || subject_id || ' ' || coalesce(user_id, '')
          || ' ' || coalesce(tenant_id, '') || ' ' || (body ->> 'requestId') || ' ' || (body ->> 'data'))
        """;

    private static readonly Select.Order NewestFirst = new("seq", "id", Descending: true, Numeric: true);

    public async Task<Page<string>> Page()
    {
        var select = Matching();
        if (query.Filter.Filter?.ToLowerInvariant() is not { } text)
        {
            return await select.Page("body", NewestFirst, query.Window);
        }

        var last = await Matching().Skip(MaxSearched - 1, NewestFirst, query.Window.After);
        var escaped = text.Replace("!", "!!").Replace("%", "!%").Replace("_", "!_");
        var page = await select
            .Where($"seq >= {select.Number(last?.Key)}")
            .Where($"{Searched} LIKE {select.Value($"%{escaped}%")} ESCAPE '!'")
            .Page("body", NewestFirst, query.Window);
        return page with { NextCursor = page.NextCursor ?? last?.ToString() };
    }

    private Select Matching() =>
        new Select(database, "events", query.Scope)
            .Where("tenant_id =", query.Scope.TenantId)
            .Where("tenant_id =", query.Filter.OrgId)
            .Where("type =", query.Filter.Type)
            .Where("user_id =", query.Filter.UserId)
            .Where("subject_id =", query.Filter.SubjectId)
            .Between("at", query.Period);
}
