using ActorPlatform.Grains.Tenancy.Notifications;

namespace ActorPlatform.Grains.Tenancy.Webhooks;

/// <summary>The deliveries that each event is owed, and the news that a webhook was turned off.</summary>
public sealed class WebhookNotifications(NotificationFactory make, IQueries queries, Clock clock) : INotifications
{
    private Dictionary<string, WebhookSubscriptions> subscriptions = [];

    public async Task Preload(IReadOnlyList<AuditEvent> batch)
    {
        var tenantIds = batch.Select(stored => stored.OrgId).Append(Ids.Platform);
        subscriptions = await queries.ById<WebhookSubscriptions>(tenantIds.Select(WebhookSubscriptions.IdOf));
    }

    public async Task<IEnumerable<Entity>> For(AuditEvent stored, DomainEvent raised)
    {
        var deliveries =
            from tenantId in new[] { Ids.Platform, stored.OrgId }.Distinct()
            from webhook in subscriptions.GetValueOrDefault(WebhookSubscriptions.IdOf(tenantId))?.Webhooks ?? []
            where webhook.Wants(stored, raised)
            select WebhookDelivery.Of(stored, webhook, tenantId, clock.Now);
        if (raised is not WebhookDisabled)
        {
            return deliveries;
        }

        var news = new Announcement(
            "A webhook has been turned off, because its receiver said that it is gone.",
            stored.SubjectId,
            stored.OrgId == Ids.Platform ? Permissions.ManagePlatform : Permissions.ManageTenant
        );
        return [.. await make.TellOrganisation(stored, news), .. deliveries];
    }
}
