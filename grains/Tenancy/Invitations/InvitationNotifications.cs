using ActorPlatform.Grains.Tenancy.Notifications;
using ActorPlatform.Grains.Tenancy.Privacy;
using ActorPlatform.Grains.Tenancy.Tenants;

namespace ActorPlatform.Grains.Tenancy.Invitations;

/// <summary>Mail and notices about invitations to join an organisation.</summary>
public sealed class InvitationNotifications(
    InvitationMails mails,
    NotificationFactory make,
    Recipients recipients,
    IQueries queries
) : INotifications
{
    private Dictionary<string, Tenant> tenants = [];

    public async Task Preload(IReadOnlyList<AuditEvent> batch)
    {
        var issued = await mails.Preload(batch, forSuppliers: false);
        tenants = await queries.ById<Tenant>(issued.Select(invitation => invitation.TenantId));
    }

    public async Task<IEnumerable<Entity>> For(AuditEvent stored, DomainEvent raised) =>
        raised switch
        {
            InvitationEvent { RelationshipId: not null } => [],
            InvitationIssued { MailId: not null } issued =>
            [
                mails.Make(stored, issued, "invitation", new() { ["name"] = tenants[stored.OrgId!].Name }),
            ],
            InvitationAccepted => await TellAdministrators(stored, raised, "{0} has joined."),
            InvitationWanted => await TellAdministrators(stored, raised, "{0} asks for a new invitation."),
            InvitationCancelled { Reason: CancelReason.Declined } => await TellAdministrators(
                stored,
                raised,
                "{0} has declined the invitation."
            ),
            _ => [],
        };

    /// <summary>They get a notice, and a mail only when they are asked to act.</summary>
    private async Task<IEnumerable<Entity>> TellAdministrators(AuditEvent stored, DomainEvent raised, string format)
    {
        var invitation = await queries.Get<Invitation>(stored.SubjectId);
        if (PrivacyGrain.IsErased(invitation.Email))
        {
            return [];
        }

        // Until a business has an administrator, the platform's own look after its invitations.
        var tenant = await queries.Get<Tenant>(stored.OrgId);
        var byPlatform = tenant.Administrators.IsEmpty && raised is not InvitationAccepted;
        var administrators = await recipients.Administrators(
            byPlatform ? await queries.Get<Tenant>(Ids.Platform) : tenant
        );
        administrators.RemoveAll(user => user.Id == invitation.UserId);

        var message = Phrase.Of(format, invitation.Email);
        var values = new Dictionary<string, string>
        {
            ["email"] = invitation.Email,
            ["name"] = tenant.Name,
            ["orgId"] = tenant.Id,
        };
        return
        [
            .. administrators.Select(user => make.Notice(user, message, byPlatform ? tenant.Id : invitation.Id)),
            .. administrators
                .Where(_ => raised is InvitationWanted)
                .Select(user => make.Mail(user.Email, stored.Type, values)),
        ];
    }
}
