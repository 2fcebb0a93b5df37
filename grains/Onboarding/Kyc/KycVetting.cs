using ActorPlatform.Grains.Onboarding.Drafts;
using ActorPlatform.Grains.Tenancy.Tenants;

namespace ActorPlatform.Grains.Onboarding.Kyc;

public sealed class KycVetting(IQueries queries, Lifetimes lifetimes, Clock clock) : IVetting
{
    public async Task<CaseProgress?> FindCase(string? caseId) =>
        await queries.Find<KycCase>(caseId ?? "") is { } kyc
            ? new(kyc.Id, kyc.DraftId, kyc.Status, kyc.Application.LegalName, kyc.SharedForm)
            : null;

    public async Task<bool> HasOpenDraft(Tenant tenant) =>
        (await queries.Find<Draft>(tenant.DraftId ?? ""))?.IsExpired(clock.Now) == false;

    public Change<Tenant> StartDraft(
        Tenant tenant,
        Flow flow,
        string email,
        IReadOnlyDictionary<string, string> answers
    )
    {
        var now = clock.Now;
        var draft = Draft.New(Ids.New(Kinds.Draft), flow, email, answers, now + lifetimes.Draft, now) with
        {
            TenantId = tenant.Id,
        };
        return Change.To(tenant with { DraftId = draft.Id }).Create(draft, new DraftStarted(tenant.Flow));
    }
}
