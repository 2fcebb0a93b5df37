using ActorPlatform.Grains.Tenancy.Tenants;

namespace ActorPlatform.Grains.CooperativeBanks.Compliance;

public static class ComplianceAccess
{
    private static readonly Refusal Incomplete = Refusal.Conflict(
        Registries.IncompleteCode,
        "This opens once your bank's administrator has finished the setup."
    );

    public static Refusal? ToRead(Caller caller, Tenant tenant) =>
        Access.ToSee(caller, Permissions.ReadOwnCompliance, tenant) ?? UnlessSetUp(tenant);

    public static Refusal? ToAct(Caller caller, string permission, Tenant tenant) =>
        Access.ToAct(caller, permission, tenant) ?? UnlessSetUp(tenant);

    /// <summary>Anyone else sees only their own branches, and what they own.</summary>
    public static bool SeesAll(Caller caller) => Access.IsStaff(caller) || caller.Can(Permissions.ReadCompliance);

    private static Refusal? UnlessSetUp(Tenant tenant) =>
        tenant.Segment?.NextStep != NextStep.ComplianceSetup ? Refusal.NotFound
        : tenant.NextStep == NextStep.None ? null
        : Incomplete;
}
