namespace ActorPlatform.Grains.Runtime.Mails;

[EventType(EventTypes.MailSent)]
public sealed record MailSent(string Template) : DomainEvent;

[EventType(EventTypes.MailFailed)]
public sealed record MailFailed(string Template) : DomainEvent;

[EventType(EventTypes.MailRetried)]
public sealed record MailRetried : DomainEvent;
