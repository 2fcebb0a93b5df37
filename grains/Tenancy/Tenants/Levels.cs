namespace ActorPlatform.Grains.Tenancy.Tenants;

/// <summary>The terms that a tenant has signed, while they last.</summary>
public sealed record SignedTerms(string AgreementId, DateTime? ExpiresAt);

/// <summary>A tenant's access level is never stored: it follows from its milestones, so none can be skipped.</summary>
public static class Levels
{
    public static bool HasReached(this Tenant tenant, Milestone milestone) =>
        milestone switch
        {
            Milestone.Kyc => tenant.Approval == Approval.Approved,
            Milestone.BankDetails => tenant.BankAccount is not null,
            Milestone.Agreement => tenant.Terms is not null,
            Milestone.BankVerified => tenant.BankAccount?.Status == BankStatus.Verified,
            _ => true,
        };

    public static bool Locks(this Tenant tenant, string permission) =>
        tenant.Levels.Skip(tenant.Level).Any(level => level.Unlocks.Contains(permission));

    /// <summary>Whether it may trade: it has every level up to that of the agreement.</summary>
    public static bool IsOnboarded(this Tenant tenant) =>
        tenant.Levels.Skip(tenant.Level).All(level => level.Needs != Milestone.Agreement);

    /// <summary>Adds an event for each level that a change takes the tenant up or down.</summary>
    public static Change<Tenant> Levelled(this Change<Tenant> change, Tenant before)
    {
        var (from, to) = (before.Level, change.State!.Level);
        for (var step = Math.Sign(to - from); from != to; from += step)
        {
            change = change.Raise(new AccessLevelChanged(before.Trading, from, from + step));
        }

        return change;
    }

    public static Change<Tenant>? Lapse(Tenant tenant, DateTime now) =>
        tenant.Terms?.ExpiresAt <= now ? Change.To(tenant with { Terms = null }).Levelled(tenant) : null;
}
