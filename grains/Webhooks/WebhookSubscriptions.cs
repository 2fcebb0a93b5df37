using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;

namespace ActorPlatform.Grains.Webhooks;

/// <summary>One receiver. Its secrets are encrypted, since signing needs them whole.</summary>
public sealed record Webhook(string Id, string Url, IReadOnlyList<string> EventTypes, byte[] Secret, DateTime CreatedAt)
{
    public bool Enabled { get; init; } = true;

    public byte[]? FormerSecret { get; init; }

    public DateTime? FormerUntil { get; init; }

    public static string NewSecret() => $"whsec_{Convert.ToBase64String(RandomNumberGenerator.GetBytes(32))}";

    public bool Wants(AuditEvent e) =>
        Enabled
        && e.At >= CreatedAt
        && (
            e.Type == ActorPlatform.Audit.EventTypes.WebhookTested
                ? e.Data["webhookId"] == Id
                : EventTypes is [] || EventTypes.Contains(e.Type)
        );

    public string[] Secrets(Keyring keys, DateTime now) =>
        [
            .. new[] { Secret, now < FormerUntil ? FormerSecret : null }
                .OfType<byte[]>()
                .Select(secret => Encoding.ASCII.GetString(keys.Open(secret, Id))),
        ];

    public WebhookView View() => new(Id, Url, EventTypes, Enabled, CreatedAt);
}

/// <summary>All of a tenant's receivers, so that a batch of events finds them by key.</summary>
public sealed record WebhookSubscriptions : Entity, IKind
{
    public const int MaxWebhooks = 10;

    public static string Kind => Kinds.WebhookBook;

    public ImmutableList<Webhook> Webhooks { get; init; } = [];

    public static string IdOf(string? tenantId) => Ids.Beside(tenantId ?? "", Kind) ?? "";

    /// <summary>Reads the receivers of a batch, and gives the deliveries that each of its events is owed.</summary>
    public static async Task<Func<AuditEvent, IEnumerable<WebhookDelivery>>> Owed(
        IEnumerable<AuditEvent> events,
        IQueries queries,
        DateTime now
    )
    {
        var subscriptionsByTenant = await queries.ById<WebhookSubscriptions>(
            events.Select(e => e.OrgId).Append(Ids.Platform).Select(IdOf)
        );
        return e =>
            from id in new[] { Ids.Platform, e.OrgId }.Distinct()
            from webhook in subscriptionsByTenant.GetValueOrDefault(IdOf(id))?.Webhooks ?? []
            where webhook.Wants(e)
            select WebhookDelivery.Of(e, webhook, id, now);
    }

    public Webhook? Find(string webhookId) => Webhooks.Find(webhook => webhook.Id == webhookId);

    /// <summary>Adds, replaces or, with no new one, removes a receiver.</summary>
    public Change<WebhookSubscriptions> With(Webhook? old, Webhook? next, string type) =>
        Change
            .To(
                this with
                {
                    Webhooks =
                        old is null ? Webhooks.Add(next!)
                        : next is null ? Webhooks.Remove(old)
                        : Webhooks.Replace(old, next),
                }
            )
            .Raise(type, ("webhookId", (next ?? old)!.Id));
}
