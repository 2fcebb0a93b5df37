using ActorPlatform.Grains.Flows;

namespace ActorPlatform.Grains.Tenants;

/// <summary>
/// The roles of one tenant. A business takes them from its flow; a bank's and the platform's are fixed.
/// </summary>
public sealed record RoleBook(
    string UserType,
    string ScopeType,
    IReadOnlyDictionary<string, IReadOnlyList<string>> Roles
)
{
    public const string PlatformAdmin = "PLATFORM_ADMIN";
    public const string Reviewer = "REVIEWER";

    private static readonly string[] Reading = [Permissions.ReadTenant, Permissions.ReadUsers];

    public static readonly RoleBook Platform = new(
        "SERVICE_PROVIDER",
        "GLOBAL",
        new Dictionary<string, IReadOnlyList<string>>
        {
            [Reviewer] = [.. Reading, Permissions.ReadAudit, Permissions.ReviewCases],
            [PlatformAdmin] = [.. Reading, Permissions.ReadAudit, Permissions.ReviewCases, Permissions.ManagePlatform],
        }
    );

    public static readonly RoleBook Bank = new(
        "BANK",
        "BANK_PORTFOLIO",
        new Dictionary<string, IReadOnlyList<string>> { ["BANK_VIEWER"] = Reading }
    );

    public static RoleBook Of(Tenant tenant, FlowCatalogue flows) =>
        tenant.TenantKind switch
        {
            TenantKind.Platform => Platform,
            TenantKind.Bank => Bank,

            // A tenant outlives its flow's file: without one, it goes on with the roles that it was given.
            _ => flows.Find(tenant.Flow) is { } flow ? Of(flow) : tenant.FoundingRoles!,
        };

    public static RoleBook Of(Flow flow) => new(flow.UserType, $"{flow.UserType}_TENANT", flow.Roles);

    public IReadOnlyList<string> PermissionsOf(IEnumerable<string> roles) =>
        [.. roles.SelectMany(role => Roles.GetValueOrDefault(role, [])).Distinct()];

    public IReadOnlyList<string> Read(Input input, IEnumerable<string?> typed)
    {
        var roles = typed.Select(role => role?.Trim().ToUpperInvariant() ?? "").Distinct().Order().ToList();
        input.Check(roles.Count > 0 && roles.All(Roles.ContainsKey), "roles", EnumText.Expected(Roles.Keys));
        return roles;
    }
}
