using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Notifications;

/// <summary>Finds the people who are to be told.</summary>
public sealed partial class Correspondence
{
    // Beyond this many, the rest of a team sees the work in its lists.
    private const int MaxRecipients = 50;

    /// <summary>The reviewers or, while there is none, the administrators.</summary>
    private async Task<List<User>> Reviewers()
    {
        var staff = await Members(Ids.Platform);
        return staff.FindAll(user => user.Roles.Contains(RolePermissions.Reviewer)) is [_, ..] reviewers
            ? reviewers
            : staff;
    }

    private async Task<List<User>> Members(params string[] tenantIds)
    {
        var pages = await Task.WhenAll(
            tenantIds.Select(id =>
                queries.List<User>(
                    new Query(TenantScope.OwnedBy(id), new(MaxRecipients))
                    {
                        Tag = User.StatusTag(id, UserStatus.Active),
                    }
                )
            )
        );
        return [.. pages.SelectMany(page => page.Items)];
    }

    /// <summary>A tenant's active users whose roles give them a permission.</summary>
    private async Task<List<User>> Holders(Tenant tenant, string permission)
    {
        var pages = await Task.WhenAll(
            RolePermissions
                .Of(tenant, flows)
                .Roles.Where(role => role.Value.Contains(permission))
                .Select(role =>
                    queries.List<User>(
                        new Query(TenantScope.OwnedBy(tenant.Id), new(MaxRecipients))
                        {
                            Tag = User.RoleTag(tenant.Id, role.Key),
                        }.Where("status", UserStatus.Active.Text())
                    )
                )
        );
        return [.. pages.SelectMany(page => page.Items).DistinctBy(user => user.Id)];
    }

    private async Task<List<User>> Active(params string?[] userIds)
    {
        var users = await Task.WhenAll(userIds.OfType<string>().Distinct().Select(queries.Find<User>));
        return [.. users.OfType<User>().Where(user => user.Status == UserStatus.Active)];
    }

    private Task<List<User>> Administrators(Tenant tenant) => Active([.. tenant.Administrators.Take(MaxRecipients)]);
}
