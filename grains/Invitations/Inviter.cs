using ActorPlatform.Grains.Flows;
using ActorPlatform.Grains.Tenants;
using ActorPlatform.Grains.Users;

namespace ActorPlatform.Grains.Invitations;

/// <summary>Adds an invited user, their invitation and its turn in the pacing to one change of their tenant.</summary>
public sealed class Inviter(FlowCatalogue flows, Lifetimes lifetimes, Clock clock)
{
    public Change<Tenant> Invite(Change<Tenant> change, User user)
    {
        var (tenant, sendAt) = ReserveMail(change.State!);
        return AddInvitation((change with { State = tenant }).Admit(user, Via.Invitation), user, sendAt);
    }

    /// <summary>Without a time to send it, the invitation waits until an administrator does.</summary>
    public Change<T> AddInvitation<T>(Change<T> change, User user, DateTime? sendAt)
        where T : Entity
    {
        var invitation = new Invitation
        {
            Id = user.InvitationId!,
            TenantId = user.TenantId,
            CreatedAt = user.CreatedAt,
            UserId = user.Id,
            Email = user.Email,
            MailId = Ids.New(Kinds.Mail),
            SendAt = sendAt ?? user.CreatedAt,
            ExpiresAt = (sendAt ?? user.CreatedAt) + lifetimes.Invitation,
            Unsent = sendAt is null,
        };
        return change.Create(
            invitation,
            invitation.Unsent
                ? invitation.About(EventTypes.InvitationCreated)
                : invitation.Issued(EventTypes.InvitationCreated)
        );
    }

    public (Tenant Tenant, DateTime SendAt) ReserveMail(Tenant tenant) =>
        Allowance.ReserveMail(tenant, flows.Find(tenant.Flow)?.InvitationMailsPerHour, clock.Now);
}
