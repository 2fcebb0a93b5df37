using ActorPlatform.Grains.ApiKeys;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Notifications;

/// <summary>What every administrator is told about the ways into their organisation.</summary>
public sealed partial class Correspondence
{
    private async Task<List<Entity>> AboutProvider(AuditEvent e)
    {
        var tenant = (await queries.Find<Tenant>(e.SubjectId))!;
        var values = new Dictionary<string, string>(e.Data) { ["name"] = tenant.Name };
        var administrators = await queries.ActiveAdministrators(tenant);
        return [.. administrators.Select(user => Letter(user.Email, "sso_changed", values))];
    }

    /// <summary>Whoever made a key may still know it. The message does not name them, as they may be erased.</summary>
    private async Task<List<Entity>> AboutLeaversKeys(AuditEvent e)
    {
        var tenant = (await queries.Find<Tenant>(e.OrgId!))!;
        if (e.Type == EventTypes.UserChanged && !EndsAccess(e, RolePermissions.Of(tenant, flows)))
        {
            return [];
        }

        var live = new Query(TenantScope.OwnedBy(tenant.Id), new(Paging.MaxLimit)) { Without = "revokedAt" };
        var names = new List<string>();
        foreach (var key in await queries.ToList<ApiKey>(live))
        {
            if (key.WorksAt(clock.Now) && key.CreatedAt <= e.At && await key.CreatorId(queries) == e.UserId)
            {
                names.Add(key.Name);
            }
        }

        if (names is [])
        {
            return [];
        }

        var message = Phrase.Of(
            "These API keys were made by someone who has lost their access, and still work: {0}. Replace them.",
            string.Join(", ", names)
        );
        var values = new Dictionary<string, string> { ["name"] = tenant.Name, ["keys"] = string.Join(", ", names) };
        var administrators = await queries.ActiveAdministrators(tenant);
        return
        [
            .. administrators.Select(user => Note(user, message, Ids.Beside(tenant.Id, Kinds.ApiKey)!)),
            .. administrators.Select(user => Letter(user.Email, "keys_of_leaver", values)),
        ];
    }

    private static bool EndsAccess(AuditEvent changed, RolePermissions rolePermissions)
    {
        var now = Membership.From(changed);
        var formerRoles = changed.Data.GetValueOrDefault("previousRoles", "").Split(',');
        return changed.Data.GetValueOrDefault("previousStatus") == UserStatus.Active.Text()
            && (
                now.Status == UserStatus.Disabled
                || (ApiKey.AreMadeBy(formerRoles, rolePermissions) && !ApiKey.AreMadeBy(now.Roles, rolePermissions))
            );
    }
}
