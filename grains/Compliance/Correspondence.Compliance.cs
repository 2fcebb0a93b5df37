using System.Globalization;
using ActorPlatform.Grains.Compliance;
using ActorPlatform.Grains.Tenants;

namespace ActorPlatform.Grains.Notifications;

public sealed partial class Correspondence
{
    private const int ListedReviews = 20;

    private async Task<List<Entity>> AboutSetup(AuditEvent e)
    {
        var tenant = (await queries.Find<Tenant>(e.SubjectId))!;
        return
        [
            .. (await Administrators(tenant)).Select(user =>
                Letter(user.Email, e.Type, new(e.Data) { ["name"] = tenant.Name })
            ),
        ];
    }

    /// <summary>Each requirement goes to its owner or, without an active one, to those who keep the registry.</summary>
    private async Task<List<Entity>> AboutReviews(AuditEvent e)
    {
        DateOnly Day(string name) => DateOnly.Parse(e.Data[name], CultureInfo.InvariantCulture);
        var (registry, tenant) = (
            (await queries.Find<Registry>(e.SubjectId))!,
            (await queries.Find<Tenant>(e.OrgId!))!
        );
        var due = registry
            .ToRemindOf(await Registry.Requirements(tenant.Id, queries, catalogue), Day("after"), Day("through"))
            .ToList();
        var owners = await Active([.. due.Select(one => one.OwnerId)]);
        var keepers = await Holders(tenant, Permissions.ManageCompliance);
        var told =
            from one in due.OrderBy(one => one.NextReview)
            from user in owners.FindAll(owner => owner.Id == one.OwnerId) is [_] owner ? owner : keepers
            group (User: user, Requirement: one) by user.Id;
        return
        [
            .. told.SelectMany(list =>
                new Entity[]
                {
                    Note(list.First().User, Phrase.Of("Compliance reviews due: {0}.", list.Count()), registry.Id),
                    Letter(
                        list.First().User.Email,
                        e.Type,
                        new()
                        {
                            ["name"] = tenant.Name,
                            ["count"] = $"{list.Count()}",
                            ["more"] = $"{Math.Max(0, list.Count() - ListedReviews)}",
                            ["list"] = string.Join(
                                '\n',
                                list.Take(ListedReviews)
                                    .Select(told =>
                                        $"{told.Requirement.NextReview:O}  {told.Requirement.Item.Code}  "
                                        + $"{told.Requirement.Item.Title}"
                                    )
                            ),
                        }
                    ),
                }
            ),
        ];
    }
}
