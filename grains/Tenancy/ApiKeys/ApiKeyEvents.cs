namespace ActorPlatform.Grains.Tenancy.ApiKeys;

[EventType(EventTypes.ApiKeyCreated)]
public sealed record ApiKeyCreated(string? Replaces) : DomainEvent;

[EventType(EventTypes.ApiKeyRevoked)]
public sealed record ApiKeyRevoked : DomainEvent;
