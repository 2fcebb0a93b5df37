using Dapper;

namespace ActorPlatform.Silo.Storage;

/// <summary>Builds one keyset-paged query. Values reach the database only as parameters.</summary>
public sealed class Select(string from, Restraint? restraint = null)
{
    private readonly DynamicParameters parameters = new();
    private readonly List<string> conditions = ["1 = 1"];
    private int count;

    public string Value(object value)
    {
        var name = $"p{count++}";
        parameters.Add(name, value);
        return $"@{name}";
    }

    public string Values(IEnumerable<string> values) => $"({string.Join(", ", values.Select(Value))})";

    public Select Where(string condition)
    {
        conditions.Add(condition);
        return this;
    }

    /// <summary>Adds a comparison such as "type =", unless there is no value to compare with.</summary>
    public Select Where(string comparison, string? value) =>
        value is null ? this : Where($"{comparison} {Value(value)}");

    public Select Between(string column, (DateTime? From, DateTime? Before) period) =>
        this.Where($"{column} >=", period.From is { } start ? Stamp.Of(start) : null)
            .Where($"{column} <", period.Before is { } end ? Stamp.Of(end) : null);

    public async Task<int> Count(Database database) =>
        (
            await database.Query<int>(
                $"SELECT count(*) FROM {from} WHERE {string.Join(" AND ", conditions)}",
                parameters,
                restraint
            )
        ).Single();

    public async Task<Page<string>> Page(Database database, string body, Order order, Window window)
    {
        var (beyond, direction) = order.Descending ? ("<", "DESC") : (">", "ASC");
        if (window.After is { } after)
        {
            var key = order.Numeric ? Value(long.TryParse(after.Key, out var number) ? number : 0) : Value(after.Key);
            Where($"({order.Key}, {order.Id}) {beyond} ({key}, {Value(after.Id)})");
        }

        var rows = await database.Query<(string Key, string Id, string Body)>(
            $"""
            SELECT CAST({order.Key} AS text), {order.Id}, CAST({body} AS text) FROM {from}
            WHERE {string.Join(" AND ", conditions)}
            ORDER BY {order.Key} {direction}, {order.Id} {direction} LIMIT {window.Limit + 1}
            """,
            parameters,
            restraint
        );
        var next = rows.Count > window.Limit ? new Cursor(rows[^2].Key, rows[^2].Id) : null;
        return new([.. rows.Take(window.Limit).Select(row => row.Body)], next?.ToString());
    }

    public sealed record Order(string Key, string Id, bool Descending = false, bool Numeric = false);
}
