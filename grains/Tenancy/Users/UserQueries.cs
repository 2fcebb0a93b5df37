using ActorPlatform.Grains.Tenancy.Tenants;

namespace ActorPlatform.Grains.Tenancy.Users;

public static class UserQueries
{
    /// <summary>Unlike <see cref="Tenant.Administrators"/>, this has those with an unproved address too.</summary>
    public static async Task<List<User>> ActiveAdministrators(this IQueries queries, Tenant tenant)
    {
        var holders = new Query(TenantScope.OwnedBy(tenant.Id), new(Paging.MaxLimit))
        {
            Tag = User.RoleTag(tenant.Id, tenant.AdministratorRole ?? ""),
        };
        return await queries.ToList<User>(holders.Where("status", UserStatus.Active.Text()));
    }
}
