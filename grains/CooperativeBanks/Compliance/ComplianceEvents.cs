namespace ActorPlatform.Grains.CooperativeBanks.Compliance;

public abstract record RequirementEvent : DomainEvent
{
    public string Code { get; init; } = "";
    public ComplianceStatus? Status { get; init; }

    /// <summary>Free text may name people, so the trail holds only its digest.</summary>
    public string? MessageSha256 { get; init; }
}

[EventType(EventTypes.SetupStarted)]
public sealed record SetupStarted(string? Flow) : DomainEvent;

[EventType(EventTypes.SetupStepReached)]
public sealed record SetupStepReached(int Step) : DomainEvent;

[EventType(EventTypes.StructureUploaded)]
public sealed record StructureUploaded : DomainEvent;

[EventType(EventTypes.SetupCompleted)]
public sealed record SetupCompleted(int Requirements, int Directions, int Invitations) : DomainEvent;

[EventType(EventTypes.StructureCreated)]
public sealed record StructureCreated(int Staff) : DomainEvent;

[EventType(EventTypes.RecordAdded)]
public sealed record RecordAdded(string List, string RowId) : DomainEvent;

[EventType(EventTypes.RecordChanged)]
public sealed record RecordChanged(string List, string RowId) : DomainEvent;

[EventType(EventTypes.RecordRemoved)]
public sealed record RecordRemoved(string List, string RowId) : DomainEvent;

[EventType(EventTypes.BranchesAssigned)]
public sealed record BranchesAssigned(IReadOnlyList<string> BranchIds) : DomainEvent;

[EventType(EventTypes.BankClassified)]
public sealed record BankClassified(int Tier, int CyberLevel, int? PreviousTier = null) : DomainEvent;

[EventType(EventTypes.ReviewsDue)]
public sealed record ReviewsDue(DateOnly After, DateOnly Through) : DomainEvent;

[EventType(EventTypes.RequirementCreated)]
public sealed record RequirementCreated : RequirementEvent;

[EventType(EventTypes.RequirementUpdated)]
public sealed record RequirementUpdated : RequirementEvent;

[EventType(EventTypes.RequirementReviewed)]
public sealed record RequirementReviewed : RequirementEvent;

[EventType(EventTypes.RequirementExcluded)]
public sealed record RequirementExcluded : RequirementEvent;

[EventType(EventTypes.RequirementRestored)]
public sealed record RequirementRestored : RequirementEvent;

[EventType(EventTypes.CatalogueUpdateTaken)]
public sealed record CatalogueUpdateTaken : RequirementEvent;

[EventType(EventTypes.CatalogueUpdateDeclined)]
public sealed record CatalogueUpdateDeclined : RequirementEvent;
