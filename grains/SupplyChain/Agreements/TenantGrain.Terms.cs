using ActorPlatform.Grains.SupplyChain.Agreements;

namespace ActorPlatform.Grains.Tenancy.Tenants;

public interface ITermsTenant : IGrainWithStringKey
{
    /// <summary>The terms that wait or were signed on this template, or else new ones.</summary>
    Task<Result<AgreementView>> PresentTerms(Caller caller, Template template);
}

public sealed partial class TenantGrain : ITermsTenant, IAgreementOwner
{
    /// <summary>Terms that end this soon can be signed again, so that access has no gap.</summary>
    private static readonly TimeSpan RenewalWindow = TimeSpan.FromDays(30);

    public async Task<Result<AgreementView>> PresentTerms(Caller caller, Template template)
    {
        var tenant = (await Snapshot())!;
        var held = await Queries.Find<Agreement>(tenant.PresentedId ?? tenant.Terms?.AgreementId ?? "");
        if (
            tenant.PresentedId is not null
            || (held?.TemplateId == template.Id && !(held.ExpiresAt < Now + RenewalWindow))
        )
        {
            return await Repeat(caller, tenant, held!.View(Keys));
        }

        var agreement = Agreement.Of(template, Id, [tenant], [], Now) with { Supersedes = held?.Id };
        return await Commit<AgreementView>(
            caller,
            agreement.AddTo(Change.To(tenant with { PresentedId = agreement.Id })),
            _ => agreement.View(Keys)
        );
    }

    public async Task Follow(Agreement agreement) =>
        await CommitIfAny(TermsRules.Follow((await Snapshot())!, agreement));
}
