namespace ActorPlatform.Grains.Storage;

/// <summary>
/// Everything that one commit stores, together or not at all. The commit's SQL reads exactly this shape.
/// </summary>
public sealed record Envelope
{
    /// <summary>The committing entity; null deletes it.</summary>
    public required EntityRow? Entity { get; init; }

    public required IReadOnlyList<EntityRow> Created { get; init; }

    public required IReadOnlyList<ClaimRow> Claims { get; init; }

    public required IReadOnlyList<ClaimRow> Releases { get; init; }

    public required IReadOnlyList<TagRow> Tags { get; init; }

    public required IReadOnlyList<TagRow> Untags { get; init; }

    public required IReadOnlyList<EventRow> Events { get; init; }

    public required IReadOnlyList<string> Handled { get; init; }

    public required IReadOnlyList<Count> Counts { get; init; }

    public static Envelope Of<T>(T? before, Change<T> change, IReadOnlyList<AuditEvent> events)
        where T : Entity
    {
        Entity[] old = before is null ? [] : [before];
        Entity[] now = change.State is null ? [.. change.Created] : [change.State, .. change.Created];
        return new()
        {
            Entity = change.State is null ? null : EntityRow.Of(change.State),
            Created = [.. change.Created.Select(EntityRow.Of)],
            Claims = [.. ClaimsOf(now).Except(ClaimsOf(old))],
            Releases = [.. ClaimsOf(old).Except(ClaimsOf(now))],
            Tags = [.. TagsOf(now).Except(TagsOf(old))],
            Untags = [.. TagsOf(old).Except(TagsOf(now))],
            Events =
            [
                .. events.Select(stored => new EventRow(stored, Outbox.PartitionOf(stored), Stamp.Of(stored.At))),
            ],
            Handled = change.Handled,
            Counts = change.Counts,
        };
    }

    private static IEnumerable<ClaimRow> ClaimsOf(Entity[] entities) =>
        entities.SelectMany(entity => entity.Claims).Select(claim => new ClaimRow(claim.Name, claim.OwnerId));

    private static IEnumerable<TagRow> TagsOf(Entity[] entities) =>
        entities.SelectMany(entity =>
            entity.Tags.Select(tag => new TagRow(Ids.KindOf(entity.Id), tag, Stamp.Of(entity.CreatedAt), entity.Id))
        );
}

public sealed record EntityRow(string Id, string? TenantId, string CreatedAt, string? DueAt, object State)
{
    public static EntityRow Of(Entity entity) =>
        new(
            entity.Id,
            entity.TenantId,
            Stamp.Of(entity.CreatedAt),
            entity.DueAt is { } due ? Stamp.Of(due) : null,
            entity
        );
}

public sealed record ClaimRow(string Name, string OwnerId);

public sealed record TagRow(string Kind, string Tag, string CreatedAt, string EntityId);

public sealed record EventRow(AuditEvent Body, int Partition, string At);

public static class Stamp
{
    /// <summary>A time as fixed-width text, which sorts and compares alike in every database.</summary>
    public static string Of(DateTime time) => time.ToString("O");

    public static DateTime Read(string stamp) =>
        DateTime.Parse(stamp, null, System.Globalization.DateTimeStyles.RoundtripKind);
}
