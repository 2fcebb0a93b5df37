namespace ActorPlatform.Grains.Tenancy.Profiles;

/// <summary>It names the fields that changed, never their values.</summary>
[EventType(EventTypes.ProfileUpdated)]
public sealed record ProfileUpdated(string Fields) : DomainEvent;

[EventType(EventTypes.EmergencyContactViewed)]
public sealed record EmergencyContactViewed : DomainEvent;
