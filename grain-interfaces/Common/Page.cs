using System.Text.Json.Serialization;

namespace ActorPlatform.Common;

public sealed record Page<T>(
    IReadOnlyList<T> Items,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? NextCursor
)
{
    public Page<TView> Select<TView>(Func<T, TView> view) => new([.. Items.Select(view)], NextCursor);
}

/// <summary>Which page of a list to read, as the caller typed it.</summary>
public sealed record Paging(string? Limit = null, string? Cursor = null)
{
    public const int DefaultLimit = 50;
    public const int MaxLimit = 500;

    public static readonly Paging First = new();

    public static Paging Largest(string? cursor = null) => new($"{MaxLimit}", cursor);

    /// <summary>Every page of a list, read one at a time. A refusal ends it.</summary>
    public static async IAsyncEnumerable<IReadOnlyList<T>> All<T>(Func<Paging, Task<Result<Page<T>>>> list)
    {
        var page = (await list(Largest())).Value;
        while (page is not null)
        {
            yield return page.Items;
            page = page.NextCursor is { } next ? (await list(Largest(next))).Value : null;
        }
    }
}
