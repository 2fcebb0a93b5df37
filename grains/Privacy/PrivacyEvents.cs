namespace ActorPlatform.Grains.Privacy;

[EventType(EventTypes.PersonalDataExported)]
public sealed record PersonalDataExported : DomainEvent;

[EventType(EventTypes.UserErased)]
public sealed record UserErased : DomainEvent;
