using ActorPlatform.Grains.Tenancy.Tenants;

namespace ActorPlatform.Grains.SupplyChain.Agreements;

public static class TermsRules
{
    /// <summary>Only the agreement that the tenant waits for counts, so a replay undoes nothing.</summary>
    public static Change<Tenant>? Follow(Tenant tenant, Agreement agreement) =>
        agreement.Id != tenant.PresentedId || agreement.Status == AgreementStatus.Presented
            ? null
            : Change
                .To(
                    tenant with
                    {
                        PresentedId = null,
                        Terms = agreement.SignedAt is null ? tenant.Terms : new(agreement.Id, agreement.ExpiresAt),
                    }
                )
                .Levelled(tenant);
}
