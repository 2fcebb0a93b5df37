namespace ActorPlatform.Grains.Tenants;

/// <summary>
/// The three scopes: a tenant sees itself, a bank also reads its portfolio, and staff read everything.
/// </summary>
public static class Access
{
    public static bool IsStaff(Caller caller) => caller.User?.Scope.TenantKind == TenantKind.Platform;

    public static Refusal? Need(Caller caller, string permission) =>
        caller switch
        {
            { User: null } => Refusal.NotSignedIn,
            _ when caller.Can(permission) => null,
            { User.TwoFactorSetupRequired: true } => Refusal.TwoFactorSetupRequired,
            _ => Refusal.NotAllowed,
        };

    /// <summary>A tenant outside the caller's scope is "not found", whatever their role.</summary>
    public static Refusal? Need(Caller caller, string permission, Tenant tenant) =>
        caller.User is null || Sees(caller, tenant) ? Need(caller, permission) : Refusal.NotFound;

    /// <summary>Staff manage their own people and the banks', but never act inside a business.</summary>
    public static Refusal? ToManageUsers(Caller caller, Tenant tenant) =>
        tenant.TenantKind switch
        {
            not TenantKind.Business => Need(caller, Permissions.ManagePlatform, tenant),
            _ => Need(caller, Permissions.ManageUsers, tenant),
        };

    /// <summary>The rows of the caller's own tenant; for staff, all rows.</summary>
    public static Reach Own(Caller caller) =>
        IsStaff(caller) ? Reach.Everything : Reach.OwnedBy(caller.User!.Scope.TenantId);

    private static bool Sees(Caller caller, Tenant tenant) =>
        IsStaff(caller)
        || caller.User!.Scope.TenantId == tenant.Id
        || tenant.BankIds.Contains(caller.User.Scope.TenantId);
}
