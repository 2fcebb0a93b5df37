namespace ActorPlatform.Common;

public static class Permissions
{
    public const string ReadTenant = "tenant.read";
    public const string ManageTenant = "tenant.manage";
    public const string ReadDashboard = "dashboard.read";
    public const string ReadUsers = "users.read";
    public const string ManageUsers = "users.manage";
    public const string ManageWorkspaces = "workspaces.manage";

    /// <summary>API keys, domains and single sign-on: whatever decides who else gets in.</summary>
    public const string ManageAccess = "access.manage";
    public const string ReadAudit = "audit.read";
    public const string ReadClients = "clients.read";
    public const string ConsumeQuota = "quota.consume";

    public const string ReadOwnCompliance = "compliance.own";
    public const string ReadCompliance = "compliance.read";
    public const string ManageCompliance = "compliance.manage";
    public const string ReviewCases = "cases.review";
    public const string ManagePlatform = "platform.manage";
    public const string CreateOrgs = "orgs.create";
    public const string MeterOrgs = "orgs.meter";

    /// <summary>What a flow file may give to a role. The others belong to the platform's staff and keys.</summary>
    public static readonly IReadOnlyList<string> Grantable =
    [
        ReadTenant,
        ManageTenant,
        ReadDashboard,
        ReadUsers,
        ManageUsers,
        ManageWorkspaces,
        ManageAccess,
        ReadAudit,
        ReadClients,
        ConsumeQuota,
        ReadOwnCompliance,
        ReadCompliance,
        ManageCompliance,
    ];
}
