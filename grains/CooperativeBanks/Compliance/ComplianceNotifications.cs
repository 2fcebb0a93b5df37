using ActorPlatform.Grains.Tenancy.Notifications;
using ActorPlatform.Grains.Tenancy.Tenants;
using ActorPlatform.Grains.Tenancy.Users;

namespace ActorPlatform.Grains.CooperativeBanks.Compliance;

public sealed class ComplianceNotifications(
    NotificationFactory make,
    Recipients recipients,
    IQueries queries,
    Catalogue catalogue
) : INotifications
{
    private const int ListedReviews = 20;

    public async Task<IEnumerable<Entity>> For(AuditEvent stored, DomainEvent raised) =>
        raised switch
        {
            SetupCompleted => await AboutSetup(stored),
            ReviewsDue due => await AboutReviews(stored, due),
            _ => [],
        };

    private async Task<IEnumerable<Entity>> AboutSetup(AuditEvent stored)
    {
        var tenant = await queries.Get<Tenant>(stored.SubjectId);
        var values = new Dictionary<string, string>(stored.Data) { ["name"] = tenant.Name };
        return (await recipients.Administrators(tenant)).ConvertAll(user => make.Mail(user.Email, stored.Type, values));
    }

    /// <summary>
    /// Each requirement goes to its owner or, without an active one, to those who manage the registry.
    /// </summary>
    private async Task<IEnumerable<Entity>> AboutReviews(AuditEvent stored, ReviewsDue period)
    {
        var registry = await queries.Get<Registry>(stored.SubjectId);
        var tenant = await queries.Get<Tenant>(stored.OrgId);
        var requirements = await Registry.Requirements(tenant.Id, queries, catalogue);
        var due = registry
            .ToRemindOf(requirements, period.After, period.Through)
            .OrderBy(one => one.NextReview)
            .ToList();
        var owners = await recipients.Active(due.Select(one => one.OwnerId));
        var managers = await recipients.Holders(tenant, Permissions.ManageCompliance);
        var byUser =
            from one in due
            from user in owners.FindAll(owner => owner.Id == one.OwnerId) is [_] owner ? owner : managers
            group (User: user, Requirement: one) by user.Id;
        return
        [
            .. byUser.SelectMany(list =>
                Reminder(list.First().User, [.. list.Select(each => each.Requirement)], stored, tenant)
            ),
        ];
    }

    private Entity[] Reminder(User user, List<Requirement> due, AuditEvent stored, Tenant tenant)
    {
        var lines = due.Take(ListedReviews).Select(one => $"{one.NextReview:O}  {one.Item.Code}  {one.Item.Title}");
        var values = new Dictionary<string, string>
        {
            ["name"] = tenant.Name,
            ["count"] = $"{due.Count}",
            ["more"] = $"{Math.Max(0, due.Count - ListedReviews)}",
            ["list"] = string.Join('\n', lines),
        };
        return
        [
            make.Notice(user, Phrase.Of("Compliance reviews due: {0}.", due.Count), stored.SubjectId),
            make.Mail(user.Email, stored.Type, values),
        ];
    }
}
