namespace ActorPlatform.Grains.SupplyChain.Agreements;

/// <summary>About one version of a text. An agreement's event is raised once for each party.</summary>
public abstract record TextEvent : DomainEvent
{
    [DataKey("type")]
    public AgreementType AgreementType { get; init; }
    public int Version { get; init; }
}

public abstract record AgreementEvent : TextEvent
{
    public override string?[] LivePages(AuditEvent stored) => [stored.OrgId];
}

[EventType(EventTypes.TemplateCreated)]
public sealed record TemplateCreated : TextEvent;

[EventType(EventTypes.TemplateApproved)]
public sealed record TemplateApproved : TextEvent;

[EventType(EventTypes.TemplateRetired)]
public sealed record TemplateRetired : TextEvent;

[EventType(EventTypes.AgreementPresented)]
public sealed record AgreementPresented : AgreementEvent;

[EventType(EventTypes.AgreementSigned)]
public sealed record AgreementSigned : AgreementEvent;

[EventType(EventTypes.AgreementDeclined)]
public sealed record AgreementDeclined : AgreementEvent;

[EventType(EventTypes.AgreementSuperseded)]
public sealed record AgreementSuperseded : AgreementEvent;

[EventType(EventTypes.AgreementExpired)]
public sealed record AgreementExpired : AgreementEvent;

[EventType(EventTypes.SignatureAdded)]
public sealed record SignatureAdded(string PartyId, string TextSha256) : AgreementEvent;

[EventType(EventTypes.AgreementPrinted)]
public sealed record AgreementPrinted(string PdfSha256) : DomainEvent;
