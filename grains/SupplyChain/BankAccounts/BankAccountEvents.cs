namespace ActorPlatform.Grains.SupplyChain.BankAccounts;

public abstract record BankDetailsEvent(int Revision) : DomainEvent;

[EventType(EventTypes.BankDetailsSubmitted)]
public sealed record BankDetailsSubmitted(int Revision) : BankDetailsEvent(Revision);

/// <summary>Details that had been verified were replaced.</summary>
[EventType(EventTypes.BankDetailsChanged)]
public sealed record BankDetailsChanged(int Revision) : BankDetailsEvent(Revision);

[EventType(EventTypes.BankDetailsVerified)]
public sealed record BankDetailsVerified(int Revision) : BankDetailsEvent(Revision);

[EventType(EventTypes.BankDetailsRevealed)]
public sealed record BankDetailsRevealed(int Revision) : DomainEvent;

[EventType(EventTypes.BankDetailsRejected)]
public sealed record BankDetailsRejected(int Revision) : BankDetailsEvent(Revision)
{
    public override string?[] LivePages(AuditEvent stored) => [stored.OrgId];
}
