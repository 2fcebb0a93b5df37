using ActorPlatform.Grains.Tenancy.Invitations;
using ActorPlatform.Grains.Tenancy.Notifications;

namespace ActorPlatform.Grains.SupplyChain.Relationships;

public sealed class SupplierInvitationNotifications(InvitationMails mails, NotificationFactory make, IQueries queries)
    : INotifications
{
    private Dictionary<string, Relationship> pairs = [];

    public async Task Preload(IReadOnlyList<AuditEvent> batch)
    {
        var issued = await mails.Preload(batch, forSuppliers: true);
        pairs = await queries.ById<Relationship>(issued.Select(invitation => invitation.RelationshipId));
    }

    public async Task<IEnumerable<Entity>> For(AuditEvent stored, DomainEvent raised)
    {
        if (raised is not InvitationEvent { RelationshipId: { } pairId })
        {
            return [];
        }

        return raised switch
        {
            InvitationIssued { MailId: not null } issued =>
            [
                mails.Make(stored, issued, "supplier_invitation", ValuesOf(pairs[pairId])),
            ],
            InvitationWanted => await TellBuyer(stored, pairId, "{0} asks for a new invitation."),
            InvitationCancelled { Reason: CancelReason.Declined } => await TellBuyer(
                stored,
                pairId,
                "{0} has declined the invitation."
            ),
            _ => [],
        };
    }

    private static Dictionary<string, string> ValuesOf(Relationship pair) =>
        new()
        {
            ["name"] = pair.BuyerName,
            ["company"] = pair.SupplierName,
            ["message"] = pair.Message ?? "",
        };

    private async Task<IEnumerable<Entity>> TellBuyer(AuditEvent stored, string pairId, string format)
    {
        var invitation = await queries.Get<Invitation>(stored.SubjectId);
        return await make.TellOrganisation(
            stored,
            new(Phrase.Of(format, invitation.Email), pairId, Permissions.ManageSuppliers)
        );
    }
}
