namespace ActorPlatform.Grains.SupplyChain.Relationships;

/// <summary>Once the supplier is known, it is raised once for each party.</summary>
public abstract record RelationshipEvent : DomainEvent
{
    public string BuyerId { get; init; } = "";
    public string? SupplierId { get; init; }

    public override string?[] LivePages(AuditEvent stored) => [stored.OrgId];
}

/// <summary>The steps in a supplier's onboarding that its buyers are mailed about.</summary>
public enum SupplierMilestone
{
    Submitted,
    Approved,
    Rejected,
    BankPending,
    BankVerified,
    BankRejected,
}

[EventType(EventTypes.SupplierInvited)]
public sealed record SupplierInvited : RelationshipEvent;

[EventType(EventTypes.SupplierOpened)]
public sealed record SupplierOpened : RelationshipEvent;

[EventType(EventTypes.SupplierRegistered)]
public sealed record SupplierRegistered : RelationshipEvent;

[EventType(EventTypes.SupplierBankChanged)]
public sealed record SupplierBankChanged : RelationshipEvent;

[EventType(EventTypes.RelationshipSuspended)]
public sealed record RelationshipSuspended : RelationshipEvent;

[EventType(EventTypes.RelationshipReinstated)]
public sealed record RelationshipReinstated : RelationshipEvent;

[EventType(EventTypes.RelationshipTerminated)]
public sealed record RelationshipTerminated : RelationshipEvent;

[EventType(EventTypes.SupplierProgressed)]
public sealed record SupplierProgressed(int Level, SupplierMilestone? Milestone) : RelationshipEvent;

[EventType(EventTypes.RelationshipActivated)]
public sealed record RelationshipActivated(long Seconds) : RelationshipEvent;

[EventType(EventTypes.MessageSent)]
public sealed record MessageSent(string MessageId) : RelationshipEvent;
