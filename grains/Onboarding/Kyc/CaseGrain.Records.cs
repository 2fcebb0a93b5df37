using ActorPlatform.Grains.Tenancy.Tenants;

namespace ActorPlatform.Grains.Onboarding.Kyc;

/// <summary>What staff read of a case.</summary>
public sealed partial class CaseGrain
{
    public async Task<Result<CaseDetail>> Inspect(Caller caller)
    {
        var found = await AsReviewer(caller);
        if (found.IsRefused)
        {
            return found.Refusal;
        }

        var kyc = found.Value;
        var banks = await Task.WhenAll(kyc.Application.BankIds.Select(Queries.Find<Tenant>));
        return new CaseDetail(kyc.Summary(Now), kyc.Application.Rules)
        {
            Revision = kyc.Revision,
            ApplicantEmail = kyc.ApplicantEmail,
            Organization = FormJson.Nest(kyc.Application.Form),
            Documents = kyc.Application.Documents,
            Banks = [.. banks.Select(bank => new IssuingBank(bank!.Id, bank.Name))],
            Warnings = await Warnings(kyc),
            Versions = [.. kyc.Submissions.Select((version, index) => version.View(index))],
            Timeline = kyc.Timeline,
            Decisions = DecisionRules.Allowed(kyc),
            Referrals = await referrals.Of(kyc.TenantId),
            RetainUntil = kyc.RetainUntil,
        };
    }

    public async Task<Result<DocumentFile>> Download(Caller caller, DocumentRequest request)
    {
        var found = await AsReviewer(caller);
        var file = found.IsRefused
            ? found.Refusal
            : await documents.Read(found.Value.DraftId, found.Value.Application, request);
        if (!file.IsRefused)
        {
            await Commit(caller, Change.To(found.Value!).Raise(new DocumentViewed(request.DocumentId).StaffOnly()));
        }

        return file;
    }

    public async Task<Result<CaseRecord>> Export(Caller caller)
    {
        var detail = await Inspect(caller);
        if (detail.IsRefused)
        {
            return detail.Refusal;
        }

        var kyc = (await Load())!;
        await Commit(caller, Change.To(kyc).Raise(new CaseExported().StaffOnly()));
        string[] subjects = [kyc.DraftId, Id, .. detail.Value.Referrals.Select(referral => referral.RelationshipId)];
        var trails = await Task.WhenAll(
            subjects.Select(id => Queries.AllEvents(TenantScope.Everything, new() { SubjectId = id }))
        );
        return new CaseRecord(
            detail.Value,
            [.. trails.SelectMany(trail => trail).OrderBy(step => step.At)],
            Now,
            StampOf(caller).By!
        );
    }

    private async Task<List<CaseWarning>> Warnings(KycCase kyc)
    {
        List<CaseWarning> warnings = await ContactTaken(kyc)
            ? [new(KycCase.ContactTaken.Code, KycCase.ContactTaken.Message)]
            : [];
        return
        [
            .. warnings,
            .. CaseWarnings.SameFiles(kyc.Application),
            .. await CaseWarnings.MatchingCases(kyc, Queries),
        ];
    }
}
