using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Notifications;

/// <summary>Who is told of which event. A mail's template is named after the event, unless it says otherwise.</summary>
public sealed partial class Correspondence(
    IQueries queries,
    EmailOwnership emails,
    Clock clock,
    Lifetimes lifetimes,
    Flows.FlowCatalogue flows,
    Catalogue catalogue
)
{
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
            EventTypes.CodeRequested
                when EnumText.Parse<SignIn.CodePurpose>(e.Data["purpose"])
                    is SignIn.CodePurpose.Mailbox
                        or SignIn.CodePurpose.SsoLink => await ToUser(e, SecretKind.Code),
            EventTypes.CodeRequested => await ToNewAddress(e),
            EventTypes.EmailChanged => await ToFormerAddress(e),
            EventTypes.SsoConfigured or EventTypes.SsoRemoved when e.Data.ContainsKey("providerChanged") =>
                await AboutProvider(e),
            EventTypes.SsoLinked when e.Data.ContainsKey("existing") => await ToUser(e),
            EventTypes.MailboxConfirmed when e.Data.ContainsKey("reclaimed") =>
            [
                .. await ToUser(e),
                .. await AboutLeaversKeys(e),
            ],
            EventTypes.UserChanged or EventTypes.EmailReleased => await AboutLeaversKeys(e),
            EventTypes.TwoFactorResetRequested => await ToUser(e, SecretKind.CancelResetLink),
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
            or EventTypes.TwoFactorReset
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
