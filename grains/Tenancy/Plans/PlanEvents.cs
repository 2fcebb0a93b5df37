namespace ActorPlatform.Grains.Tenancy.Plans;

[EventType(EventTypes.QuotaConsumed)]
public sealed record QuotaConsumed(string Quota, long Amount, string? Size) : DomainEvent;

/// <summary>The seats are empty where there is no limit.</summary>
[EventType(EventTypes.SubscriptionChanged)]
public sealed record SubscriptionChanged(string Plan, SubscriptionStatus Status, string Seats) : DomainEvent;
