namespace ActorPlatform.Grains.Tenancy.Sso;

[EventType(EventTypes.SsoConfigured)]
public sealed record SsoConfigured(string Issuer, bool ProviderChanged) : DomainEvent;

[EventType(EventTypes.SsoRemoved)]
public sealed record SsoRemoved(bool ProviderChanged) : DomainEvent;

/// <summary>An account is an existing one if it has been signed in to before.</summary>
[EventType(EventTypes.SsoLinked)]
public sealed record SsoLinked(bool Existing) : DomainEvent;
