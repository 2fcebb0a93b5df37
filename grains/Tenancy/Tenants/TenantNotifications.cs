using ActorPlatform.Grains.Tenancy.Notifications;

namespace ActorPlatform.Grains.Tenancy.Tenants;

public sealed class TenantNotifications(NotificationFactory make, Recipients recipients, IQueries queries)
    : INotifications
{
    public async Task<IEnumerable<Entity>> For(AuditEvent stored, DomainEvent raised) =>
        raised switch
        {
            TenantSuspended or TenantReinstated or TenantClosed => await ToAdministrators(stored),
            BanksNamed named => await ToNamedBanks(stored, named),
            _ => [],
        };

    private async Task<IEnumerable<Entity>> ToAdministrators(AuditEvent stored)
    {
        var tenant = await queries.Get<Tenant>(stored.SubjectId);
        var values = new Dictionary<string, string> { ["name"] = tenant.Name, ["event"] = stored.Type };
        return (await recipients.Administrators(tenant)).ConvertAll(user =>
            make.Mail(user.Email, "tenant_status", values)
        );
    }

    private async Task<IEnumerable<Entity>> ToNamedBanks(AuditEvent stored, BanksNamed named)
    {
        var client = await queries.Get<Tenant>(stored.SubjectId);
        var message = Phrase.Of("{0} has named you as its bank.", client.LegalName);
        return (await recipients.Members(named.Added)).ConvertAll(user => make.Notice(user, message, client.Id));
    }
}
