using ActorPlatform.Grains.Runtime.Mails;
using ActorPlatform.Grains.Tenancy.Notifications;
using ActorPlatform.Grains.Tenancy.Users;

namespace ActorPlatform.Grains.Tenancy.Invitations;

/// <summary>Makes the mails that carry invitations, for one batch of events.</summary>
public sealed class InvitationMails(NotificationFactory make, IQueries queries, Lifetimes lifetimes)
{
    private Dictionary<string, Invitation> invitations = [];
    private Dictionary<string, User> inviters = [];

    /// <summary>Reads the batch's invitations of one kind that are to be mailed, and gives them.</summary>
    public async Task<IEnumerable<Invitation>> Preload(IReadOnlyList<AuditEvent> batch, bool forSuppliers)
    {
        var mailed = batch
            .Where(stored => stored.Type is EventTypes.InvitationCreated or EventTypes.InvitationResent)
            .Where(stored =>
                EventCodec.Read(stored) is InvitationIssued { MailId: not null } issued
                && (issued.RelationshipId is not null) == forSuppliers
            )
            .ToList();
        invitations = await queries.ById<Invitation>(mailed.Select(stored => stored.SubjectId));
        inviters = await queries.ById<User>(mailed.Select(stored => stored.ActorId));
        return invitations.Values;
    }

    public Mail Make(AuditEvent stored, InvitationIssued issued, string template, Dictionary<string, string> values)
    {
        var invitation = invitations[stored.SubjectId];
        values["inviter"] = inviters.GetValueOrDefault(stored.ActorId ?? "")?.Profile.FullName ?? "";
        values["email"] = invitation.Email;
        values["days"] = $"{(invitation.Lifetime ?? lifetimes.Invitation).TotalDays:0.#}";
        var mail = make.Mail(invitation.Email, template, values, new(SecretKind.Invitation, invitation.Id));
        return mail with { Id = issued.MailId ?? mail.Id, NextAttemptAt = issued.SendAt };
    }
}
