using ActorPlatform.Grains.Tenancy.Notifications;
using ActorPlatform.Grains.Tenancy.Tenants;
using ActorPlatform.Grains.Tenancy.Users;

namespace ActorPlatform.Grains.Tenancy.Sso;

public sealed class SsoNotifications(NotificationFactory make, IQueries queries) : INotifications
{
    public async Task<IEnumerable<Entity>> For(AuditEvent stored, DomainEvent raised) =>
        raised switch
        {
            SsoConfigured { ProviderChanged: true } or SsoRemoved { ProviderChanged: true } =>
                await ToEveryAdministrator(stored),
            SsoLinked { Existing: true } => await make.MailToUser(stored),
            _ => [],
        };

    private async Task<IEnumerable<Entity>> ToEveryAdministrator(AuditEvent stored)
    {
        var tenant = await queries.Get<Tenant>(stored.SubjectId);
        var values = new Dictionary<string, string>(stored.Data) { ["name"] = tenant.Name };
        return (await queries.ActiveAdministrators(tenant)).ConvertAll(user =>
            make.Mail(user.Email, "sso_changed", values)
        );
    }
}
