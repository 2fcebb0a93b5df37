namespace ActorPlatform.Grains.Tenancy.Invitations;

public abstract record InvitationEvent : DomainEvent
{
    /// <summary>Only an invitation to a supplier has one.</summary>
    public string? RelationshipId { get; init; }
}

/// <summary>An invitation that was imported without mail has neither of these.</summary>
public abstract record InvitationIssued : InvitationEvent
{
    public string? MailId { get; init; }
    public DateTime? SendAt { get; init; }
}

[EventType(EventTypes.InvitationCreated)]
public sealed record InvitationCreated : InvitationIssued;

[EventType(EventTypes.InvitationResent)]
public sealed record InvitationResent : InvitationIssued;

[EventType(EventTypes.InvitationLinkCopied)]
public sealed record InvitationLinkCopied : InvitationEvent;

[EventType(EventTypes.InvitationOpened)]
public sealed record InvitationOpened : InvitationEvent;

[EventType(EventTypes.InvitationAccepted)]
public sealed record InvitationAccepted : InvitationEvent;

[EventType(EventTypes.InvitationExpired)]
public sealed record InvitationExpired : InvitationEvent;

[EventType(EventTypes.InvitationWanted)]
public sealed record InvitationWanted : InvitationEvent;

[EventType(EventTypes.InvitationCancelled)]
public sealed record InvitationCancelled(CancelReason Reason) : InvitationEvent;
