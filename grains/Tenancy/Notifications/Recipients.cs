using ActorPlatform.Grains.Tenancy.Flows;
using ActorPlatform.Grains.Tenancy.Tenants;
using ActorPlatform.Grains.Tenancy.Users;

namespace ActorPlatform.Grains.Tenancy.Notifications;

/// <summary>Finds the active people who are to be told.</summary>
public sealed class Recipients(IQueries queries, FlowCatalogue flows)
{
    // Beyond this many, the rest of a team sees the work in its lists.
    private const int MaxRecipients = 50;

    /// <summary>The reviewers or, while there is none, the administrators.</summary>
    public async Task<List<User>> Reviewers()
    {
        var staff = await Members(Ids.Platform);
        return staff.FindAll(user => user.Roles.Contains(RolePermissions.Reviewer)) is [_, ..] reviewers
            ? reviewers
            : staff;
    }

    public async Task<List<User>> Members(params IEnumerable<string> tenantIds)
    {
        var pages = await Task.WhenAll(tenantIds.Select(id => Tagged(id, User.StatusTag(id, UserStatus.Active))));
        return [.. pages.SelectMany(page => page.Items)];
    }

    /// <summary>A tenant's users whose roles give them any of the permissions.</summary>
    public async Task<List<User>> Holders(Tenant tenant, params string[] permissions)
    {
        var roles = RolePermissions.Of(tenant, flows).Roles.Where(role => role.Value.Intersect(permissions).Any());
        var pages = await Task.WhenAll(roles.Select(role => Tagged(tenant.Id, User.RoleTag(tenant.Id, role.Key))));
        return [.. pages.SelectMany(page => page.Items).DistinctBy(user => user.Id)];
    }

    public async Task<List<User>> Active(params IEnumerable<string?> userIds)
    {
        var users = await Task.WhenAll(userIds.OfType<string>().Distinct().Select(queries.Find<User>));
        return [.. users.OfType<User>().Where(user => user.Status == UserStatus.Active)];
    }

    public Task<List<User>> Administrators(Tenant tenant) => Active(tenant.Administrators.Take(MaxRecipients));

    private Task<Page<User>> Tagged(string tenantId, string? tag) =>
        queries.List<User>(
            new Query(TenantScope.OwnedBy(tenantId), new(MaxRecipients)) { Tag = tag }.Where(
                "status",
                UserStatus.Active.Text()
            )
        );
}
