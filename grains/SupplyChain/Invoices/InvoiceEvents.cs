namespace ActorPlatform.Grains.SupplyChain.Invoices;

/// <summary>It is raised once for each party.</summary>
public abstract record InvoiceEvent : DomainEvent
{
    public string RelationshipId { get; init; } = "";
    public string BuyerId { get; init; } = "";
    public InvoiceStatus Status { get; init; }
    public decimal Amount { get; init; }
    public string Currency { get; init; } = "";
}

public abstract record ApprovalEvent : InvoiceEvent
{
    public bool NotDuplicate { get; init; }
}

[EventType(EventTypes.InvoiceSubmitted)]
public sealed record InvoiceSubmitted : InvoiceEvent;

[EventType(EventTypes.GoodsReceived)]
public sealed record GoodsReceived : InvoiceEvent;

[EventType(EventTypes.InvoiceRejected)]
public sealed record InvoiceRejected : InvoiceEvent;

[EventType(EventTypes.InvoiceCancelled)]
public sealed record InvoiceCancelled : InvoiceEvent;

[EventType(EventTypes.ApprovalGiven)]
public sealed record ApprovalGiven : ApprovalEvent;

[EventType(EventTypes.InvoiceApproved)]
public sealed record InvoiceApproved : ApprovalEvent;

[EventType(EventTypes.InvoicePartlyPaid)]
public sealed record InvoicePartlyPaid(decimal Paid) : InvoiceEvent;

/// <summary>Format 1 did not record the amount of the payment.</summary>
[EventType(EventTypes.InvoicePaid)]
public sealed record InvoicePaid(decimal? Paid) : InvoiceEvent;
