using ActorPlatform.Grains.Tenancy.Flows;

namespace ActorPlatform.Grains.Tenancy.Tenants;

/// <summary>
/// The roles of one tenant. A business takes them from its flow; a bank's and the platform's are fixed.
/// </summary>
public sealed record RolePermissions(
    string UserType,
    string ScopeType,
    IReadOnlyDictionary<string, IReadOnlyList<string>> Roles
)
{
    public const string PlatformAdmin = "PLATFORM_ADMIN";
    public const string Reviewer = "REVIEWER";

    private static readonly string[] Reading =
    [
        Permissions.ReadTenant,
        Permissions.ReadDashboard,
        Permissions.ReadUsers,
    ];

    private static readonly string[] Reviewing = [.. Reading, Permissions.ReadAudit, Permissions.ReviewCases];

    // What a tenant that waits for approval can do: look around, and complete its case.
    private static readonly string[] WhilePending = [.. Reading, Permissions.ManageTenant, Permissions.SendMessages];

    public static readonly RolePermissions Platform = new(
        "SERVICE_PROVIDER",
        "GLOBAL",
        new Dictionary<string, IReadOnlyList<string>>
        {
            [Reviewer] = Reviewing,
            [PlatformAdmin] = [.. Reviewing, Permissions.ManagePlatform, Permissions.CreateOrgs],
        }
    );

    public static readonly RolePermissions Bank = new(
        "BANK",
        "BANK_PORTFOLIO",
        new Dictionary<string, IReadOnlyList<string>> { ["BANK_VIEWER"] = [.. Reading, Permissions.ReadClients] }
    );

    /// <summary>The role of a person for whom none is named: the one that can do least.</summary>
    public string DefaultRole =>
        Roles.OrderBy(role => role.Value.Count).ThenBy(role => role.Key, StringComparer.Ordinal).First().Key;

    /// <summary>
    /// Every request needs it, so it is cached for each version of the tenant's state.
    /// </summary>
    public static RolePermissions Of(Tenant tenant, FlowCatalogue flows) =>
        flows.RolesByTenant.GetOrAdd(tenant, WorkOut, flows);

    private static RolePermissions WorkOut(Tenant tenant, FlowCatalogue flows) =>
        tenant.TenantKind switch
        {
            TenantKind.Platform => Platform,
            TenantKind.Bank => Bank,

            // A tenant outlives its flow's file: without one, it goes on with the roles that it was given.
            _ => (flows.Find(tenant.Flow) is { } flow ? Of(flow, tenant) : tenant.FoundingRoles!).Keeping(permission =>
                (tenant.Approval == Approval.Approved || WhilePending.Contains(permission))
                && !tenant.Locks(permission)
                && flows.PlanOf(tenant)?.Withholds.Contains(permission) != true
            ),
        };

    /// <summary>
    /// The flow's roles that are on offer in a tenant, with its own administering role given full powers.
    /// </summary>
    public static RolePermissions Of(Flow flow, Tenant? tenant = null) =>
        new(
            flow.UserType,
            $"{flow.UserType}_TENANT",
            flow.Roles.Where(role => tenant?.Segment is not { Roles: [_, ..] offered } || offered.Contains(role.Key))
                .ToDictionary(
                    role => role.Key,
                    role =>
                        role.Key == tenant?.AdministratorRole
                            ? [.. role.Value.Union(flow.Roles[flow.AdministratorRole])]
                            : role.Value
                )
        );

    public IReadOnlyList<string> PermissionsOf(IEnumerable<string?> roles) =>
        [.. roles.SelectMany(role => Roles.GetValueOrDefault(role ?? "", [])).Distinct()];

    public IReadOnlyList<string> Read(Input input, IEnumerable<string?>? typed, string field = "roles")
    {
        var roles = (typed ?? [DefaultRole])
            .Select(role => role?.Trim().ToUpperInvariant() ?? "")
            .Distinct()
            .Order()
            .ToList();
        input.Check(roles.Count > 0 && roles.All(Roles.ContainsKey), field, EnumText.Expected(Roles.Keys));
        return roles;
    }

    private RolePermissions Keeping(Func<string, bool> keep) =>
        this with
        {
            Roles = Roles.ToDictionary(role => role.Key, IReadOnlyList<string> (role) => [.. role.Value.Where(keep)]),
        };
}
