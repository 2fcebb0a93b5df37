using ActorPlatform.Grains.Drafts;
using ActorPlatform.Grains.Kyc;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Notifications;

/// <summary>Mail and notices about drafts and cases.</summary>
public sealed partial class Correspondence
{
    private const int StartMailsPerHour = 10;

    private async Task<Entity[]> ToDraft(AuditEvent e) =>
        await queries.Find<Draft>(e.SubjectId) is { Status: not DraftStatus.Expired, TenantId: null } draft
        && !(e.Type == EventTypes.DraftStarted && await IsFlooded(draft))
            ?
            [
                Letter(
                    draft.Email,
                    e.Type,
                    new() { ["days"] = $"{lifetimes.Draft.TotalDays:0.#}" },
                    new(SecretKind.ApplicationLink, draft.Id)
                ),
            ]
            : [];

    /// <summary>Anyone can start a draft for any address, which must not be a way to fill that inbox.</summary>
    private async Task<bool> IsFlooded(Draft draft)
    {
        var earlier = new Query(TenantScope.Everything, new(StartMailsPerHour))
        {
            Tag = Draft.EmailTag(draft.Email),
            Created = (draft.CreatedAt.AddHours(-1), draft.CreatedAt),
        };
        return (await queries.List<Draft>(earlier)).Items.Count == StartMailsPerHour;
    }

    private async Task<List<Entity>> AboutCase(AuditEvent e)
    {
        var kyc = (await queries.Find<KycCase>(e.SubjectId))!;
        var name = kyc.Application.LegalName;
        var values = new Dictionary<string, string>
        {
            ["caseId"] = kyc.Id,
            ["reference"] = kyc.Reference,
            ["name"] = name,
        };
        // An organisation's administrators take the place of an applicant who has been erased.
        var applicants = kyc.ApplicantErased
            ? (await Administrators((await queries.Find<Tenant>(kyc.TenantId!))!)).ConvertAll(user => user.Email)
            : [kyc.ApplicantEmail];

        Mail ToApplicant(string email) =>
            Letter(
                email,
                e.Type,
                new(values)
                {
                    ["message"] = kyc.Tracker()
                        .Timeline.LastOrDefault(entry => entry.Type == e.Type && entry.At <= e.At)
                        ?.Message
                        ?? "",
                    ["administrator"] = kyc.SharedForm.GetValueOrDefault(FormField.ContactEmail, ""),
                },
                kyc.Owner == CaseOwner.Applicant ? new(SecretKind.ApplicationLink, kyc.DraftId) : null
            );
        IEnumerable<Entity> Tell(IEnumerable<User> users, string? template, Phrase notice, string? subjectId = null) =>
            users
                .Where(user => user.Id != e.ActorId)
                .SelectMany(user =>
                    template is null
                        ? [Note(user, notice, subjectId ?? kyc.Id)]
                        : new Entity[]
                        {
                            Note(user, notice, subjectId ?? kyc.Id),
                            Letter(user.Email, template, new(values) { ["orgId"] = kyc.TenantId ?? "" }),
                        }
                );

        return e.Type switch
        {
            EventTypes.CaseSubmitted =>
            [
                .. applicants.Select(ToApplicant),
                .. Tell(await Reviewers(), "case_waiting", Phrase.Of("{0} has applied.", name)),
            ],
            EventTypes.ClarificationAnswered =>
            [
                .. Tell(
                    await Handlers(kyc),
                    e.Type,
                    Phrase.Of("{0} has answered the request for clarification.", name)
                ),
            ],
            EventTypes.CaseAssigned =>
            [
                .. Tell(
                    await Active(e.Data.GetValueOrDefault("reviewerId")),
                    null,
                    Phrase.Of("The case of {0} was assigned to you.", name)
                ),
            ],
            EventTypes.DecisionProposed =>
            [
                .. Tell(
                    await Members(Ids.Platform),
                    e.Type,
                    Phrase.Of("A decision on {0} needs a second reviewer.", name)
                ),
            ],
            EventTypes.CaseProvisioned =>
            [
                .. kyc.ApplicantEmail == kyc.Application.ContactEmail ? [] : applicants.Select(ToApplicant),
                .. Tell(
                    await Members([.. kyc.Application.BankIds]),
                    "portfolio_joined",
                    Phrase.Of("{0} has joined your portfolio.", name),
                    kyc.TenantId
                ),
            ],
            _ => [.. applicants.Select(ToApplicant)],
        };
    }

    /// <summary>
    /// Whoever applied learns that the temporary password was used, even if they named another administrator.
    /// </summary>
    private async Task<Entity[]> ToApplicantOfAdministrator(AuditEvent e) =>
        (await queries.Find<Tenant>(e.OrgId!))!.CaseId is { } caseId
        && await queries.Find<KycCase>(caseId) is { } kyc
        && kyc.AdminUserId == e.UserId
        && kyc.ApplicantEmail != kyc.Application.ContactEmail
            ?
            [
                Letter(
                    kyc.ApplicantEmail,
                    e.Type,
                    new() { ["email"] = kyc.Application.ContactEmail, ["name"] = kyc.Application.LegalName }
                ),
            ]
            : [];

    private async Task<List<User>> Handlers(KycCase kyc)
    {
        var asker = kyc.Timeline.FindLast(entry => entry.Type == EventTypes.ClarificationRequested)?.By;
        return await Active(kyc.Assignee?.UserId, asker?.UserId) is [_, ..] users ? users : await Reviewers();
    }
}
