namespace ActorPlatform.Grains.Tenancy.Webhooks;

public abstract record WebhookEvent : DomainEvent
{
    public string WebhookId { get; init; } = "";
}

[EventType(EventTypes.WebhookAdded)]
public sealed record WebhookAdded : WebhookEvent;

[EventType(EventTypes.WebhookChanged)]
public sealed record WebhookChanged : WebhookEvent;

[EventType(EventTypes.WebhookRemoved)]
public sealed record WebhookRemoved : WebhookEvent;

[EventType(EventTypes.WebhookSecretRotated)]
public sealed record WebhookSecretRotated : WebhookEvent;

[EventType(EventTypes.WebhookTested)]
public sealed record WebhookTested : WebhookEvent;

[EventType(EventTypes.WebhookDisabled)]
public sealed record WebhookDisabled : WebhookEvent;
