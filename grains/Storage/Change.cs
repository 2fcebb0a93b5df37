using System.Collections.Immutable;

namespace ActorPlatform.Grains.Storage;

/// <summary>What a rule decided. A null state deletes the entity.</summary>
public sealed record Change<T>(T? State)
    where T : Entity
{
    public ImmutableList<Entity> Created { get; init; } = [];

    public ImmutableList<DomainEvent> Events { get; init; } = [];

    /// <summary>The events that leave the outbox with this commit.</summary>
    public IReadOnlyList<string> Handled { get; init; } = [];

    public IReadOnlyList<Count> Counts { get; init; } = [];

    public Change<T> Raise(string type, params (string Key, string? Value)[] data) => Raise(DomainEvent.Of(type, data));

    public Change<T> Raise(DomainEvent domainEvent) => this with { Events = Events.Add(domainEvent) };

    /// <summary>
    /// Raises an event once for each tenant that is a party to it, so that each finds it in its own trail.
    /// </summary>
    public Change<T> RaiseFor(IEnumerable<string> tenantIds, DomainEvent domainEvent) =>
        this with
        {
            Events = Events.AddRange(tenantIds.Select(id => domainEvent with { TenantId = id })),
        };

    /// <summary>Adds a brand-new entity, and the event that starts its trail.</summary>
    public Change<T> Create(Entity entity, DomainEvent domainEvent) =>
        (this with { Created = Created.Add(entity) }).Raise(domainEvent with { SubjectId = entity.Id });
}

public static class Change
{
    public static Change<T> To<T>(T state)
        where T : Entity => new(state);

    public static Change<T> Delete<T>()
        where T : Entity => new(State: null);
}

/// <summary>
/// An event before the commit gives it an id, an actor, a time and a hash. Its data are never personal.
/// </summary>
public sealed record DomainEvent(string Type, IReadOnlyDictionary<string, string> Data)
{
    /// <summary>Null for the committing entity.</summary>
    public string? SubjectId { get; init; }

    /// <summary>The user whom it concerns, when that is not its subject.</summary>
    public string? UserId { get; init; }

    /// <summary>The tenant that may read it, when that is not its subject's.</summary>
    public string? TenantId { get; init; }

    public static DomainEvent Of(string type, params (string Key, string? Value)[] data) =>
        new DomainEvent(type, new Dictionary<string, string>()).With(data);

    public DomainEvent With(params (string Key, string? Value)[] data) =>
        this with
        {
            Data = Data.Concat(
                    data.Where(pair => pair.Value is not null)
                        .Select(pair => KeyValuePair.Create(pair.Key, pair.Value!))
                )
                .ToDictionary(),
        };
}

/// <summary>An addition to a counter. The day is empty for a running total.</summary>
public sealed record Count(string TenantId, string Day, string Name, long Amount);
