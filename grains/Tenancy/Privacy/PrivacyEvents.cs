namespace ActorPlatform.Grains.Tenancy.Privacy;

[EventType(EventTypes.PersonalDataExported)]
public sealed record PersonalDataExported : DomainEvent;

[EventType(EventTypes.UserErased)]
public sealed record UserErased : DomainEvent;
