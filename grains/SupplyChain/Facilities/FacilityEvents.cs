namespace ActorPlatform.Grains.SupplyChain.Facilities;

[EventType(EventTypes.FacilityRequested)]
public sealed record FacilityRequested : DomainEvent;

[EventType(EventTypes.FacilityWithdrawn)]
public sealed record FacilityWithdrawn : DomainEvent;

[EventType(EventTypes.FacilityDeclined)]
public sealed record FacilityDeclined : DomainEvent;

[EventType(EventTypes.FacilityOffered)]
public sealed record FacilityOffered : DomainEvent;

[EventType(EventTypes.FacilityActivated)]
public sealed record FacilityActivated : DomainEvent;

[EventType(EventTypes.FacilityDrawn)]
public sealed record FacilityDrawn(string InvoiceId) : DomainEvent;

[EventType(EventTypes.FacilityRepaid)]
public sealed record FacilityRepaid(string InvoiceId) : DomainEvent;
