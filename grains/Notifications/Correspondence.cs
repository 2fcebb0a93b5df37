using ActorPlatform.Grains.Drafts;
using ActorPlatform.Grains.Kyc;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Notifications;

/// <summary>Who is told of which event. A mail's template is named after the event, unless it says otherwise.</summary>
public sealed partial class Correspondence(
    IQueries queries,
    Addresses addresses,
    Clock clock,
    Lifetimes lifetimes,
    Flows.FlowCatalogue flows,
    Catalogue catalogue
)
{
    // Beyond this many, the rest of a team sees the work in its lists.
    private const int MaxRecipients = 50;

    private const int StartMailsPerHour = 10;

    /// <summary>Reads in one go what a batch's invitations need, since those come by the thousand.</summary>
    public async Task<Func<AuditEvent, Task<IReadOnlyList<Entity>>>> For(IEnumerable<AuditEvent> batch)
    {
        var mailed = batch.Where(e => e.Data.ContainsKey("mailId")).ToList();
        var invitees = new Invitees(
            await queries.ById<Invitations.Invitation>(mailed.Select(e => e.SubjectId)),
            await queries.ById<Tenant>(mailed.Select(e => e.OrgId)),
            await queries.ById<User>(mailed.Select(e => e.ActorId)),
            await queries.ById<Relationships.Relationship>(
                mailed.Select(e => e.Data.GetValueOrDefault("relationshipId"))
            )
        );
        return e => For(e, invitees);
    }

    private async Task<IReadOnlyList<Entity>> For(AuditEvent e, Invitees invitees) =>
        e.Type switch
        {
            EventTypes.DraftStarted or EventTypes.DraftLinkRequested => await ToDraft(e),
            EventTypes.CaseSubmitted
            or EventTypes.ClarificationRequested
            or EventTypes.ClarificationAnswered
            or EventTypes.CaseApproved
            or EventTypes.CaseRejected
            or EventTypes.CaseProvisioned
            or EventTypes.CaseAssigned
            or EventTypes.DecisionProposed => await AboutCase(e),
            EventTypes.InvitationCreated or EventTypes.InvitationResent when e.Data.ContainsKey("mailId") =>
            [
                ToInvitee(e, invitees),
            ],
            EventTypes.InvitationAccepted or EventTypes.InvitationWanted => await AboutInvitation(e),
            EventTypes.InvitationCancelled when e.Data["reason"] == Invitations.CancelReason.Declined.Text() =>
                await AboutInvitation(e),
            EventTypes.WebhookDisabled => await Update(
                e,
                e.OrgId!,
                [e.OrgId == Ids.Platform ? Permissions.ManagePlatform : Permissions.ManageTenant],
                "A webhook has been turned off, because its receiver said that it is gone.",
                e.SubjectId
            ),
            EventTypes.SetupCompleted => await AboutSetup(e),
            EventTypes.ReviewsDue => await AboutReviews(e),
            EventTypes.CodeRequested => await ToNewAddress(e),
            EventTypes.EmailChanged => await ToFormerAddress(e),
            EventTypes.BanksNamed => await ToNamedBanks(e),
            EventTypes.UserCreated when e.Data["via"] is Via.Platform or Via.Administrator => await ToUser(
                e,
                SecretKind.SetupLink
            ),
            EventTypes.PasswordResetRequested => await ToUser(e, SecretKind.ResetCode),
            EventTypes.TemporaryPasswordUsed => [.. await ToUser(e), .. await ToApplicantOfAdministrator(e)],
            EventTypes.AccountLocked
            or EventTypes.PasswordChanged
            or EventTypes.TwoFactorEnabled
            or EventTypes.TwoFactorDisabled
            or EventTypes.RecoveryCodeUsed => await ToUser(e),
            EventTypes.TenantSuspended or EventTypes.TenantReinstated or EventTypes.TenantClosed =>
                await ToAdministrators(e),
            EventTypes.BankDetailsSubmitted
            or EventTypes.BankDetailsChanged
            or EventTypes.BankDetailsVerified
            or EventTypes.BankDetailsRejected
            or EventTypes.FacilityRequested
            or EventTypes.FacilityDeclined => await AboutDecision(e),
            _ => Ids.KindOf(e.SubjectId) switch
            {
                Kinds.Relationship => await AboutRelationship(e),
                Kinds.Invoice => await AboutInvoice(e),
                Kinds.Agreement => await AboutAgreement(e),
                _ => [],
            },
        };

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
        var earlier = new Query(Reach.Everything, new(StartMailsPerHour))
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
        Mail ToApplicant() =>
            Letter(
                kyc.ApplicantEmail,
                e.Type,
                new(values)
                {
                    ["message"] = kyc.Tracker()
                        .Timeline.LastOrDefault(entry => entry.Type == e.Type && entry.At <= e.At)
                        ?.Message
                        ?? "",
                    ["administrator"] = kyc.Application.ContactEmail,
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
                ToApplicant(),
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
                .. kyc.ApplicantEmail == kyc.Application.ContactEmail ? [] : new[] { ToApplicant() },
                .. Tell(
                    await Members([.. kyc.Application.BankIds]),
                    "portfolio_joined",
                    Phrase.Of("{0} has joined your portfolio.", name),
                    kyc.TenantId
                ),
            ],
            _ => [ToApplicant()],
        };
    }

    private async Task<Entity[]> ToUser(AuditEvent e, SecretKind? secret = null)
    {
        if (await Active(e.UserId) is not [var user])
        {
            return [];
        }

        var values = new Dictionary<string, string>(e.Data)
        {
            ["fullName"] = user.FullName,
            ["email"] = user.Email,
            ["name"] = (await queries.Find<Tenant>(user.TenantId!))!.Name,
            ["codeMinutes"] = $"{lifetimes.Otp.TotalMinutes:0.#}",
        };
        return [Letter(user.Email, e.Type, values, secret is { } kind ? new(kind, user.Id, e) : null)];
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

    private async Task<List<Entity>> ToAdministrators(AuditEvent e)
    {
        var tenant = (await queries.Find<Tenant>(e.SubjectId))!;
        var users = await Administrators(tenant);
        return
        [
            .. users.Select(user =>
                Letter(user.Email, "tenant_status", new() { ["name"] = tenant.Name, ["event"] = e.Type })
            ),
        ];
    }

    private async Task<List<User>> Handlers(KycCase kyc)
    {
        var asker = kyc.Timeline.FindLast(entry => entry.Type == EventTypes.ClarificationRequested)?.By;
        return await Active(kyc.Assignee?.UserId, asker?.UserId) is [_, ..] users ? users : await Reviewers();
    }

    /// <summary>The reviewers or, while there is none, the administrators.</summary>
    private async Task<List<User>> Reviewers()
    {
        var staff = await Members(Ids.Platform);
        return staff.FindAll(user => user.Roles.Contains(RoleBook.Reviewer)) is [_, ..] reviewers ? reviewers : staff;
    }

    private async Task<List<User>> Members(params string[] tenantIds)
    {
        var pages = await Task.WhenAll(
            tenantIds.Select(id =>
                queries.List<User>(
                    new Query(Reach.OwnedBy(id), new(MaxRecipients)).Where("status", UserStatus.Active.Text())
                )
            )
        );
        return [.. pages.SelectMany(page => page.Items)];
    }

    /// <summary>A tenant's active users whose roles give them a permission.</summary>
    private async Task<List<User>> Holders(Tenant tenant, string permission)
    {
        var pages = await Task.WhenAll(
            RoleBook
                .Of(tenant, flows)
                .Roles.Where(role => role.Value.Contains(permission))
                .Select(role =>
                    queries.List<User>(
                        new Query(Reach.OwnedBy(tenant.Id), new(MaxRecipients))
                        {
                            Tag = User.RoleTag(tenant.Id, role.Key),
                        }.Where("status", UserStatus.Active.Text())
                    )
                )
        );
        return [.. pages.SelectMany(page => page.Items).DistinctBy(user => user.Id)];
    }

    private async Task<List<User>> Active(params string?[] userIds)
    {
        var users = await Task.WhenAll(userIds.OfType<string>().Distinct().Select(queries.Find<User>));
        return [.. users.OfType<User>().Where(user => user.Status == UserStatus.Active)];
    }

    private Mail Letter(string to, string template, Dictionary<string, string> values, MailSecret? secret = null) =>
        new()
        {
            Id = Ids.New(Kinds.Mail),
            CreatedAt = clock.Now,
            To = to,
            Template = template,
            Values = values,
            Secret = secret,
        };

    private Notice Note(User user, Phrase message, string subjectId) =>
        new()
        {
            Id = Ids.New(Kinds.Notice),
            CreatedAt = clock.Now,
            TenantId = user.TenantId,
            UserId = user.Id,
            Message = message,
            SubjectId = subjectId,
        };
}
