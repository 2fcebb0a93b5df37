namespace ActorPlatform.Common;

public static class Permissions
{
    public const string ReadTenant = "tenant.read";
    public const string ReadUsers = "users.read";
    public const string ManageUsers = "users.manage";
    public const string ReadAudit = "audit.read";
    public const string ReviewCases = "cases.review";
    public const string ManagePlatform = "platform.manage";

    /// <summary>What a flow file may give to a role. The others belong to platform staff.</summary>
    public static readonly IReadOnlyList<string> Grantable = [ReadTenant, ReadUsers, ManageUsers, ReadAudit];
}
